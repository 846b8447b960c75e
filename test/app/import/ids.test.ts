import { expect, test } from 'vitest';
import { IdIndex } from '../../../app/import/datasets/ids.ts';

test.each(['BRK.B', 'BRK-B', 'brk b', 'BRK/B', 'BRK/B US Equity', 'BRK/B UN Equity', 'brk-b.us', 'BRKB'])(
  '%s is one share class',
  (spelling) => {
    expect(new IdIndex(['BRK.A', 'BRK.B']).find(spelling)).toBe('BRK.B');
    expect(new IdIndex(['BRK.A', spelling]).find('BRK.B')).toBe(spelling);
  },
);

test('other listings and other companies stay apart', () => {
  const index = new IdIndex(['BP', 'BP.L', 'AAL', 'VOD US Equity']);
  expect(['BP.L', 'AA.L', 'VOD LN Equity', 'constructor'].map((id) => index.find(id))).toEqual([
    'BP.L',
    undefined,
    undefined,
    undefined,
  ]);
});

test('a spelling that fits two ids finds neither', () => {
  expect(new IdIndex(['BRK.B', 'BRK-B']).find('BRK/B')).toBeUndefined();
});
