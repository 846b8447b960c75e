import { sumOf } from '../../collections.ts';
import { clamp, maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import { boundAt, type Box } from '../../terms/forms.ts';
import { outward, type Side } from '../../terms/range.ts';
import { isSingleBound, type Clause, type Sum } from './clauses.ts';
import type { Proof, Refute } from './search.ts';
import { NEGLIGIBLE } from './simplex.ts';
import { TradeProgram, type DistanceCap, type ScaledSum } from './trade-program.ts';

/** A sum of a clause, scaled so that its largest coefficient is 1. */
interface Inequality extends ScaledSum {
  clause: Clause;
}

/** The weights that some of an account's clauses allow. */
export class Region {
  readonly clauses: Clause[];
  readonly holdings: Float64Array;
  private readonly box: { min: Float64Array; max: Float64Array };
  private readonly owners: { min: (Clause | undefined)[]; max: (Clause | undefined)[] };
  private readonly inequalities: Inequality[] = [];
  private readonly caps: (DistanceCap & { clause: Clause })[] = [];

  constructor(clauses: Clause[], holdings: Float64Array) {
    const size = holdings.length;
    this.clauses = clauses;
    this.holdings = holdings;
    this.box = { min: new Float64Array(size).fill(-Infinity), max: new Float64Array(size).fill(Infinity) };
    this.owners = { min: new Array(size), max: new Array(size) };
    for (const clause of clauses) this.add(clause);
  }

  /** A proof that the region is empty, if it is. */
  refute(): Proof | undefined {
    const crossed = this.crossedBounds();
    if (crossed) return crossed;
    const prices = this.program().refutingPrices();
    return prices && this.prove(prices);
  }

  /** The same for other clauses of this account. */
  readonly refuteAmong: Refute = (clauses) => new Region(clauses, this.holdings).refute();

  /** The shortest proof that takes no search: bounds that cross, or one limit that the bounds put out of reach. */
  refuteByArithmetic(): Proof | undefined {
    const crossed = this.crossedBounds();
    if (crossed) return crossed;
    const count = this.inequalities.length + this.caps.length;
    let shortest: Proof | undefined;
    for (let i = 0; i < count; i++) {
      if (this.inequalities[i] && this.withinReach(this.inequalities[i])) continue;
      const proof = this.prove(new Float64Array(count).fill(1, i, i + 1));
      if (!proof || proof.excess <= BREACH_TOLERANCE) continue;
      if (!shortest || length(proof) < length(shortest)) shortest = proof;
    }
    return shortest;
  }

  program(watched?: Sum[]): TradeProgram {
    const { holdings, box, inequalities, caps } = this;
    return new TradeProgram({ holdings, box, inequalities, caps }, watched);
  }

  private add(clause: Clause): void {
    const { value, centre, assetsBelow } = clause;
    const sign = outward(clause);
    this.tighten(clause, clause);
    if (assetsBelow) this.tighten({ side: 'min', value: -value, assets: assetsBelow, centre }, clause);
    for (const sum of clause.sums) {
      const scale = sign / (maxAbs(sum.values) || 1);
      this.inequalities.push({ clause, sum, scale, max: scale * (value + (sum.origin ?? 0)) });
    }
    if (clause.distance) this.caps.push({ ...clause.distance, clause, max: value + clause.distance.leeway });
  }

  private tighten(box: Omit<Box, 'form'>, owner: Clause): void {
    const [bounds, owners] = [this.box[box.side], this.owners[box.side]];
    const sign = outward(box);
    for (const k of box.assets) {
      const bound = boundAt(box, k);
      if (sign * (bound - bounds[k]) > 0) continue;
      bounds[k] = bound;
      owners[k] = owner;
    }
  }

  private crossedBounds(): Proof | undefined {
    const { min, max } = this.box;
    let worst = 0;
    for (let k = 1; k < min.length; k++) if (min[k] - max[k] > min[worst] - max[worst]) worst = k;
    const [low, high, excess] = [this.owners.min[worst], this.owners.max[worst], min[worst] - max[worst]];
    if (!low || !high || excess <= BREACH_TOLERANCE) return undefined;
    return { excess, weights: new Map([low, high].map((clause) => [clause, 1])) };
  }

  private withinReach({ sum: { indices, values }, scale, max }: Inequality): boolean {
    let least = 0;
    for (let j = 0; j < indices.length; j++) {
      const slope = scale * values[j];
      if (slope !== 0) least += slope * (slope > 0 ? this.box.min : this.box.max)[indices[j]];
    }
    return least <= max;
  }

  /**
   * Adds up the inequalities and the caps at these prices, and minimises the result over the box asset by
   * asset. Nothing of the simplex method's arithmetic is trusted, so limits that can hold are never called a conflict.
   */
  private prove(prices: Float64Array): Proof | undefined {
    const { holdings, box } = this;
    const noise = NEGLIGIBLE * maxAbs(prices);
    const proof: Proof = { excess: 0, weights: new Map() };
    const slopes = new Float64Array(holdings.length);
    let magnitude = 0;
    const add = (term: number, clause?: Clause, weight = 0): void => {
      proof.excess += term;
      magnitude += Math.abs(term);
      if (clause && weight > noise) proof.weights.set(clause, (proof.weights.get(clause) ?? 0) + weight);
    };
    this.inequalities.forEach(({ clause, sum, scale, max }, i) => {
      if (prices[i] <= noise) return;
      for (let j = 0; j < sum.indices.length; j++) slopes[sum.indices[j]] += prices[i] * scale * sum.values[j];
      add(-prices[i] * max, clause, prices[i] * Math.abs(scale));
    });
    const tolls = this.caps.map(({ clause, centre, scale, max }, c): Toll => {
      const price = Math.max(0, prices[this.inequalities.length + c]);
      add(-price * max, clause, price);
      return { centre, rate: price * scale };
    });
    const steepest = sumOf(tolls, ({ rate }) => rate) + noise;
    for (let k = 0; k < slopes.length; k++) {
      const slope = slopes[k];
      const wanted = Math.abs(slope) > steepest ? -slope * Infinity : (cheapestCentre(tolls, k, slope) ?? holdings[k]);
      const weight = clamp(wanted, box.min[k], box.max[k]);
      if (!Number.isFinite(weight)) return undefined;
      const side = weight > wanted ? 'min' : 'max';
      const pressure = weight === wanted ? 0 : Math.abs(slope + tollSlope(tolls, k, weight, side));
      add(slope * weight + tollAt(tolls, k, weight), this.owners[side][k], pressure);
    }
    return proof.excess > 1e-12 * magnitude ? proof : undefined;
  }
}

/** A priced cap, which charges `rate × |y − centre|` on each weight. */
interface Toll {
  centre: Float64Array;
  rate: number;
}

function tollAt(tolls: Toll[], k: number, weight: number): number {
  return sumOf(tolls, ({ centre, rate }) => rate * Math.abs(weight - centre[k]));
}

/** The tolls' slope just past a bound, which is where relaxing the bound leads. */
function tollSlope(tolls: Toll[], k: number, weight: number, side: Side): number {
  return sumOf(tolls, ({ centre, rate }) => rate * (Math.sign(weight - centre[k]) || outward({ side })));
}

/** Where the tolls outweigh the slope, the least cost lies at one of their centres. */
function cheapestCentre(tolls: Toll[], k: number, slope: number): number | undefined {
  const cost = (weight: number): number => slope * weight + tollAt(tolls, k, weight);
  let best: number | undefined;
  for (const { centre } of tolls) if (best === undefined || cost(centre[k]) < cost(best)) best = centre[k];
  return best;
}

/** Single bounds do not count, because most of them drop out of a conflict later. */
function length(proof: Proof): number {
  return [...proof.weights.keys()].filter((clause) => !isSingleBound(clause)).length;
}
