import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { NamedBytes } from '../../../app/parsing/files.ts';
import { gather } from '../../../app/import/joining/gather.ts';
import { joinAll } from '../../../app/import/joining/join-all.ts';
import { LIMITS } from '../../../app/import/datasets/limits.ts';
import { DATA_KINDS } from '../../../app/import/datasets/options.ts';
import { previewFile, toObstacle } from '../../../app/import/preview.ts';
import { noRemarks } from '../../../app/import/datasets/remarks.ts';
import { loadScenario } from '../../support/cases.ts';
import { read, sample, samplePath, template, workbook } from '../../support/data-files.ts';

const BOOK = await workbook({
  Prices: [
    ['Date', 'A'],
    [new Date('2024-01-15'), 100],
    [new Date('2024-01-16'), { value: 0.5, format: '0%' }],
  ],
});

function withSheet(edit: (xml: string) => string): NamedBytes {
  const parts = unzipSync(BOOK.bytes);
  const path = 'xl/worksheets/sheet1.xml';
  return { name: BOOK.name, bytes: zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) }) };
}

describe('past a limit, a file is refused', () => {
  test('for its size', async () => {
    await expect(read({ name: 'big.csv', bytes: new Uint8Array(LIMITS.bytes + 1) })).rejects.toThrow(
      'is 257 MB; the limit is 256 MB',
    );
  });

  test('for its rows, columns or cells', async () => {
    await expect(read(`a,b${'\n'.repeat(LIMITS.rows + 1)}`)).rejects.toThrow('8,000,000 rows');
    await expect(read('a,'.repeat(LIMITS.columns + 1))).rejects.toThrow('50,000 columns');
    await expect(read(`${'a,'.repeat(40_000)}${'\n1'.repeat(2_000)}`)).rejects.toThrow('40,000,000 cells');
  });

  test('for what it would unpack to, before it is unpacked', async () => {
    const bytes = zipSync({ 'xl/workbook.xml': new Uint8Array(400_000) }, { level: 0 });
    const directory = Buffer.from(bytes).lastIndexOf('PK\x01\x02');
    new DataView(bytes.buffer).setUint32(directory + 24, 400e6, true);
    await expect(read({ name: 'bomb.xlsx', bytes })).rejects.toThrow('unpacks to 382 MB');
  });

  test('for one far-off cell in a workbook', async () => {
    const far = withSheet((xml) =>
      xml.replace('</sheetData>', '<row r="900000"><c r="XFD900000"><v>1</v></c></row>$&'),
    );
    await expect(read(far)).rejects.toThrow('40,000,000 cells');
  });
});

describe('a damaged file is read or refused, and never crashes the import', () => {
  const SCENARIO = loadScenario('scenario-plain');
  const NAMES = readdirSync(samplePath(''), { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('.'));
  const FILES = [...NAMES.map(sample), ...DATA_KINDS.map(template)];
  const SCRAPS = [
    '',
    ',',
    ';',
    '\n',
    '\n\n',
    '"',
    '-',
    '.',
    '%',
    '0',
    '1e999',
    '99999999',
    'Date',
    'Total',
    'Account',
    '__proto__',
    'constructor',
    '\0',
    '13/13/13',
    '<',
  ];
  const edits = fc.array(
    fc.record({ at: fc.nat(), length: fc.oneof(fc.nat(3), fc.nat(200)), scrap: fc.constantFrom(...SCRAPS) }),
    { minLength: 1, maxLength: 5 },
  );
  const kinds = fc.option(fc.constantFrom(...DATA_KINDS), { nil: undefined, freq: 2 });
  const runs = (numRuns: number) => ({ seed: 4, numRuns });

  function damage(text: string, changes: { at: number; length: number; scrap: string }[]) {
    return changes.reduce((damaged, { at, length, scrap }) => {
      const from = at % (damaged.length + 1);
      return damaged.slice(0, from) + scrap + damaged.slice(from + length);
    }, text);
  }

  /** Both calls report an `InputError` and throw anything else. */
  async function importFile(file: NamedBytes, kind?: (typeof DATA_KINDS)[number]) {
    const previewed = await previewFile({ ...file, options: { kind }, tableOptions: {} });
    expect(JSON.stringify(previewed.preview.tables.map(({ obstacle }) => obstacle?.message ?? ''))).not.toMatch(
      /undefined|NaN/,
    );
    try {
      const { scenario, problem } = joinAll(SCENARIO, gather([previewed], undefined, noRemarks()));
      if (!problem) expect(JSON.stringify(scenario)).not.toContain('null');
    } catch (error) {
      toObstacle(error);
    }
  }

  test('text', async () => {
    const property = fc.asyncProperty(fc.constantFrom(...FILES), edits, kinds, ({ name, bytes }, changes, kind) =>
      importFile({ name, bytes: strToU8(damage(strFromU8(bytes), changes)) }, kind),
    );
    await fc.assert(property, runs(1500));
  });

  test("a workbook's cells and its archive", async () => {
    const property = fc.asyncProperty(edits, async (changes) => {
      await importFile(withSheet((xml) => damage(xml, changes)));
      await importFile({ name: BOOK.name, bytes: strToU8(damage(strFromU8(BOOK.bytes, true), changes), true) });
    });
    await fc.assert(property, runs(100));
  });
});
