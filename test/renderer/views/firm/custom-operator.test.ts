import { expect, test } from 'vitest';
import { readMatrix, readVector } from '../../../../renderer/views/firm/custom-operator.ts';

test.each([
  '1\t0.5\r\n-0.5\t2\r\n',
  '1;0,5\n-0,5;2',
  '[[1, 0.5], [-0.5, 2]]',
  '[[ 1.  0.5]\n [-0.5  2. ]]',
  '1,0.5\n-5e-1,2',
])('reads the matrix %j', (text) => {
  expect(readMatrix(text, 2)).toEqual({
    value: {
      dense: [
        [1, 0.5],
        [-0.5, 2],
      ],
    },
  });
});

test('one row or column is a diagonal, and no vector is zeros', () => {
  expect([readMatrix('1 2 3', 3).value, readMatrix('1\n2\n3', 3).value]).toEqual(
    Array(2).fill({ diagonal: [1, 2, 3] }),
  );
  expect(readVector(' ', 2).value).toEqual([0, 0]);
});

test('a fault names its place', () => {
  expect(readMatrix('1 2\n3 x', 2).fault).toContain('Row 2, column 2 has “x”');
  expect(readMatrix('1 2\n3 4 5', 2).fault).toBe('Row 2 has 3 numbers. It needs 2.');
  expect(readVector('1 2 3', 2).fault).toContain('There are 3 numbers. Paste 2');
});
