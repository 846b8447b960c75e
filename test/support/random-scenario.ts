import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { Account, Criterion, Scenario } from '../../app/scenario/scenario.ts';
import { withConvexTerms, type ConvexTerm } from './random-terms.ts';
import { Random } from './seeded.ts';

export const FEATURES = [
  'holdings',
  'costs',
  'turnover',
  'benchmarks',
  'shorts',
  'cash',
  'bounds',
  'limits',
  'tagLimits',
  'holdingPeriod',
  'firmLimits',
  'denseRisk',
  'singularRisk',
  'crossImpact',
  'skewImpact',
  'twins',
  'ownReturns',
  'ownRisk',
  'ownImpact',
  'criteria',
  'wideBudgets',
  'riskNeutral',
  'zeroImpact',
  'redundantLimits',
  'pinnedLimits',
] as const;
export type Feature = (typeof FEATURES)[number] | ConvexTerm;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const dot = (a: number[], b: number[]) => sum(a.map((value, k) => value * b[k]));

/** Draws one scenario. Every limit is set around a portfolio drawn first, so the scenario is always feasible. */
class Draw {
  private readonly random: Random;
  private readonly features: readonly Feature[];
  private readonly ids: string[];
  /** For each asset, the one that it is a listing of: itself, unless it is a twin. */
  private readonly underlying: number[];
  private readonly sectors: string[];
  /** Weights that meet every limit, for each account. */
  anchors: number[][] = [];

  constructor(seed: number, assetCount: number, features: readonly Feature[]) {
    this.random = new Random(seed);
    this.features = features;
    this.ids = Array.from({ length: assetCount }, (_, k) => `S${k + 1}`);
    const distinct = assetCount - (this.has('twins') ? Math.floor(assetCount / 3) : 0);
    this.underlying = this.ids.map((_, k) => k % distinct);
    this.sectors = this.ids.map((_, k) => `Sector ${k % 4}`);
  }

  scenario(accountCount: number): Scenario {
    const { random } = this;
    const budgets = Array.from({ length: accountCount }, (_, v) =>
      this.has('wideBudgets') ? 10 ** ([11, 3][v] ?? random.uniform(3, 11)) : 10 ** random.uniform(6, 8),
    );
    const liquidity = this.byUnderlying(() => (this.ids.length * random.uniform(0.001, 0.02)) / sum(budgets));
    const expectedReturns = this.byUnderlying(() => random.uniform(0.02, 0.12));
    const anchors = budgets.map(() => this.portfolio(this.has('cash') ? random.uniform(0.8, 1) : 1));
    this.anchors = anchors;
    const pooled = this.ids.map((_, k) =>
      dot(
        budgets,
        anchors.map((anchor) => anchor[k]),
      ),
    );
    const assets = this.ids.map((id, k) => ({
      id,
      tags: { sector: this.sectors[k] },
      scores: { esg: random.uniform() },
      ...(this.has('costs') && random.chance(0.8) && { linearCost: random.uniform(2e-4, 3e-3) }),
    }));
    return {
      format: 'equipoise-scenario',
      version: 1,
      market: { assets, expectedReturns, covariance: this.covariance(), impact: this.impact(liquidity) },
      accounts: budgets.map((budget, v) => ({
        id: `A${v + 1}`,
        budget,
        riskAversion: this.has('riskNeutral') && random.chance(0.6) ? 0 : random.uniform(1, 10),
        ...this.mandate(anchors[v]),
        ...this.views(expectedReturns, liquidity),
      })),
      ...(this.has('holdingPeriod') && { holdingPeriod: random.uniform(0.1, 3) }),
      ...(this.has('firmLimits') && { firmLimits: this.limits(pooled, sum(budgets)) }),
      ...(this.has('criteria') && { selection: this.selection(budgets) }),
    };
  }

  private has(feature: Feature) {
    return this.features.includes(feature);
  }

  private byUnderlying<Value>(draw: () => Value) {
    const values = this.ids.map(draw);
    return this.underlying.map((k) => values[k]);
  }

  private byId(values: number[]) {
    return Object.fromEntries(this.ids.map((id, k) => [id, values[k]] as const).filter(([, value]) => value !== 0));
  }

  private portfolio(total = 1) {
    const kept = this.random.integer(0, this.ids.length - 1);
    const share = Math.min(0.7, 40 / this.ids.length);
    const sizes = this.ids.map((_, k) => (k === kept || this.random.chance(share) ? this.random.uniform(0.2, 1) : 0));
    return sizes.map((size) => (total * size) / sum(sizes));
  }

  /** `LL' + D`, in which twins share their diagonal term too. */
  private matrix(loadings: number[][], diagonal: number[], dense: boolean): MatrixFile {
    if (!dense && !this.has('twins')) return loadings[0].length > 0 ? { loadings, diagonal } : { diagonal };
    const shared = (i: number, j: number) => (this.underlying[i] === this.underlying[j] ? diagonal[i] : 0);
    return { dense: loadings.map((row, i) => loadings.map((other, j) => dot(row, other) + shared(i, j))) };
  }

  private covariance() {
    const { random } = this;
    const rank = this.ids.length > 100 ? 20 : random.integer(1, 3);
    const loadings = this.byUnderlying(() => [
      random.uniform(0.05, 0.2),
      ...random.normals(rank - 1, 0.1 / Math.sqrt(rank)),
    ]);
    const specific = this.byUnderlying(() =>
      this.has('singularRisk') && random.chance(0.7) ? 0 : random.uniform(0.01, 0.08),
    );
    return this.matrix(loadings, specific, this.has('denseRisk'));
  }

