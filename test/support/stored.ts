import type { PackedScenario } from '../../app/api/scenarios.ts';
import type { Allocation } from '../../app/run/outcome.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { DEFAULT_SETTINGS } from '../../app/nested/settings.ts';
import { packOutcome } from '../../main/store/packing.ts';
import type { Store } from '../../main/store/store.ts';

export function unpacked({ header, market, accounts }: PackedScenario): Scenario {
  return { ...JSON.parse(header), market: JSON.parse(market), accounts: accounts.map((json) => JSON.parse(json)) };
}

export function storedScenario(store: Store, id: number): Scenario {
  return unpacked(store.inputs.packed(store.scenarios.manifest(id)));
}

export function rowCount(store: Store, table: string): number {
  return store.connection.first<{ count: number }>(`SELECT count(*) AS count FROM ${table}`)!.count;
}

export function upload(name: string, value: unknown) {
  return { name, bytes: new TextEncoder().encode(JSON.stringify(value)) };
}

export const RECORD = {
  name: '',
  note: '',
  startedAt: '2026-01-02T03:04:05.000Z',
  appVersion: '1.0.0',
  settings: DEFAULT_SETTINGS,
};

/** An outcome for the store to keep, with the values that JSON and SQLite lose. */
export const ALLOCATION: Allocation = {
  status: 'stopped',
  mode: 'equilibrium',
  warnings: ['A warning'],
  seconds: 0.25,
  weights: Float64Array.of(0.1, 0, 1 / 3, -0.2),
  certificate: { equilibriumGap: 1e-3, selectionGap: Infinity, residual: 0, breach: 0, lowerBound: 1, tau: 2 },
  binding: [],
  iterations: 1,
  history: [{ iteration: 1, seconds: 0.1, tau: 2, residual: NaN, accepted: false }],
  assumptions: { upperMonotone: true, lowerMonotone: true, compact: true },
  bounds: { upperNorm: 1, lowerNorm: 1, diameter: 1, lipschitz: 1, outerIterations: Infinity, log10Iterations: 9 },
  uniqueness: 'unknown',
};

export function addRun(store: Store, scenarioId: number, outcome = ALLOCATION) {
  return store.runs.finish(store.runs.start(scenarioId, RECORD, outcome.mode), packOutcome(outcome));
}

/** Settings under which a solve goes on until it is interrupted. */
export const ENDLESS = { method: 'classic', tolerance: 1e-300, maxIterations: 1e12, timeLimit: 120 } as const;
