import { describe, expect, it } from 'vitest';
import { measureAccounts } from '../../../app/scenario/measures.ts';
import type { OrderChanges } from '../../../app/scenario/scenario.ts';
import { blotterOf, withBlotter, withQuantity } from '../../../app/trading/blotter-record.ts';
import { planTrades } from '../../../app/trading/trade-plan.ts';
import { scenarioFingerprint } from '../../../main/store/pieces.ts';
import { plannedRun } from './planned-run.ts';

const common = { budget: 100_000, invested: { min: 0 } };
const run = plannedRun(
  [
    { id: 'X', price: 100, linearCost: 0.001, impact: 1e-7 },
    { id: 'Y', price: 40 },
  ],
  [
    { ...common, id: 'Ash', positions: { Y: 1000 }, cash: 60_000, target: { X: 0.3, Y: 0.2 } },
    { ...common, id: 'Beech', positions: {}, cash: 100_000, target: { X: 0.2 } },
  ],
  { firmLimits: [{ name: 'X cap', weights: { X: 1 }, max: 60_000 }] },
);
const plan = (changes?: OrderChanges) => planTrades(run, {}, undefined, changes);
const change = (asset: string, quantity: number) => withQuantity({}, 'Ash', asset, quantity);

describe('changed orders', () => {
  it('changes one quantity, and every account’s cost with it', async () => {
    const { list, proposed, blocks, summary } = await plan(change('X', 100));
    expect(list.accounts.map(({ trades }) => trades.map(({ shares }) => shares))).toEqual([[100, -500], [200]]);
    // The pooled buy of $30,000 moves the price by 0.3%, where the proposed $50,000 moved it by 0.5%.
    expect(list.accounts[1].cashAfter).toBeCloseTo(80_000 - 20_000 * 0.004, 8);
    expect(proposed.accounts[1].cashAfter).toBeCloseTo(80_000 - 20_000 * 0.006, 8);
    expect(blocks.find(({ asset }) => asset.id === 'X')?.shares?.bought).toBe(300);
    expect(summary.rules).toContain('The manager changed 1 order.');
    const weights = Float64Array.from(list.accounts.flatMap((account) => [...account.weights]));
    measureAccounts(run.model, weights).forEach(({ utility }, v) =>
      expect(list.accounts[v].measures.utility).toBeCloseTo(utility, 14),
    );
  });

  it('checks cash, the account’s limits and the firm’s again', async () => {
    const overspent = (await plan(change('X', 900))).list;
    expect(overspent.accounts[0].breaches.map(({ limit }) => limit)).toContain('cash');
    expect(overspent.firmBreaches).toMatchObject([{ limit: 'X cap', value: 110_000 }]);
    expect((await plan(change('Y', -1001))).list.accounts[0].breaches).toMatchObject([{ side: 'min', bound: 0 }]);
  });

  it('skips an account whatever its orders say, and restores what was proposed', async () => {
    const { list } = await plan({ ...change('X', 100), skippedAccounts: ['Ash'] });
    expect(list.accounts[0]).toMatchObject({ trades: [], cashAfter: 60_000 });
    const restored = await plan(withQuantity(change('X', 100), 'Ash', 'X'));
    expect(restored.list).toBe(restored.proposed);
    expect(restored.list.accounts[0].trades[0].shares).toBe(300);
  });

  it('refuses a change that names what the run lacks', async () => {
    await expect(plan(change('Z', 1))).rejects.toThrow(/asset .Z./);
    await expect(plan({ skippedAccounts: ['Oak'] })).rejects.toThrow(/account .Oak./);
  });

  it('keeps changes with their own run, and leaves it up to date', () => {
    const own = { id: 1, startedAt: '2024-03-01T10:00:00.000Z' };
    const scenario = withBlotter(run.scenario, own, { changes: change('X', 0) });
    expect(blotterOf(scenario, own)?.changes).toEqual(change('X', 0));
    expect(blotterOf(scenario, { ...own, id: 2 })).toBeUndefined();
    expect(blotterOf(scenario, { ...own, startedAt: '2024-03-08T10:00:00.000Z' })).toBeUndefined();
    expect(scenarioFingerprint(scenario)).toBe(scenarioFingerprint(run.scenario));
    expect(withBlotter(scenario, own, { changes: {} })).toEqual(run.scenario);
  });
});
