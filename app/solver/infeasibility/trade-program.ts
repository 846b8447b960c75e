import type { SparseRow } from '../../linalg/sparse-row.ts';
import { clamp, maxAbs } from '../../linalg/vector.ts';
import type { Sum } from './clauses.ts';
import { solveSmallProgram, tieBreaker, type SmallOutcome } from './simplex.ts';

/** `scale × sum ≤ max`. */
export interface ScaledSum {
  sum: Sum;
  scale: number;
  max: number;
}

export interface Restrictions {
  holdings: Float64Array;
  box: { min: Float64Array; max: Float64Array };
  inequalities: ScaledSum[];
  maxTurnover?: number;
}

/** Small enough to leave a cost's minimum as it is, to within rounding. */
const TIE_BREAK = 1e-11;

/** Numbers the assets so that two share a number only if every sum gives them the same coefficient. */
function groupAssets(size: number, sums: Sum[]): { groupOf: Int32Array; leaders: number[] } {
  const groupOf = new Int32Array(size);
  const splitOff = [0];
  const splitValue = [0];
  for (const { indices, values } of sums) {
    const firstNew = splitOff.length;
    for (let j = 0; j < indices.length; j++) {
      const old = groupOf[indices[j]];
      if (splitOff[old] < firstNew || splitValue[old] !== values[j]) {
        splitOff[old] = splitOff.push(0) - 1;
        splitValue.push(0);
        splitValue[old] = values[j];
      }
      groupOf[indices[j]] = splitOff[old];
    }
  }
  const renumbered = new Int32Array(splitOff.length).fill(-1);
  const leaders: number[] = [];
  for (let k = 0; k < size; k++) {
    if (renumbered[groupOf[k]] < 0) renumbered[groupOf[k]] = leaders.push(k) - 1;
    groupOf[k] = renumbered[groupOf[k]];
  }
  return { groupOf, leaders };
}

/**
 * An account's restrictions as a linear program in purchases, then sales, from the point of the box that is nearest to
 * its holdings. Assets that no sum tells apart trade as one, which is exact and turns hundreds of assets into a few.
 */
export class TradeProgram {
  /** The first asset of each group. */
  private readonly leaders: number[];
  private readonly start: Float64Array;
  private readonly upper: Float64Array;
  private readonly rows: SparseRow[];

  /** Groups also respect the `watched` sums, from which costs may be made. */
  constructor({ holdings, box, inequalities, maxTurnover }: Restrictions, watched: Sum[] = []) {
    const { groupOf, leaders } = groupAssets(holdings.length, [...inequalities.map(({ sum }) => sum), ...watched]);
    const count = leaders.length;
    this.leaders = leaders;
    this.start = new Float64Array(count);
    this.upper = new Float64Array(2 * count);
    let traded = 0;
    for (let k = 0; k < holdings.length; k++) {
      const nearest = clamp(holdings[k], box.min[k], box.max[k]);
      this.start[groupOf[k]] += nearest;
      this.upper[groupOf[k]] += Math.max(0, box.max[k] - nearest);
      this.upper[count + groupOf[k]] += Math.max(0, nearest - box.min[k]);
      traded += Math.abs(nearest - holdings[k]);
    }
    const indices = new Int32Array(2 * count).map((_, j) => j);
    this.rows = inequalities.map((inequality) => ({ indices, min: -Infinity, ...this.row(inequality, groupOf) }));
    if (maxTurnover === undefined) return;
    const values = new Float64Array(2 * count).fill(0.5);
    this.rows.push({ indices, values, min: -Infinity, max: maxTurnover - traded / 2 });
  }

  /** The entries of its tableau, as a measure of the work that a solve takes. */
  get size(): number {
    return this.upper.length * (this.rows.length + 5);
  }

  /** Prices that show the restrictions to be infeasible, if they are: one an inequality, then one for turnover. */
  refutingPrices(): Float64Array | undefined {
    const outcome = this.solve(1);
    return outcome.status === 'infeasible' ? outcome.prices : undefined;
  }

  /**
   * The weights that minimise `cost'y` and, among those, trade little. Every weight must be bounded. A group's whole
   * weight stands at its first asset, which is all that the watched sums can see.
   */
  cheapest(cost: Float64Array): Sum | undefined {
    const { leaders, start } = this;
    const slopes = start.map((_, g) => cost[leaders[g]]);
    const outcome = this.solve(TIE_BREAK * (maxAbs(slopes) || 1), slopes);
    if (outcome.status !== 'optimal') return undefined;
    const values = start.map((weight, g) => weight + outcome.x[g] - outcome.x[start.length + g]);
    return { indices: new Int32Array(leaders), values };
  }

  private row({ sum, scale, max }: ScaledSum, groupOf: Int32Array): { values: Float64Array; max: number } {
    const count = this.start.length;
    const values = new Float64Array(2 * count);
    for (let j = 0; j < sum.indices.length; j++) values[groupOf[sum.indices[j]]] = scale * sum.values[j];
    let room = max;
    for (let g = 0; g < count; g++) {
      values[count + g] = -values[g];
      room -= values[g] * this.start[g];
    }
    return { values, max: room };
  }

  private solve(tradeCost: number, slopes?: Float64Array): SmallOutcome {
    const count = this.start.length;
    const cost = new Float64Array(2 * count);
    for (let g = 0; g < count; g++) {
      cost[g] = tradeCost * tieBreaker(g) + (slopes?.[g] ?? 0);
      cost[count + g] = tradeCost * tieBreaker(count + g) - (slopes?.[g] ?? 0);
    }
    return solveSmallProgram({ cost, upper: this.upper, rows: this.rows });
  }
}
