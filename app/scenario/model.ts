import { sum, sumOf } from '../collections.ts';
import { toMatrix, type Matrix } from '../linalg/matrix.ts';
import { BREACH_TOLERANCE } from '../nested/certificate.ts';
import { ALONE, type Team } from '../team.ts';
import { COST_KEYS, type CostKey } from '../terms/costs.ts';
import type { Subject } from '../terms/declaration.ts';
import { boundAt, type Box, type Kink, type LinearRow } from '../terms/forms.ts';
import { investedRange } from '../terms/invested.ts';
import { compileLimits, type Constraint, type LimitValues } from '../terms/limits.ts';
import { SIDES, type Range, type Side } from '../terms/range.ts';
import { COSTS } from '../terms/registry.ts';
import { Universe } from '../terms/universe.ts';
import { compileSum, limitName, type Limit } from '../terms/weighted-sums.ts';
import { isInsideBands } from './drift.ts';
import type { Asset, BlockImpact } from './market-file.ts';
import { isHypothetical, marketValue, pricesOf, type Prices } from './positions.ts';
import { DEFAULT_AIMS, DEFAULT_SELECTION, type Account, type Aims, type Criterion, type Scenario } from './scenario.ts';

export type LimitRow = Constraint<LinearRow>;

/** An account with its defaults filled in. Vectors are in the order of assets, may be shared, and are never written. */
export interface AccountModel extends Subject {
  id: string;
  /** In currency. These two, and `holdings`, are after any deposit or withdrawal. */
  budget: number;
  cash: number;
  /** Absent for a hypothetical account. */
  shares?: Float64Array;
  /** Of the total budget. */
  share: number;
  riskAversion: number;
  /** These two, and `covariance`, are the market's own objects unless the account has a view. */
  forecasts: Float64Array;
  impact: Matrix;
  /** As they count in its utility: the forecasts over the return on cash, and that. Both are 0 if it only tracks. */
  expectedReturns: Float64Array;
  cashReturn: number;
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
  /** The threads that hold the other accounts, if these are only a part. Whatever is pooled goes through it. */
  team: Team;
  totalBudget: number;
  holdingPeriod: number;
  expectedReturns: Float64Array;
  covariance: Matrix;
  impact: Matrix;
  /** Absent unless some coefficient is positive. */
  blockImpact?: BlockImpact;
  cashReturn: number;
  costs: Cost[];
  /** On `Σ b_v y_v`, in currency: as the scenario states them, and compiled. */
  firmLimits: Limit[];
  firmRows: LimitRow[];
  /** By asset, the most currency in either of its blocks. Absent unless some asset has a cap. */
  blockCaps?: Float64Array;
  selection: Criterion[];
  allowance: number;
}

/** Whether some limit joins the accounts' feasible sets, in a model or in a game on it. */
export function hasFirmLimits({ firmRows, blockCaps }: { firmRows: unknown[]; blockCaps?: Float64Array }): boolean {
  return firmRows.length > 0 || blockCaps !== undefined;
}

/** Account `v`'s part of a vector that holds all weights, account after account. It is a view, not a copy. */
export function accountSlice(model: Model, weights: Float64Array, v: number): Float64Array {
  const size = model.assets.length;
  return weights.subarray(v * size, (v + 1) * size);
}

/** The tightest bound on each weight. Accounts that have the same one for every asset share the vector. */
function tightestBounds(boxes: Box[], side: Side, universe: Universe): Float64Array {
  const tighter = side === 'min' ? Math.max : Math.min;
  const isWhole = ({ assets, centre }: Box): boolean => assets === universe.everyAsset && !centre;
  const general = boxes.filter((box) => box.side === side && isWhole(box));
  const others = boxes.filter((box) => box.side === side && !isWhole(box));
  const shared = universe.constant(tighter(...general.map(({ value }) => value)));
  if (others.length === 0) return shared;
  const vector = shared.slice();
  for (const box of others) box.assets.forEach((k) => (vector[k] = tighter(vector[k], boundAt(box, k))));
  return vector;
}

/** Bounds that cross by too little to be a conflict, as 0.2 − 0.05 does 0.15, meet at the maximum. */
function boundsOf(boxes: Box[], universe: Universe): Record<Side, Float64Array> {
  const [min, max] = SIDES.map((side) => tightestBounds(boxes, side, universe));
  const crosses = (low: number, k: number): boolean => low > max[k] && low - max[k] <= BREACH_TOLERANCE;
  return { min: min.some(crosses) ? min.map((low, k) => (crosses(low, k) ? max[k] : low)) : min, max };
}

type Shared = Pick<
  Model,
  'assets' | 'universe' | 'expectedReturns' | 'covariance' | 'impact' | 'cashReturn' | 'totalBudget'
>;

