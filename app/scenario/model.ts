import { toMatrix, type Matrix } from '../linalg/matrix.ts';
import { COST_KEYS, type CostKey } from '../terms/costs.ts';
import type { Subject } from '../terms/declaration.ts';
import type { Box, Kink, LinearRow } from '../terms/forms.ts';
import { investedRange } from '../terms/invested.ts';
import { compileLimits, type Constraint, type LimitValues } from '../terms/limits.ts';
import type { Range, Side } from '../terms/range.ts';
import { COSTS } from '../terms/registry.ts';
import { Universe } from '../terms/universe.ts';
import { compileSum, limitName, type Limit } from '../terms/weighted-sums.ts';
import type { Asset } from './market-file.ts';
import { DEFAULT_AIMS, DEFAULT_SELECTION, type Account, type Aims, type Criterion, type Scenario } from './scenario.ts';

export type LimitRow = Constraint<LinearRow>;

/** An account with its defaults filled in. Vectors are in the order of assets, may be shared, and are never written. */
export interface AccountModel extends Subject {
  id: string;
  budget: number;
  /** Of the total budget. */
  share: number;
  riskAversion: number;
  /** These three are the market's own objects unless the account has a view. */
  expectedReturns: Float64Array;
  covariance: Matrix;
  impact: Matrix;
  /** The limits as the scenario states them, from which breaches are found. */
  stated: LimitValues;
  /** The same, compiled. */
  constraints: Constraint[];
  /** Where the boxes among them overlap. */
  min: Float64Array;
  max: Float64Array;
  invested: Required<Range>;
  /** The costs, compiled, in utility a year. */
  kinks: Kink[];
  aims: Required<Aims>;
}

/** A cost that some asset has. */
export interface Cost {
  key: CostKey;
  rates: Float64Array;
}

/** A scenario as numbers. `impact` and `costs` are as the file has them: not yet spread over `holdingPeriod`. */
export interface Model {
  assets: Asset[];
  universe: Universe;
  accounts: AccountModel[];
  totalBudget: number;
  holdingPeriod: number;
  expectedReturns: Float64Array;
  covariance: Matrix;
  impact: Matrix;
  costs: Cost[];
  /** On `Σ b_v y_v`, in currency: as the scenario states them, and compiled. */
  firmLimits: Limit[];
  firmRows: LimitRow[];
  selection: Criterion[];
  allowance: number;
}

/** Account `v`'s part of a vector that holds all weights, account after account. It is a view, not a copy. */
export function accountSlice(model: Model, weights: Float64Array, v: number): Float64Array {
  const size = model.assets.length;
  return weights.subarray(v * size, (v + 1) * size);
}

/** The tightest bound on each weight. Accounts that have the same one for every asset share the vector. */
function tightestBounds(boxes: Box[], side: Side, universe: Universe): Float64Array {
  const tighter = side === 'min' ? Math.max : Math.min;
  const isWhole = ({ assets }: Box): boolean => assets === universe.everyAsset;
  const general = boxes.filter((box) => box.side === side && isWhole(box));
  const others = boxes.filter((box) => box.side === side && !isWhole(box));
  const shared = universe.constant(tighter(...general.map(({ value }) => value)));
  if (others.length === 0) return shared;
  const vector = shared.slice();
  for (const { assets, value } of others) assets.forEach((k) => (vector[k] = tighter(vector[k], value)));
  return vector;
}

type Shared = Pick<Model, 'universe' | 'expectedReturns' | 'covariance' | 'impact' | 'totalBudget'>;

function buildAccount(account: Account, shared: Shared, annualCosts: Cost[]): AccountModel {
  const { universe } = shared;
  const size = universe.assets.length;
  const subject: Subject = {
    universe,
    holdings: universe.vector(account.holdings),
    benchmark: universe.vector(account.benchmark),
    bounds: account.bounds ?? {},
  };
  const constraints = compileLimits(account, subject);
  const boxes = constraints.filter((each) => each.form === 'box');
  return {
    ...subject,
    id: account.id,
    budget: account.budget,
    share: account.budget / shared.totalBudget,
    riskAversion: account.riskAversion,
    expectedReturns: account.expectedReturns ? new Float64Array(account.expectedReturns) : shared.expectedReturns,
    covariance: account.covariance ? toMatrix(account.covariance, size) : shared.covariance,
    impact: account.impact ? toMatrix(account.impact, size) : shared.impact,
    stated: account,
    constraints,
    min: tightestBounds(boxes, 'min', universe),
    max: tightestBounds(boxes, 'max', universe),
    invested: investedRange(account.invested),
    kinks: annualCosts.map(({ key, rates }) => COSTS[key].compile(rates, subject)),
    aims: {
      stability: account.aims?.stability ?? DEFAULT_AIMS.stability,
      score: account.aims?.score ?? DEFAULT_AIMS.score,
      overlap: account.aims?.overlap ?? DEFAULT_AIMS.overlap,
    },
  };
}

function costsOf(assets: Asset[]): Cost[] {
  const all = COST_KEYS.map((key) => ({ key, rates: Float64Array.from(assets, (asset) => asset[key] ?? 0) }));
  return all.filter(({ rates }) => rates.some((rate) => rate !== 0));
}

function annualised({ key, rates }: Cost, holdingPeriod: number): Cost {
  return { key, rates: COSTS[key].basis === 'trade' ? rates.map((rate) => rate / holdingPeriod) : rates };
}

/** The scenario must have passed validation. */
export function buildModel(scenario: Scenario): Model {
  const { assets, expectedReturns, covariance, impact } = scenario.market;
  const { holdingPeriod = 1, firmLimits = [] } = scenario;
  const costs = costsOf(assets);
  const annualCosts = costs.map((cost) => annualised(cost, holdingPeriod));
  const shared: Shared = {
    universe: new Universe(assets),
    expectedReturns: new Float64Array(expectedReturns),
    covariance: toMatrix(covariance, assets.length),
    impact: toMatrix(impact, assets.length),
    totalBudget: scenario.accounts.reduce((sum, account) => sum + account.budget, 0),
  };
  return {
    ...shared,
    assets,
    accounts: scenario.accounts.map((account) => buildAccount(account, shared, annualCosts)),
    holdingPeriod,
    costs,
    firmLimits,
    firmRows: firmLimits.map((limit, index) => ({
      ...compileSum(limit, shared.universe),
      name: limitName(limit, 'firmLimits', index),
      source: { kind: 'firmLimits', index },
    })),
    selection: scenario.selection ?? DEFAULT_SELECTION,
    allowance: scenario.allowance ?? 0,
  };
}
