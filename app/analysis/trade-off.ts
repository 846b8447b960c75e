import type { Run } from '../run/run.ts';
import { traceTradeOff, type TracedPath } from '../solver/trade-off.ts';
import type { ReportProgress } from '../progress.ts';
import { criterionScales, readCriteria, type CriterionScale } from './criteria.ts';

export interface TradeOffPoint {
  /** The most that any account gives up, as a fraction of its budget a year, and which account that is. */
  forgone: number;
  account: string;
  /** On `scales`. */
  readings: number[];
}

/** The Tikhonov path in a manager's units, from the equilibrium outwards. */
export interface TradeOff extends Pick<TracedPath, 'unsolved'> {
  scales: CriterionScale[];
  points: TradeOffPoint[];
}

const known = new WeakMap<Run, TradeOff>();

/** The path is traced once a run. */
export function tradeOffOf(run: Run, onProgress?: ReportProgress): TradeOff {
  const tradeOff = known.get(run) ?? trace(run, onProgress);
  known.set(run, tradeOff);
  return tradeOff;
}

function trace({ model }: Run, onProgress?: ReportProgress): TradeOff {
  const { points, unsolved } = traceTradeOff(model, onProgress);
  return {
    scales: criterionScales(model.selection),
    unsolved,
    points: points.map(({ largestForgone, account, criteria }) => ({
      forgone: largestForgone,
      account,
      readings: readCriteria(model.selection, criteria),
    })),
  };
}
