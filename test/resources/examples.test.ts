import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compareModes } from '../../app/analysis/modes.ts';
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { findMandate, overriddenTerms } from '../../app/editing/mandates.ts';
import { marketWarnings } from '../../app/market/quality/plausibility.ts';
import { criterionValues } from '../../app/solver/selection/criteria.ts';
import { EXAMPLES } from '../../scripts/examples/index.ts';
import { solvedRun } from '../app/analysis/runs.ts';

const folder = new URL('../../resources/examples/', import.meta.url);
const load = (name) => parseScenario(JSON.parse(readFileSync(new URL(name, folder), 'utf8')));
const names = readdirSync(folder);

test('the files are what the script makes', () => {
  expect(names).toEqual(Object.keys(EXAMPLES));
  for (const name of names) expect(load(name)).toEqual(EXAMPLES[name]());
});

test.each(names)('%s says that it is synthetic, holds whole shares and keeps to its mandates', (name) => {
  const scenario = load(name);
  expect(scenario.description).toContain('synthetic');
  expect(marketWarnings(scenario.market)).toEqual([]);
  for (const account of scenario.accounts) {
    for (const { id, price } of scenario.market.assets) {
      const shares = ((account.holdings![id] ?? 0) * account.budget) / price!;
      expect(shares).toBeCloseTo(Math.round(shares), 6);
    }
    if (account.mandate) expect(overriddenTerms(account, findMandate(scenario, account.mandate)!)).toEqual([]);
  }
});

test('on the desk, every account gains at least 10 bp from rebalancing together', async () => {
  const run = await solvedRun(load('desk.json'));
  expect(run.allocation).toMatchObject({ status: 'solved', warnings: [] });
  const { accounts, modes, expectedCost } = await compareModes(run);
  expect(accounts).toHaveLength(10);
  expect(Math.min(...accounts.map((account) => account.equilibrium.gain))).toBeGreaterThan(10e-4);
  expect(modes.independent.firm.cost).toBeGreaterThan(3 * expectedCost);
});

test('among the twin funds, selection raises the score by a tenth and costs no account anything', async () => {
  const scenario = load('twin-funds.json');
  const [selected, stable] = [await solvedRun(scenario), await solvedRun({ ...scenario, selection: undefined })];
  expect(selected.allocation).toMatchObject({ status: 'solved', warnings: [], uniqueness: 'multiple' });
  const [score, stableScore] = [selected, stable].map(
    (run) => -criterionValues(selected.model, run.allocation.weights)[0],
  );
  expect(score - stableScore).toBeGreaterThan(0.1);
  const [first, second] = [await compareModes(selected), await compareModes(stable)];
  first.accounts.forEach(({ equilibrium }, v) =>
    expect(equilibrium.utility).toBeCloseTo(second.accounts[v].equilibrium.utility, 7),
  );
});

test('under tight limits, turnover caps, sector bands and every firm limit bind', async () => {
  const { scenario, allocation } = await solvedRun(load('tight-limits.json'));
  expect(allocation).toMatchObject({ status: 'solved', warnings: [] });
  const binding = (kind) =>
    allocation.binding.filter(({ source, shadowPrice }) => source.kind === kind && shadowPrice > 1e-4);
  expect(binding('maxTurnover')).toHaveLength(scenario.accounts.length);
  expect(new Set(binding('limits').map((limit) => limit.account)).size).toBe(scenario.accounts.length);
  expect(binding('firmLimits')).toHaveLength(3);
});
