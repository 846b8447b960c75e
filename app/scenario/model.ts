import { toMatrix, type Matrix } from '../linalg/matrix.ts';
import type { SparseRow } from '../linalg/sparse-row.ts';
import type { Asset } from './market-file.ts';
import { positionsByTag } from '../terms/tags.ts';
import { limitName, type LimitSource, type Side } from '../terms/limit-source.ts';
import {
  DEFAULT_AIMS,
  DEFAULT_BOUNDS,
  DEFAULT_SELECTION,
  type Account,
  type Aims,
  type Criterion,
  type Limit,
  type Scenario,
  type TagLimit,
} from './scenario.ts';

export interface LimitRow extends SparseRow {
  name: string;
  source: LimitSource;
}

/** An account with its defaults filled in. Vectors are in the order of assets, may be shared, and are never written. */
export interface AccountModel {
  id: string;
  budget: number;
  /** Of the total budget. */
  share: number;
  riskAversion: number;
  /** These three are the market's own objects unless the account has a view. */
  expectedReturns: Float64Array;
  covariance: Matrix;
  impact: Matrix;
  holdings: Float64Array;
  benchmark: Float64Array;
  min: Float64Array;
  max: Float64Array;
  /** The invested range, then `limits`, then `tagLimits`. */
  rows: LimitRow[];
  /** Infinity without a cap. */
  maxTurnover: number;
  aims: Required<Aims>;
}

/** A scenario as numbers. `impact` and `linearCost` are as the file has them: not yet spread over `holdingPeriod`. */
export interface Model {
  assets: Asset[];
  accounts: AccountModel[];
  totalBudget: number;
  holdingPeriod: number;
  expectedReturns: Float64Array;
  covariance: Matrix;
  impact: Matrix;
  linearCost: Float64Array;
  /** On `Σ b_v y_v`, in currency. */
  firmRows: LimitRow[];
  selection: Criterion[];
  allowance: number;
}

/** Account `v`'s part of a vector that holds all weights, account after account. It is a view, not a copy. */
export function accountSlice(model: Model, weights: Float64Array, v: number): Float64Array {
  const size = model.assets.length;
  return weights.subarray(v * size, (v + 1) * size);
}

/** The assets of a market, looked up by id and by tag. */
class Universe {
  readonly size: number;
  readonly zeros: Float64Array;
  readonly everything: Pick<SparseRow, 'indices' | 'values'>;
  private readonly assets: Asset[];
  private readonly positions: Map<string, number>;
  private readonly constants = new Map<number, Float64Array>();
  private readonly groupsByTag = new Map<string, Map<string, number[]>>();

  constructor(assets: Asset[]) {
    this.assets = assets;
    this.size = assets.length;
    this.zeros = new Float64Array(this.size);
    this.positions = new Map(assets.map((asset, k) => [asset.id, k]));
    this.everything = unitRow([...assets.keys()]);
  }

  position(id: string): number {
    const position = this.positions.get(id);
    if (position === undefined) throw new Error(`The scenario was not validated: "${id}" is not an asset.`);
    return position;
  }

  vector(byAsset: Record<string, number> | undefined): Float64Array {
    if (!byAsset) return this.zeros;
    const vector = new Float64Array(this.size);
    for (const id in byAsset) vector[this.position(id)] = byAsset[id];
    return vector;
  }

  /** One side of an account's bounds: `general`, but for the assets that have their own. */
  bounds(general: number, own: Account['bounds'], side: Side): Float64Array {
    const constant = this.constants.get(general) ?? new Float64Array(this.size).fill(general);
    this.constants.set(general, constant);
    let vector = constant;
    for (const [id, { [side]: bound }] of Object.entries(own ?? {})) {
      if (bound === undefined) continue;
      if (vector === constant) vector = constant.slice();
      vector[this.position(id)] = bound;
    }
    return vector;
  }

