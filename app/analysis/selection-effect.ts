import { formatPercent } from '../format.ts';
import type { Model } from '../portfolio/model.ts';
import type { Allocation } from '../portfolio/outcome.ts';
import type { Run } from '../portfolio/run.ts';
import { criterionValues } from '../portfolio/selection.ts';
import { unselectedEquilibrium } from '../portfolio/trade-off.ts';
import type { Uniqueness } from '../vi/diagnostics.ts';
import { stopCause } from './certificate.ts';
import { criterionScales, leadingScale, readCriteria, spellReadings, type CriterionScale } from './criteria.ts';
import { firmMean, valueWeights, type Figures } from './figures.ts';
import { solveVariant } from './variant.ts';
import { NEAR_EQUILIBRIUM, spellBp } from './wording.ts';

/** Two certified solves of one equilibrium can differ by this share of the budget. */
const SAME_WEIGHTS = 1e-4;
const SHIFT_COUNT = 16;

export interface Candidate {
  name: string;
  /** On `scales`. */
  readings: number[];
  firm: Figures;
}

/** What accounts add to an asset and take from it, as positive fractions of the total budget. */
export interface Shift {
  id: string;
  added: number;
  removed: number;
}

export interface SelectionEffect {
  uniqueness: Uniqueness;
  headline: string;
  detail: string;
  scales: CriterionScale[];
  /** The scale that the headline speaks of: where several criteria are blended, the one that gained most. */
  lead: number;
  /** An unselected equilibrium if it differs, the selected one, and the run's near-equilibrium if it is one. */
  candidates: Candidate[];
  /** From the last candidate but one to the last: the share of the budget placed differently, and where most. */
  moved: number;
  shifts: Shift[];
  caveats: string[];
}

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

type Words = Pick<SelectionEffect, 'headline' | 'detail'>;

function exactWords({ uniqueness, scales, lead, candidates, moved }: Omit<SelectionEffect, keyof Words>): Words {
  if (uniqueness === 'unique') {
    return {
      headline: 'There is only one equilibrium, so selection had nothing to choose.',
      detail:
        'The firm’s criterion can still be served if the accounts give up a little. The trade-off below prices that.',
    };
  }
  if (candidates.length === 1) {
    return {
      headline: 'Selection changed nothing: a solve without it reaches the same equilibrium.',
      detail:
        uniqueness === 'multiple'
          ? 'There are other equilibria, and only selection makes sure of this one.'
          : 'Whether there are other equilibria could not be settled.',
    };
  }
  const [unselected, selected] = candidates;
  return {
    headline: `Selection chose among many equilibria: ${spellReadings(scales[lead], unselected.readings[lead], selected.readings[lead])}.`,
    detail: `It places ${formatPercent(moved, 1)} of the budget differently from an unselected equilibrium. In both, every account holds the best weights that it can, given the others’ trades.`,
  };
}

function nearWords(
  { uniqueness, scales, lead, candidates }: Omit<SelectionEffect, keyof Words>,
  largestForgone: number,
): Words {
  const [exact, near] = candidates.slice(-2);
  const background =
    uniqueness === 'unique' ? 'the only exact equilibrium' : 'the exact equilibrium that the firm prefers';
  return {
    headline: `In this near-equilibrium, ${spellReadings(scales[lead], exact.readings[lead], near.readings[lead])}.`,
    detail: `That is measured from ${background}. By its exact best response, no account gives up more than ${spellBp(largestForgone)} a year.`,
  };
}

function caveatsOf(run: Run, exact: Allocation): string[] {
  const caveats: string[] = [];
  if (run.allocation.mode !== 'equilibrium') {
    caveats.push(
      `This run is the ${run.allocation.mode} baseline. The figures here are for the equilibrium of its inputs.`,
    );
  }
  if (exact.status === 'stopped') {
    caveats.push(
      `The solve for the selected equilibrium ${stopCause(exact.stopReason)}, so its figures are not certified.`,
    );
  }
  return caveats;
}

/** Sets the selected equilibrium against one that was reached without the firm's criterion. */
export async function selectionEffect(run: Run): Promise<SelectionEffect> {
  const { model, allocation } = run;
  const exact = await exactEquilibrium(run);
  const unselected = exact.uniqueness === 'unique' ? undefined : unselectedEquilibrium(model);
  const differs = unselected && shareMoved(shiftsBetween(model, unselected, exact.weights)) > SAME_WEIGHTS;
  const stages = [
    ...(differs ? [{ name: 'Unselected', weights: unselected }] : []),
    { name: differs ? 'Selected' : 'Equilibrium', weights: exact.weights },
    ...(allocation.nearEquilibrium ? [{ name: NEAR_EQUILIBRIUM, weights: allocation.weights }] : []),
  ].map((stage) => ({ ...stage, values: criterionValues(model, stage.weights) }));
  const [from, to] = stages.slice(-2);
  const shifts = to ? shiftsBetween(model, from.weights, to.weights) : [];
  const effect: Omit<SelectionEffect, keyof Words> = {
    uniqueness: differs ? 'multiple' : exact.uniqueness,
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
    caveats: caveatsOf(run, exact),
  };
  const { nearEquilibrium } = allocation;
  return { ...effect, ...(nearEquilibrium ? nearWords(effect, nearEquilibrium.largestForgone) : exactWords(effect)) };
}
