import { readFileSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { z } from 'zod';
import { InputError } from '../../app/errors.ts';
import type { Mapping, ReadingOptions, SavedMapping } from '../../app/import/datasets/options.ts';
import { COLUMN_ROLES } from '../../app/import/datasets/roles.ts';
import { readMappingFile } from '../../app/import/mapping/mapping-file.ts';
import { suggest } from '../../app/parsing/wording.ts';
import { numberFor } from './number-flag.ts';

type Roles = NonNullable<Mapping['roles']>;
type Rows = Pick<Mapping, 'firstRow' | 'lastRow'>;

interface MappingFlags {
  sheet?: string;
  headerRow?: number;
  rows?: Rows;
  role?: Roles;
  mapping?: SavedMapping[];
}

function parseRows(text: string): Rows {
  const [, first, last] = /^([1-9]\d{0,8})?-([1-9]\d{0,8})?$/.exec(text) ?? [];
  if (!first && !last)
    throw new InvalidArgumentError('Give the first and last rows as 5-20, or one of them as 5- or -20.');
  if (Number(first) > Number(last)) throw new InvalidArgumentError('Give the first row before the last.');
  return { ...(first && { firstRow: Number(first) }), ...(last && { lastRow: Number(last) }) };
}

function parseRole(text: string, earlier: Roles = []): Roles {
  const [, column, word] = /^(.+)=(.*)$/.exec(text) ?? [];
  if (!column)
    throw new InvalidArgumentError('Give a heading or a letter and then the role, as in Bestand=shares or C=shares.');
  const role = COLUMN_ROLES.find((known) => known === word.trim().toLowerCase());
  if (!role) throw new InvalidArgumentError(suggest(word, COLUMN_ROLES, `The roles are ${COLUMN_ROLES.join(', ')}.`));
  return [...earlier, { column: column.trim(), role }];
}

function parseMapping(path: string, earlier: SavedMapping[] = []): SavedMapping[] {
  try {
    return [...earlier, readMappingFile({ name: path, bytes: readFileSync(path) })];
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export function addMappingFlags(command: Command): Command {
  const options = [
    new Option('--role <column=role>', 'what a column is, by heading or letter; may be repeated').argParser(parseRole),
    new Option('--rows <first-last>', 'the rows of the table, as 5-20 or 5-').argParser(parseRows),
    new Option('--header-row <row>', 'the row of its headings; 0 for none').argParser(
      numberFor(z.int().nonnegative(), 'the number of a row, or 0'),
    ),
    new Option('--sheet <sheet>', 'the sheet that these are about, by number or name'),
    new Option('--mapping <file>', 'a mapping saved from the wizard; may be repeated').argParser(parseMapping),
  ];
  for (const option of options)
    command.addOption(option.helpGroup('Rows and columns (found from the file unless given):'));
  return command;
}

export function mappingOptions({ sheet, headerRow, rows, role, mapping }: MappingFlags): ReadingOptions {
  const isMapped = (headerRow ?? rows ?? role) !== undefined;
  if (sheet !== undefined && !isMapped)
    throw new InputError('--sheet goes with --role, --rows or --header-row. To read only one sheet, pass --table.');
  return {
    ...(isMapped && { mappings: [{ sheet, headerRow, ...rows, roles: role }] }),
    ...(mapping && { savedMappings: mapping }),
  };
}
