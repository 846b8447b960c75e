import type { RunSummary } from '../../app/run/run.ts';
import type { Manifest } from '../store/inputs.ts';
import type { Store } from '../store/store.ts';

/** What a worker may read from the store, which main alone has open. Nothing large is parsed on main's side. */
export interface Lookups {
  scenarioManifest(id: number): Manifest;
  runManifest(id: number): Manifest;
  market(id: number): string;
  accounts(ids: number[]): string[];
  runSummary(id: number): RunSummary;
  result(id: number): ReturnType<Store['runs']['result']>;
  history(hash: string): Uint8Array | undefined;
}

export type LookUp = <Name extends keyof Lookups>(
  name: Name,
  key: Parameters<Lookups[Name]>[0],
) => Promise<ReturnType<Lookups[Name]>>;

export function lookupsIn(store: Store): Lookups {
  return {
    scenarioManifest: (id) => store.scenarios.manifest(id),
    runManifest: (id) => store.runs.manifest(id),
    market: (id) => store.inputs.marketJson(id),
    accounts: (ids) => store.inputs.accountsJson(ids),
    runSummary: (id) => store.runs.summary(id),
    result: (id) => store.runs.result(id),
    history: (hash) => store.histories.data(hash),
  };
}
