import { forgoneGains } from '../solver/certificate/best-response.ts';
import type { Model } from '../scenario/model.ts';
import type { Allocation } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import { criterionValues } from '../solver/selection/criteria.ts';
import { unselectedEquilibrium } from '../solver/trade-off.ts';
import { criterionScales, leadingScale, readCriteria } from './criteria.ts';
import { firmMean, hasBenchmark, NEGLIGIBLE_UTILITY, valueWeights } from './figures.ts';
import type { Finding, SelectionFigures, Shift } from './selection-figures.ts';
import { describeSelection, type SelectionWords } from './selection-words.ts';
import { solveVariant } from './variant.ts';
import { NEAR_EQUILIBRIUM } from './wording.ts';

/** Two certified solves of one equilibrium can differ by this share of the budget. */
const SAME_WEIGHTS = 1e-4;
const SHIFT_COUNT = 16;

export type SelectionEffect = SelectionFigures & SelectionWords & { hasBenchmark: boolean };

function shiftsBetween(model: Model, from: Float64Array, to: Float64Array): Shift[] {
  const size = model.assets.length;
  return model.assets.map(({ id }, k) => ({
    id,
    added: firmMean(model, (v) => Math.max(0, to[v * size + k] - from[v * size + k])),
    removed: firmMean(model, (v) => Math.max(0, from[v * size + k] - to[v * size + k])),
  }));
}

function shareMoved(shifts: Shift[]): number {
  return shifts.reduce((sum, { added, removed }) => sum + added + removed, 0) / 2;
}

function exactEquilibrium(run: Run): Allocation | Promise<Allocation> {
  const { allocation, scenario } = run;
  if (allocation.mode === 'equilibrium' && !allocation.nearEquilibrium) return allocation;
  return solveVariant(run, { ...scenario, allowance: undefined });
}

function isEquilibrium(model: Model, weights: Float64Array): boolean {
  return forgoneGains(model, weights).every((gain) => gain < NEGLIGIBLE_UTILITY);
}

/** Weights that differ because a solve fell short are no second equilibrium, so both sets face exact best responses. */
function findUnselected(model: Model, exact: Allocation): { finding: Finding; weights?: Float64Array } {
  if (exact.uniqueness === 'unique') return { finding: 'unique' };
  if (!isEquilibrium(model, exact.weights)) return { finding: 'unsettled' };
  // One arbitrary corner of the equilibria may be the selected one by chance; the opposite corner is then tried.
  for (const sign of [1, -1]) {
    const weights = unselectedEquilibrium(model, sign);
    if (shareMoved(shiftsBetween(model, weights, exact.weights)) <= SAME_WEIGHTS) continue;
    return isEquilibrium(model, weights) ? { finding: 'different', weights } : { finding: 'unsettled' };
  }
  return { finding: 'same' };
}

/** Sets the selected equilibrium against one that was reached without the firm's criterion. */
export async function selectionEffect(run: Run): Promise<SelectionEffect> {
  const { model, allocation } = run;
  const exact = await exactEquilibrium(run);
  const { finding, weights: unselected } = findUnselected(model, exact);
  const stages = [
    ...(unselected ? [{ name: 'Unselected', weights: unselected }] : []),
    { name: unselected ? 'Selected' : 'Equilibrium', weights: exact.weights },
    ...(allocation.nearEquilibrium ? [{ name: NEAR_EQUILIBRIUM, weights: allocation.weights }] : []),
  ].map((stage) => ({ ...stage, values: criterionValues(model, stage.weights) }));
  const [from, to] = stages.slice(-2);
  const shifts = to ? shiftsBetween(model, from.weights, to.weights) : [];
  const figures: SelectionFigures = {
    finding,
    uniqueness: unselected ? 'multiple' : exact.uniqueness,
    scales: criterionScales(model.selection),
    lead: to ? leadingScale(model.selection, from.values, to.values) : 0,
    candidates: stages.map(({ name, weights, values }) => ({
      name,
      readings: readCriteria(model.selection, values),
      firm: valueWeights(model, weights).firm,
    })),
    moved: shareMoved(shifts),
    shifts: shifts
      .filter(({ added, removed }) => added + removed > SAME_WEIGHTS / SHIFT_COUNT)
      .sort((a, b) => b.added + b.removed - a.added - a.removed)
      .slice(0, SHIFT_COUNT),
  };
  return {
    ...figures,
    ...describeSelection(figures, allocation, exact),
    hasBenchmark: model.accounts.every(hasBenchmark),
  };
}
