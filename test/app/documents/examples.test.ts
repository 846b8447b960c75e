import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseAvi } from '../../../app/documents/parse-avi.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { solveAvi } from '../../../app/dense-avi/solve.ts';

function exampleIn(page: string) {
  const text = readFileSync(new URL(`../../../docs/reference/${page}`, import.meta.url), 'utf8');
  return JSON.parse(/```json\s([^`]+)```/.exec(text)![1]);
}

test('the scenario in the manual solves', async () => {
  expect(await solveScenario(parseScenario(exampleIn('formats.md')))).toMatchObject({ status: 'solved', warnings: [] });
});

test('the nested AVI in the manual has the answer given there', async () => {
  const { solution }: any = await solveAvi(parseAvi(exampleIn('nested-avi.md')));
  expect([...solution]).toEqual([0.25, 0.25, 0.5].map((value) => expect.closeTo(value, 12)));
});
