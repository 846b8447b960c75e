import type { RunSummary } from '../run/run.ts';
import type { InputDifference } from './comparison-inputs.ts';
import type { Figures } from './figures.ts';

export interface ComparedRun {
  summary: RunSummary;
  /** Unlike any other compared run's. */
  label: string;
  /** "Equilibrium", "Near-equilibrium", "Independent" or "Collective". */
  name: string;
  currency: string;
  budget: number;
  /** These two hold when they hold for all its accounts. */
  hypothetical: boolean;
  hasBenchmark: boolean;
  firm: Figures;
}

/** One entry a run, in the order given; undefined where the run lacks the asset or account. */
export type ByRun<Value> = (Value | undefined)[];

export interface ComparedAsset {
  id: string;
  /** Fractions of the budget. */
  weights: ByRun<number>;
  /** The same less the benchmark's; undefined also where there is no benchmark. */
  active: ByRun<number>;
  /** In each run's currency; a sale is negative. */
  trades: ByRun<number>;
}

export interface ComparedAccount {
  id: string;
  figures: ByRun<Figures>;
  hasBenchmark: ByRun<boolean>;
  /** The share of the account that is placed otherwise than in the first run; undefined if either lacks it. */
  moved: ByRun<number>;
}

/** The first run is the baseline of every change. */
export interface ComparisonFigures {
  runs: ComparedRun[];
  inputs: InputDifference[];
  /** All accounts pooled. Only assets that some run holds, trades or tracks, with the largest change in weight first. */
  assets: ComparedAsset[];
  accounts: ComparedAccount[];
}