  private impact(liquidity: number[]): MatrixFile {
    if (this.has('zeroImpact')) return { diagonal: liquidity.map(() => 0) };
    const roots = this.underlying.map((k) => Math.sqrt(liquidity[k]) / 2);
    const loadings = roots.map((root) => (this.has('crossImpact') ? [root] : []));
    const matrix = this.matrix(loadings, liquidity, this.has('skewImpact'));
    if (!this.has('skewImpact')) return matrix;
    const twist = (i: number, j: number) =>
      (Math.sign(this.underlying[i] - this.underlying[j]) * roots[i] * roots[j]) / 2;
    return { dense: matrix.dense!.map((row, i) => row.map((value, j) => value + twist(i, j))) };
  }

  private views(expectedReturns: number[], liquidity: number[]): Partial<Account> {
    const { random } = this;
    const [tilt, doubt] = [
      this.byUnderlying(() => random.normal() / 100),
      this.byUnderlying(() => random.uniform(0.85, 1.15)),
    ];
    const own = (feature: Feature) => this.has(feature) && random.chance(0.7);
    return {
      ...(own('ownReturns') && { expectedReturns: expectedReturns.map((value, k) => value + tilt[k]) }),
      ...(own('ownRisk') && { covariance: this.covariance() }),
      ...(own('ownImpact') && { impact: this.impact(liquidity.map((value, k) => value * doubt[k])) }),
    };
  }

  /** A range that holds `value`, on one side or both, with room of up to a tenth of `scale`. */
  private around(value: number, scale = 1) {
    if (this.has('pinnedLimits') && this.random.chance(0.3)) return { min: value, max: value };
    const [min, max] = [-1, 1].map((sign) => value + sign * scale * this.random.uniform(0.005, 0.1));
    return this.random.pick([{ max }, { max }, { min }, { min, max }]);
  }

  private limits(anchor: number[], scale = 1) {
    const { random } = this;
    const limits = Array.from({ length: random.integer(1, this.ids.length > 100 ? 8 : 3) }, (_, at) => {
      const tilted = random.chance(0.3);
      const row = this.ids.map(() => (random.chance(0.35) ? (tilted ? random.normal() : 1) : 0));
      return { name: `Limit ${at + 1}`, weights: this.byId(row), ...this.around(dot(row, anchor), scale) };
    });
    return this.has('redundantLimits') ? [...limits, { ...limits[0], name: 'Again' }] : limits;
  }

  private mandate(anchor: number[]): Partial<Account> {
    const { random } = this;
    const holdings = this.has('holdings') && random.chance(0.9) ? this.portfolio() : anchor.map(() => 0);
    const needed = sum(anchor.map((weight, k) => Math.abs(weight - holdings[k]))) / 2;
    const bounded = [...this.ids.keys()].filter(() => random.chance(Math.min(0.3, 20 / this.ids.length)));
    const inSector = sum(anchor.filter((_, k) => this.sectors[k] === this.sectors[0]));
    const whole = { name: 'Everything', weights: this.byId(anchor.map(() => 1)), max: 1 };
    const limits = [
      ...(this.has('limits') ? this.limits(anchor) : []),
      ...(this.has('redundantLimits') ? [whole] : []),
    ];
    return {
      holdings: this.byId(holdings),
      maxWeight: Math.max(...anchor) * random.uniform(1, 2),
      limits,
      ...(this.has('shorts') && { minWeight: -random.uniform(0, 0.2) }),
      ...(this.has('cash') && { invested: { min: random.uniform(0.3, 0.8), max: 1 } }),
      ...(this.has('benchmarks') && random.chance(0.7) && { benchmark: this.byId(this.portfolio()) }),
      ...(this.has('turnover') && { maxTurnover: needed + random.uniform(0, 0.05) }),
      ...(this.has('bounds') && {
        bounds: Object.fromEntries(bounded.map((k) => [this.ids[k], this.around(anchor[k])])),
      }),
      ...(this.has('tagLimits') && {
        tagLimits: [{ tag: 'sector', value: this.sectors[0], ...this.around(inSector) }],
      }),
    };
  }

  private selection(budgets: number[]): Criterion[] {
    const { random } = this;
    // As in the other criteria, an account counts by its share of the total budget.
    const shares = budgets.flatMap((budget) => this.ids.map(() => budget / sum(budgets)));
    const turns = shares.map((share) => share * random.normal());
    const rotation = turns.map((a, i) => turns.map((b, j) => (i === j ? shares[i] : Math.sign(i - j) * a * b)));
    const criteria: Criterion[] = [
      ...(['stability', 'diversification', 'firmRisk', 'similarity'] as const).map((criterion) => ({ criterion })),
      { criterion: 'score', score: 'esg' },
      {
        criterion: 'custom',
        matrix: { dense: rotation },
        vector: shares.map((share) => share * random.uniform(-1, 1)),
      },
    ];
    const chosen = random.shuffled(criteria).slice(0, random.integer(1, 3));
    return chosen.map((criterion) => ({ ...criterion, weight: random.uniform(0.2, 2) }));
  }
}

/** A feasible scenario with these features; the same seed gives the same scenario. */
export function randomScenario(seed: number, accounts: number, assets: number, features: readonly Feature[] = []) {
  const draw = new Draw(seed, assets, features);
  const scenario = draw.scenario(accounts);
  return withConvexTerms(scenario, draw.anchors, new Random(seed + 1e7), features);
}
