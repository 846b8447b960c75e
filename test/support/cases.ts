import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Scenario } from '../../app/scenario/scenario.ts';
import type { AviFile } from '../../app/dense-avi/problem/avi-file.ts';

const folder = fileURLToPath(new URL('../fixtures/cases', import.meta.url));
const names = readdirSync(folder).flatMap((file) => file.match(/^(.+)\.expected\.json$/)?.[1] ?? []);

/** Names such as `scenario-plain` and `avi-segment`. */
export const scenarioCases = names.filter((name) => name.startsWith('scenario-'));
export const aviCases = names.filter((name) => name.startsWith('avi-'));

export const casePath = (name: string) => join(folder, `${name}.json`);

/** A fresh copy each time, so a test may change it. */
export const readCase = (name: string) => JSON.parse(readFileSync(casePath(name), 'utf8'));
export const loadScenario = (name: string): Scenario => readCase(name);
export const loadAvi = (name: string): AviFile => readCase(name);

/** A result file's weights, laid out account after account. */
export function flattenWeights(scenario: Scenario, weights: Record<string, Record<string, number>>) {
  return Float64Array.from(
    scenario.accounts.flatMap((account) => {
      const own = new Map(Object.entries(weights[account.id]));
      return scenario.market.assets.map((asset) => own.get(asset.id) ?? 0);
    }),
  );
}

export const expectedWeights = (name: string) =>
  flattenWeights(loadScenario(name), readCase(`${name}.expected`).weights);
export const expectedSolution = (name: string) => new Float64Array(readCase(`${name}.expected`).solution);

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  let largest = a.length === b.length ? 0 : Infinity;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}
