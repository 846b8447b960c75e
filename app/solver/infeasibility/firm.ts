import { sumOf } from '../../collections.ts';
import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { dot, maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import type { Model } from '../../scenario/model.ts';
import { outward } from '../../terms/range.ts';
import type { Clause } from './clauses.ts';
import type { Program, Region } from './region.ts';
import type { Proof } from './search.ts';
import { solveSmallProgram, tieBreaker } from './simplex.ts';

/** An account, or several with the same limits, and their share of the total budget. */
export interface Trader {
  region: Region;
  share: number;
}

/** More blocks need fewer rounds, and make each round's master program larger. */
const BLOCKS = 12;
/** The tableau entries that one question may take: a few seconds. It is counted, not timed, so that answers repeat. */
const EFFORT = 1e8;
/** However many accounts there are, a question may ask them all this often. */
const LEAST_ROUNDS = 8;
/** More firm limits than this are many for the master program. */
export const MANY = 40;

/**
 * Tests firm limits by Dantzig-Wolfe decomposition. A master program blends the positions that blocks of accounts have
 * offered so far and prices the limits that the blend misses; each account then offers its cheapest weights at those
 * prices. It ends with a blend that meets the limits, or with prices at which even the cheapest weights cost too much.
 */
export class FirmRegion {
  private readonly model: Model;
  private readonly blocks: { program: Program; share: number }[][];
  /** Positions as fractions of the total budget. They hold for any firm limits, so every test adds to one pool. */
  private readonly offers: { block: number; position: Float64Array }[] = [];
  private readonly answered = new Map<string, number>();

  private readonly roundEffort: number;
  private effortLeft = 0;
  /** Whether a test since `allowEffort` ended without an answer. */
  gaveUp = false;

  constructor(model: Model, members: Trader[]) {
    this.model = model;
    const count = Math.min(BLOCKS, members.length);
    const traders = members.map(({ region, share }) => ({ program: region.program(model.firmRows), share }));
    this.blocks = Array.from({ length: count }, (_, block) => traders.filter((_, at) => at % count === block));
    this.roundEffort = sumOf(traders, ({ program }) => program.size);
    this.leastCost(new Float64Array(model.assets.length));
    this.allowEffort();
  }

  /** Begins another question, which may take many tests. */
  allowEffort(): void {
    this.effortLeft = Math.max(EFFORT, LEAST_ROUNDS * this.roundEffort);
    this.gaveUp = false;
  }

  refute(clauses: Clause[]): Proof | undefined {
    const scales = clauses.map((clause) => outward(clause) / (maxAbs(clause.sums[0].values) || 1));
    const room = Float64Array.from(clauses, (clause, i) => (scales[i] * clause.value) / this.model.totalBudget);
    const prove = (prices: Float64Array): Proof | undefined => {
      const weights = new Map<Clause, number>();
      clauses.forEach((clause, i) => {
        if (prices[i] > 0) weights.set(clause, (prices[i] * Math.abs(scales[i])) / this.model.totalBudget);
      });
      const excess = this.leastCost(this.assetPrices(weights)) - dot(prices, room);
      return excess > BREACH_TOLERANCE ? { excess, weights } : undefined;
    };
    // Caps on every asset that add up to too little would take the master many rounds to see.
    const inAll =
      clauses.length > MANY && this.effortLeft > 0
        ? prove(room.map((_, i) => Number(clauses[i].side === 'max')))
        : undefined;
    if (inAll) return inAll;
    while (this.effortLeft > 0) {
      const prices = this.priceBreaches(clauses, scales, room);
      if (!prices) return undefined;
      const offered = this.offers.length;
      const proof = prove(prices);
      if (proof || this.offers.length === offered) return proof;
    }
    this.gaveUp = true;
    return undefined;
  }

  /** What a proof charges for holding each asset, for each unit of the total budget. */
  assetPrices(weights: Proof['weights']): Float64Array {
    const cost = new Float64Array(this.model.assets.length);
    for (const [clause, weight] of weights) {
      const [{ indices, values }] = clause.sums;
      const price = outward(clause) * weight * this.model.totalBudget;
      for (let j = 0; j < indices.length; j++) cost[indices[j]] += price * values[j];
    }
    return cost;
  }

  /** The least that the firm's positions can cost, or −∞ where that is unknown. Their offers join the pool. */
  private leastCost(cost: Float64Array): number {
    const key = cost.map((price) => Number(price.toPrecision(13))).join();
    const known = this.answered.get(key);
    if (known !== undefined) return known;
    this.effortLeft -= this.roundEffort;
    let total = 0;
    for (const [block, members] of this.blocks.entries()) {
      const position = new Float64Array(cost.length);
      for (const { program, share } of members) {
        const weights = program.cheapest(cost);
        this.gaveUp ||= !weights;
        if (!weights) return -Infinity;
        for (let g = 0; g < weights.indices.length; g++) position[weights.indices[g]] += share * weights.values[g];
      }
      this.offers.push({ block, position });
      total += dot(cost, position);
    }
    this.answered.set(key, total);
    return total;
  }

  /** Minimises the sum of breaches over blends of the offers. Gives nothing when a blend has none. */
  private priceBreaches(clauses: Clause[], scales: number[], room: Float64Array): Float64Array | undefined {
    const { offers } = this;
    const size = offers.length + clauses.length;
    this.effortLeft -= size * (clauses.length + BLOCKS) * (3 + clauses.length / 20);
    const cost = Float64Array.from({ length: size }, (_, j) => (j < offers.length ? 1e-12 * tieBreaker(j) : 1));
    const limits = clauses.map((clause, i): SparseRow => ({
      indices: Int32Array.from([...offers.keys(), offers.length + i]),
      values: Float64Array.from([...offers.map(({ position }) => scales[i] * rowValue(clause.sums[0], position)), -1]),
      min: -Infinity,
      max: room[i],
    }));
    const blends = this.blocks.map((_, block): SparseRow => ({
      indices: Int32Array.from(offers.keys()),
      values: Float64Array.from(offers, (offer) => (offer.block === block ? 1 : 0)),
      min: 1,
      max: 1,
    }));
    const upper = new Float64Array(size).fill(Infinity);
    const outcome = solveSmallProgram({ cost, upper, rows: [...limits, ...blends] });
    this.gaveUp ||= outcome.status !== 'optimal';
    if (outcome.status !== 'optimal') return undefined;
    if (outcome.x.subarray(offers.length).every((breach) => breach <= BREACH_TOLERANCE)) return undefined;
    // Rounding takes the tie-breaking costs out of the prices again.
    return outcome.prices.slice(0, clauses.length).map((price) => Math.max(0, Number(price.toFixed(10))));
  }
}
