import type { Certificate } from '../nested/certificate.ts';
import type { Settings } from '../nested/settings.ts';
import type { Model } from '../scenario/model.ts';
import type { Allocation, Mode, NearEquilibrium, Outcome } from './outcome.ts';
import type { Scenario } from '../scenario/scenario.ts';

/** `interrupted`: the application ended during the solve. `failed`: the solver's process did. */
export type RunStatus = Outcome['status'] | 'running' | 'cancelled' | 'interrupted' | 'failed';

/** A line of the history. */
export interface RunSummary {
  id: number;
  scenarioId: number;
  scenarioName: string;
  /** Counts from 1 within the scenario. */
  number: number;
  /** Empty until the user names the run. */
  name: string;
  note: string;
  pinned: boolean;
  /** ISO 8601, in UTC. */
  startedAt: string;
  appVersion: string;
  /** A SHA-256 of the inputs that decide the weights. A run is out of date when its scenario's differs. */
  fingerprint: string;
  mode: Mode;
  settings: Settings;
  accountCount: number;
  assetCount: number;
  status: RunStatus;
  seconds?: number;
  certificate?: Certificate;
  nearEquilibrium?: NearEquilibrium;
  /** Why the run failed. */
  message?: string;
}

/** A run that has weights, with its frozen inputs: what analyses, trade lists and reports start from. */
export interface Run {
  summary: RunSummary;
  scenario: Scenario;
  model: Model;
  allocation: Allocation;
}