/** No limit holds for an account that makes no trade. */
const UNLIMITED: LimitValues = { invested: { min: -Infinity, max: Infinity } };

function flowOf({ cashFlow = 0, setAside }: Account): number {
  return setAside ? 0 : cashFlow;
}

/** Weights need something to be fractions of, even in an account that is empty and set aside. */
const LEAST_BUDGET = 1e-3;

function budgetOf(account: Account, prices: Prices): number {
  const value = isHypothetical(account) ? account.budget : marketValue(account, prices);
  return value + flowOf(account) || LEAST_BUDGET;
}

function holdingsOf(
  account: Account,
  { assets, universe }: Shared,
): Pick<AccountModel, 'budget' | 'cash' | 'shares' | 'holdings' | 'flow'> {
  const budget = budgetOf(account, pricesOf({ assets }));
  const flow = flowOf(account) / budget;
  if (isHypothetical(account)) {
    const stated = universe.vector(account.holdings);
    const holdings = flow === 0 ? stated : stated.map((weight) => (weight * account.budget) / budget);
    return { budget, flow, holdings, shares: undefined, cash: budget * (1 - sum(holdings)) };
  }
  const shares = universe.vector(account.positions);
  const holdings = shares.map((count, k) => (count * (assets[k].price ?? 0)) / budget);
  return { budget, flow, holdings, shares, cash: (account.cash ?? 0) + flowOf(account) };
}

function whyIdle(account: Account, subject: Subject): Subject['idle'] {
  if (account.setAside) return 'setAside';
  return isInsideBands(account, subject) ? 'insideBands' : undefined;
}

function excessReturns(forecasts: Float64Array, cashReturn: number): Float64Array {
  return cashReturn === 0 ? forecasts : forecasts.map((forecast) => forecast - cashReturn);
}

function buildAccount(account: Account, shared: Shared, annualCosts: Cost[]): AccountModel {
  const { universe } = shared;
  const size = universe.assets.length;
  const active = {
    ...holdingsOf(account, shared),
    universe,
    benchmark: universe.vector(account.benchmark),
    covariance: account.covariance ? toMatrix(account.covariance, size) : shared.covariance,
    bounds: account.bounds ?? {},
    otherIds: account.otherHoldings?.map(({ id }) => id) ?? [],
  };
  const idle = whyIdle(account, active);
  const subject = { ...active, idle };
  const stated = idle ? UNLIMITED : account;
  const constraints = compileLimits(stated, subject);
  const boxes = constraints.filter((each) => each.form === 'box');
  const forecasts = account.expectedReturns ? new Float64Array(account.expectedReturns) : shared.expectedReturns;
  const tracks = account.objective === 'track';
  return {
    ...subject,
    id: account.id,
    share: subject.budget / shared.totalBudget,
    riskAversion: account.riskAversion,
    forecasts,
    expectedReturns: tracks ? universe.constant(0) : excessReturns(forecasts, shared.cashReturn),
    cashReturn: tracks ? 0 : shared.cashReturn,
    impact: account.impact ? toMatrix(account.impact, size) : shared.impact,
    stated,
    constraints,
    ...boundsOf(boxes, universe),
    invested: investedRange(stated.invested),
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

function blockCapsOf(assets: Asset[], maxParticipation: number | undefined): Float64Array | undefined {
  if (maxParticipation === undefined || assets.every(({ tradedValue }) => tradedValue === undefined)) return undefined;
  return Float64Array.from(assets, ({ tradedValue }) =>
    tradedValue === undefined ? Infinity : maxParticipation * tradedValue,
  );
}

export function totalBudgetOf({ accounts, market }: Scenario): number {
  return sumOf(accounts, (account) => budgetOf(account, pricesOf(market)));
}

/** The scenario must have passed validation. Where it is one thread's part, `totalBudget` is that of the whole. */
export function buildModel(scenario: Scenario, team = ALONE, totalBudget = totalBudgetOf(scenario)): Model {
  const { assets, expectedReturns, covariance, impact, blockImpact } = scenario.market;
  const { holdingPeriod = 1, cashReturn = 0, firmLimits = [] } = scenario;
  const costs = costsOf(assets);
  const annualCosts = costs.map((cost) => annualised(cost, holdingPeriod));
  const shared: Shared = {
    assets,
    universe: new Universe(assets),
    expectedReturns: new Float64Array(expectedReturns),
    covariance: toMatrix(covariance, assets.length),
    impact: toMatrix(impact, assets.length),
    cashReturn,
    totalBudget,
  };
  return {
    ...shared,
    accounts: scenario.accounts.map((account) => buildAccount(account, shared, annualCosts)),
    team,
    holdingPeriod,
    blockImpact: blockImpact?.coefficients.some((coefficient) => coefficient > 0) ? blockImpact : undefined,
    blockCaps: blockCapsOf(assets, scenario.maxParticipation),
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