  limitRow(limit: Limit, kind: 'limits' | 'firmLimits', index: number): LimitRow {
    const ids = Object.keys(limit.weights);
    const indices = new Int32Array(ids.length);
    for (let j = 0; j < ids.length; j++) indices[j] = this.position(ids[j]);
    const values = new Float64Array(Object.values(limit.weights));
    const name = limitName(limit, kind, index);
    return { indices, values, min: limit.min ?? -Infinity, max: limit.max ?? Infinity, name, source: { kind, index } };
  }

  tagRows({ tag, value, min = -Infinity, max = Infinity }: TagLimit, index: number): LimitRow[] {
    const groups = this.groups(tag);
    return (value === undefined ? [...groups.keys()].sort() : [value]).map((group) => ({
      ...unitRow(groups.get(group) ?? []),
      min,
      max,
      name: `${tag}: ${group}`,
      source: { kind: 'tagLimits', index },
    }));
  }

  private groups(tag: string): Map<string, number[]> {
    const groups = this.groupsByTag.get(tag) ?? positionsByTag(this.assets, tag);
    this.groupsByTag.set(tag, groups);
    return groups;
  }
}

function unitRow(members: number[]): Pick<SparseRow, 'indices' | 'values'> {
  return { indices: new Int32Array(members), values: new Float64Array(members.length).fill(1) };
}

type Shared = Pick<Model, 'expectedReturns' | 'covariance' | 'impact' | 'totalBudget'>;

function buildAccount(account: Account, universe: Universe, shared: Shared): AccountModel {
  const { size } = universe;
  const invested: LimitRow = {
    ...universe.everything,
    min: account.invested?.min ?? 1,
    max: account.invested?.max ?? 1,
    name: 'invested',
    source: { kind: 'invested' },
  };
  return {
    id: account.id,
    budget: account.budget,
    share: account.budget / shared.totalBudget,
    riskAversion: account.riskAversion,
    expectedReturns: account.expectedReturns ? new Float64Array(account.expectedReturns) : shared.expectedReturns,
    covariance: account.covariance ? toMatrix(account.covariance, size) : shared.covariance,
    impact: account.impact ? toMatrix(account.impact, size) : shared.impact,
    holdings: universe.vector(account.holdings),
    benchmark: universe.vector(account.benchmark),
    min: universe.bounds(account.minWeight ?? DEFAULT_BOUNDS.min, account.bounds, 'min'),
    max: universe.bounds(account.maxWeight ?? DEFAULT_BOUNDS.max, account.bounds, 'max'),
    rows: [
      invested,
      ...(account.limits ?? []).map((limit, index) => universe.limitRow(limit, 'limits', index)),
      ...(account.tagLimits ?? []).flatMap((limit, index) => universe.tagRows(limit, index)),
    ],
    maxTurnover: account.maxTurnover ?? Infinity,
    aims: {
      stability: account.aims?.stability ?? DEFAULT_AIMS.stability,
      score: account.aims?.score ?? DEFAULT_AIMS.score,
      overlap: account.aims?.overlap ?? DEFAULT_AIMS.overlap,
    },
  };
}

/** The scenario must have passed validation. */
export function buildModel(scenario: Scenario): Model {
  const { assets, expectedReturns, covariance, impact } = scenario.market;
  const universe = new Universe(assets);
  const shared: Shared = {
    expectedReturns: new Float64Array(expectedReturns),
    covariance: toMatrix(covariance, assets.length),
    impact: toMatrix(impact, assets.length),
    totalBudget: scenario.accounts.reduce((sum, account) => sum + account.budget, 0),
  };
  return {
    ...shared,
    assets,
    accounts: scenario.accounts.map((account) => buildAccount(account, universe, shared)),
    holdingPeriod: scenario.holdingPeriod ?? 1,
    linearCost: Float64Array.from(assets, (asset) => asset.linearCost ?? 0),
    firmRows: (scenario.firmLimits ?? []).map((limit, index) => universe.limitRow(limit, 'firmLimits', index)),
    selection: scenario.selection ?? DEFAULT_SELECTION,
    allowance: scenario.allowance ?? 0,
  };
}
