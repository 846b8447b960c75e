import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import type { AccountLabel } from '../datasets/dataset.ts';
import { LABEL_WORDS, POSITION_WORDS } from './vocabulary.ts';

type Labels = Omit<AccountLabel, 'account'>;

/** A whole number at the end of a title, as in "Trust 1234-5678". One that is masked, as in "Trust ...678", is none. */
const NUMBER_IN_TITLE = /(?<=^| )(\d{4}-\d{4}|[A-Z]{0,2}\d{7,})(?=( \(.*\))?$)/;

/** What else a row says of the account that `accountColumn`, or failing that a title, names. */
export function labelReader(
  reader: TableReader,
  headings: string[],
  accountColumn: number | undefined,
): (row: number, account?: string) => Labels {
  const { number: numberColumn } = LABEL_WORDS.columnsOf(headings);
  const { accountName } = POSITION_WORDS.columnsOf(headings);
  const aliasColumn = accountName === accountColumn ? undefined : accountName;
  // Beside "Account number", a column headed "Account" is what the manager calls it.
  const isKeyedByNumber = numberColumn !== undefined && numberColumn === accountColumn;
  const others = headings.map((heading, column) => (column === numberColumn || column === accountName ? '' : heading));
  const nameColumn = isKeyedByNumber ? KEYS.columnsOf(others).account : undefined;
  return (row, account = '') => {
    const titled = accountColumn === undefined ? NUMBER_IN_TITLE.exec(account)?.[0] : undefined;
    const number = isKeyedByNumber ? account : reader.text(row, numberColumn) || titled;
    const [alias, name] = [reader.text(row, aliasColumn), reader.text(row, nameColumn)];
    return { ...(alias && { alias }), ...(name && name !== '__proto__' && { name }), ...(number && { number }) };
  };
}
