import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { replaceAtomically, safeFileName, writeFolderAtomically } from '../../main/files.ts';
import { scratchFolder } from '../support/folders.ts';

const file = (name: string) => ({ name, bytes: Buffer.from(name) });
const never = new AbortController().signal;

test.each([
  ['../x.pdf', '_x.pdf'],
  ['..\\..\\x.pdf', '_.._x.pdf'],
  ['<img src=x>.html', '_img src=x_.html'],
  ['Müller, "Söhne".xlsx', 'Müller, _Söhne_.xlsx'],
  ['=1+2.csv', '=1+2.csv'],
  ['年金基金.pdf', '年金基金.pdf'],
  ['CON.pdf', '_CON.pdf'],
  ['a\u202Eb\n.pdf', 'a_b_.pdf'],
  ['..', 'Untitled'],
  [`${'年'.repeat(300)}.pdf`, `${'年'.repeat(66)}.pdf`],
])('the name %j becomes %j', (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});

test('a failed write harms no existing file and leaves no draft', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'report.pdf'), 'old');
  const failing = replaceAtomically(join(folder, 'report.pdf'), async (draft) => {
    await writeFile(draft, 'half');
    throw new Error('Disk full');
  });
  await expect(failing).rejects.toThrow('Disk full');
  expect(readdirSync(folder)).toEqual(['report.pdf']);
  expect(readFileSync(join(folder, 'report.pdf'), 'utf8')).toBe('old');
});

test('a folder keeps files of like names apart, and goes beside an earlier folder', async () => {
  const parent = scratchFolder();
  const files = ['a/b.pdf', 'a:b.pdf', 'A_B.pdf'].map(file);
  expect(await writeFolderAtomically(parent, 'Statements', files, never)).toBe('Statements');
  expect(await writeFolderAtomically(parent, 'Statements', [], never)).toBe('Statements (2)');
  expect(readdirSync(join(parent, 'Statements')).sort()).toEqual(['A_B (3).pdf', 'a_b (2).pdf', 'a_b.pdf']);
  expect(readFileSync(join(parent, 'Statements', 'a_b (2).pdf'), 'utf8')).toBe('a:b.pdf');
});

test('a cancelled folder leaves nothing', async () => {
  const parent = scratchFolder();
  const controller = new AbortController();
  function* files() {
    yield file('one.pdf');
    controller.abort();
    yield file('two.pdf');
  }
  await expect(writeFolderAtomically(parent, 'Statements', files(), controller.signal)).rejects.toThrow('aborted');
  expect(readdirSync(parent)).toEqual([]);
});
