import { multiply } from '../linalg/matrix.ts';
import { difference, dot } from '../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../nested/certificate.ts';
import type { StopReason } from '../nested/diagnostics.ts';
import type { Allocation, Mode } from '../run/outcome.ts';
import { blockMove } from '../scenario/blocks.ts';
import { firmReadings } from '../scenario/measures.ts';
import { accountSlice, type Model } from '../scenario/model.ts';
import { totalCost } from '../terms/costs.ts';
import { firmMean, hasBenchmark, NEGLIGIBLE_UTILITY, valueWeights, type Figures } from './figures.ts';
import { allocationName, marksOf, type AccountMarks } from './wording.ts';

export type ByMode<T> = Record<Mode, T>;

/** From the least coordination to the most. */
export const MODE_ORDER = ['independent', 'equilibrium', 'collective'] as const;

/** Fractions of the budget, at the true pooled cost. `gain` is the annual utility above independent optimisation's. */
export interface ModeFigures {
  cost: number;
  utility: number;
  gain: number;
}

export interface ModeResult {
  /** "Near-equilibrium" where the equilibrium was solved to an allowance. */
  name: string;
  status: Allocation['status'];
  stopReason?: StopReason;
  firm: Figures & ModeFigures;
  /** How many accounts do better, and worse, than under independent optimisation. */
  betterOff: number;
  worseOff: number;
}

export interface AccountAcrossModes extends ByMode<ModeFigures>, AccountMarks {
  id: string;
  budget: number;
  /** What independent optimisation believes that its trades cost, as if nobody else traded. */
  expectedCost: number;
}

/** A firm limit that independent optimisation, which cannot see it, would break. Both figures are in currency. */
export interface FirmBreach {
  name: string;
  limit: number;
  position: number;
}

export interface ModeValuation {
  totalBudget: number;
  /** Whether every account has one. */
  hasBenchmark: boolean;
  modes: ByMode<ModeResult>;
  accounts: AccountAcrossModes[];
  /** The firm's `expectedCost`, to set against `modes.independent.firm.cost`. */
  expectedCost: number;
  breaches: FirmBreach[];
}

function byMode<T>(valueOf: (mode: Mode) => T): ByMode<T> {
  return {
    independent: valueOf('independent'),
    equilibrium: valueOf('equilibrium'),
    collective: valueOf('collective'),
  };
}

export function isWorseOff({ gain }: ModeFigures): boolean {
  return gain <= -NEGLIGIBLE_UTILITY;
}

function impactAlone(model: Model, weights: Float64Array, v: number): number {
  const { budget, holdings, impact } = model.accounts[v];
  const trade = difference(accountSlice(model, weights, v), holdings);
  const sizes = trade.map(Math.abs);
  const blockMoves = sizes.map((size, k) => blockMove(model, k, budget * size));
  return budget * dot(trade, multiply(impact, trade)) + dot(sizes, blockMoves);
}

function firmBreaches(model: Model, weights: Float64Array): FirmBreach[] {
  return firmReadings(model, weights).flatMap(({ name, value: position, min = -Infinity, max = Infinity }) => {
    const limit = position > max ? max : min;
    const excess = Math.max(position - max, min - position);
    return excess > BREACH_TOLERANCE * model.totalBudget ? [{ name, limit, position }] : [];
  });
}

/** Values the weights of all three modes at the true pooled cost, against independent optimisation. */
export function valueModes(model: Model, allocations: ByMode<Allocation>): ModeValuation {
  const valuations = byMode((mode) => valueWeights(model, allocations[mode].weights));
  const baseline = valuations.independent;
  const accounts = model.accounts.map(({ id, budget }, v) => ({
    id,
    budget,
    ...marksOf(model.accounts[v]),
    expectedCost: impactAlone(model, allocations.independent.weights, v) + totalCost(baseline.accounts[v], 'trade'),
    ...byMode((mode) => {
      const { cost, utility } = valuations[mode].accounts[v];
      return { cost, utility, gain: utility - baseline.accounts[v].utility };
    }),
  }));
  const modes = byMode((mode) => ({
    name: allocationName(allocations[mode]),
    status: allocations[mode].status,
    stopReason: allocations[mode].stopReason,
    firm: { ...valuations[mode].firm, gain: valuations[mode].firm.utility - baseline.firm.utility },
    betterOff: accounts.filter((account) => account[mode].gain >= NEGLIGIBLE_UTILITY).length,
    worseOff: accounts.filter((account) => isWorseOff(account[mode])).length,
  }));
  return {
    totalBudget: model.totalBudget,
    hasBenchmark: model.accounts.every(hasBenchmark),
    modes,
    accounts,
    expectedCost: firmMean(model, (v) => accounts[v].expectedCost),
    breaches: firmBreaches(model, allocations.independent.weights),
  };
}
