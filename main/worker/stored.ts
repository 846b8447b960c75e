import { decode } from '../../app/api/wire.ts';
import { InputError } from '../../app/errors.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';
import type { Market } from '../../app/scenario/market-file.ts';
import { buildModel } from '../../app/scenario/model.ts';
import type { Run } from '../../app/run/run.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import { headerOf, type Manifest } from '../store/inputs.ts';
import { unpackAllocation } from '../store/packing.ts';
import type { TaskContext } from './tasks/context.ts';
import type { LookUp } from './lookups.ts';
import { Recent } from './tasks/recent.ts';

/** Enough for a comparison of four runs, and of ten million weights in all. */
const MAX_KEPT = 5;
const MAX_KEPT_WEIGHTS = 10_000_000;

/** A worker's view of the store. An edited scenario shares its market and unchanged accounts with the state before. */
export function storedThings(lookUp: LookUp): Omit<TaskContext, 'progress' | 'threads'> {
  const states = new Recent<number, { manifest: Manifest; scenario: Scenario }>(MAX_KEPT, MAX_KEPT_WEIGHTS);
  const runs = new Recent<number, Run>(MAX_KEPT, MAX_KEPT_WEIGHTS);
  const histories = new Recent<string, MarketHistory>(2);

  async function marketOf({ marketId }: Manifest): Promise<Market> {
    const sibling = states.values().find((state) => state.manifest.marketId === marketId);
    return sibling?.scenario.market ?? (JSON.parse(await lookUp('market', marketId)) as Market);
  }

  async function accountsOf({ accountIds }: Manifest): Promise<Account[]> {
    const known = new Map<number, Account>();
    for (const { manifest, scenario } of states.values()) {
      manifest.accountIds.forEach((id, at) => known.set(id, scenario.accounts[at]));
    }
    const missing = accountIds.filter((id) => !known.has(id));
    (await lookUp('accounts', missing)).forEach((json, at) => known.set(missing[at], JSON.parse(json) as Account));
    return accountIds.map((id) => known.get(id) as Account);
  }

  async function scenarioOf(manifest: Manifest): Promise<Scenario> {
    const kept = states.get(manifest.id);
    if (kept) return kept.scenario;
    const [market, accounts] = await Promise.all([marketOf(manifest), accountsOf(manifest)]);
    const scenario = { ...headerOf(manifest), market, accounts };
    return states.set(manifest.id, { manifest, scenario }, accounts.length * market.assets.length).scenario;
  }

  const runInputs = async (id: number): Promise<Scenario> => scenarioOf(await lookUp('runManifest', id));

  async function run(id: number): Promise<Run> {
    const summary = await lookUp('runSummary', id);
    const kept = runs.get(id);
    // The name and note may have changed; the object stays, because tasks key their own caches on it.
    if (kept) return Object.assign(kept, { summary });
    const result = await lookUp('result', id);
    if (!result) throw new InputError(`Run ${summary.number} is ${summary.status} and has no weights. Choose another.`);
    const scenario = await runInputs(id);
    const allocation = unpackAllocation(result.report, result.allocation);
    return runs.set(id, { summary, scenario, model: buildModel(scenario), allocation }, allocation.weights.length);
  }

  async function history(hash: string): Promise<MarketHistory | undefined> {
    const kept = histories.get(hash);
    if (kept) return kept;
    const data = await lookUp('history', hash);
    return data && histories.set(hash, decode(data) as MarketHistory);
  }

  return { run, runInputs, history, scenario: async (id) => scenarioOf(await lookUp('scenarioManifest', id)) };
}
