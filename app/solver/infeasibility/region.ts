import { sumOf } from '../../collections.ts';
import { clamp, dot, maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import { boundAt, type Box, type QuadraticRow } from '../../terms/forms.ts';
import { outward, type Side } from '../../terms/range.ts';
import { tangentAt } from '../certificate/tangents.ts';
import { isSingleBound, type Clause, type Sum } from './clauses.ts';
import { RiskProgram, Workshop } from './risk-program.ts';
import type { Proof, Refute } from './search.ts';
import { NEGLIGIBLE } from './simplex.ts';
import { TradeProgram, type DistanceCap, type Restrictions, type ScaledSum } from './trade-program.ts';

/** A sum of a clause, scaled so that its largest coefficient is 1. */
interface Inequality extends ScaledSum {
  clause: Clause;
}

/** What finds an account's cheapest weights. `size` measures the work that this takes. */
export type Program = Pick<TradeProgram, 'cheapest' | 'size'>;

/** The solver gives a cap on risk more room than this, so a cap that is missed by less is no conflict. */
const LEAST_EXCESS_RISK = 0.2 * BREACH_TOLERANCE;

/** The weights that some of an account's clauses allow. */
export class Region {
  readonly clauses: Clause[];
  readonly holdings: Float64Array;
  private readonly box: { min: Float64Array; max: Float64Array };
  private readonly owners: { min: (Clause | undefined)[]; max: (Clause | undefined)[] };
  private readonly inequalities: Inequality[] = [];
  private readonly caps: (DistanceCap & { clause: Clause })[] = [];
  private readonly risks: (QuadraticRow & { clause: Clause })[] = [];
  private readonly workshop: Workshop;

  constructor(clauses: Clause[], holdings: Float64Array, workshop = new Workshop()) {
    this.workshop = workshop;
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
    for (let r = 0; r < this.risks.length; r++) {
      const least = this.riskProgram().leastRisk(r);
      if (!least) break;
      const proof = this.proveByTangents(least.weights, least.prices, r);
      if (proof || r === this.risks.length - 1) return proof;
    }
    const prices = new TradeProgram(this.restrictions).refutingPrices();
    return prices && this.prove(prices);
  }

  /** The region of other clauses of this account. */
  among(clauses: Clause[]): Region {
    return new Region(clauses, this.holdings, this.workshop);
  }

  /** Whether this many more tests of caps on risk are within the check's effort. */
  canAfford(tests: number): boolean {
    return tests * this.riskProgram().size <= this.workshop.effortLeft;
  }

  readonly refuteAmong: Refute = (clauses) => this.among(clauses).refute();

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

  /** Costs may be made from the `watched` sums. */
  program(watched: Sum[]): Program {
    return this.risks.length > 0 ? this.riskProgram() : new TradeProgram(this.restrictions, watched);
  }

  private get restrictions(): Restrictions {
    const { holdings, box, inequalities, caps } = this;
    return { holdings, box, inequalities, caps };
  }

  private riskProgram(): RiskProgram {
    return new RiskProgram(this.restrictions, this.risks, this.workshop);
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
    if (clause.risk) this.risks.push({ ...clause.risk, form: 'quadratic', clause, max: value });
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

  /** A cap on risk implies its tangent plane anywhere. At the least risk of cap `last`, that plane loses nothing. */
  private proveByTangents(weights: Float64Array, prices: Float64Array, last: number): Proof | undefined {
    const risks = this.risks.slice(0, last + 1);
    const tangents = risks.map((risk) => tangentAt(risk, weights));
    const least = tangents[last].value;
    if (least - risks[last].max <= LEAST_EXCESS_RISK) return undefined;
    const indices = Int32Array.from(weights.keys());
    const planes = risks.map(({ clause, centre, max }, r): Inequality => {
      const { gradient, value } = tangents[r];
      const values = gradient.map((slope) => slope / (value || 1));
      return { clause, sum: { indices, values }, scale: 1, max: max + dot(values, centre) };
    });
    const first = prices.length - planes.length;
    const inRisk = prices.map((price, i) => (price * (i < first ? 1 : tangents[i - first].value)) / least);
    return this.prove(inRisk, planes);
  }

  /**
   * Adds up the inequalities, the caps and any `planes` at these prices, and minimises the result over the box asset by
   * asset. Nothing of the simplex method's arithmetic is trusted, so limits that can hold are never called a conflict.
   */
  private prove(prices: Float64Array, planes: Inequality[] = []): Proof | undefined {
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
    const addInequality = ({ clause, sum, scale, max }: Inequality, price: number): void => {
      if (price <= noise) return;
      for (let j = 0; j < sum.indices.length; j++) slopes[sum.indices[j]] += price * scale * sum.values[j];
      add(-price * max, clause, price * Math.abs(scale));
    };
    this.inequalities.forEach((inequality, i) => addInequality(inequality, prices[i]));
    planes.forEach((plane, i) => addInequality(plane, prices[prices.length - planes.length + i]));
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
