import type { SparseRow } from '../../linalg/sparse-row.ts';
import { clamp, maxAbs } from '../../linalg/vector.ts';
import { l1Value, type L1Row } from '../../terms/forms.ts';
import type { Sum } from './clauses.ts';
import { solveSmallProgram, tieBreaker, type SmallOutcome } from './simplex.ts';

/** `scale × sum ≤ max`. */
export interface ScaledSum {
  sum: Sum;
  scale: number;
  max: number;
}

export type DistanceCap = Omit<L1Row, 'form'>;

export interface Restrictions {
  holdings: Float64Array;
  box: { min: Float64Array; max: Float64Array };
  inequalities: ScaledSum[];
  caps: DistanceCap[];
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
 * Cuts the way of asset `k` from `start` to `end` at the caps' centres, and adds each piece's length to the room for
 * its kind. A kind has a bit for each cap that the piece moves towards.
 */
function addPieces(caps: DistanceCap[], k: number, start: number, end: number, add: AddRoom): void {
  const direction = Math.sign(end - start);
  for (let from = start; from !== end;) {
    let [to, kind] = [end, 0];
    for (let c = 0; c < caps.length; c++) {
      const centre = caps[c].centre[k];
      if (direction * (centre - from) <= 0) continue;
      kind |= 1 << c;
      if (direction * (centre - to) < 0) to = centre;
    }
    add(kind, Math.abs(to - from));
    from = to;
  }
}

type AddRoom = (kind: number, length: number) => void;

/**
 * An account's restrictions as a linear program in purchases, then sales, from the point of the box that is nearest to
 * its holdings. Assets that no sum tells apart trade as one, which is exact and turns hundreds of assets into a few.
 * Purchases and sales come again for each kind of piece. Pieces that near a centre cost less, so they fill first.
 */
export class TradeProgram {
  /** The first asset of each group. */
  private readonly leaders: number[];
  private readonly start: Float64Array;
  private readonly upper: Float64Array;
  private readonly rows: SparseRow[];

  /** Groups also respect the `watched` sums, from which costs may be made. */
  constructor({ holdings, box, inequalities, caps }: Restrictions, watched: Sum[] = []) {
    const { groupOf, leaders } = groupAssets(holdings.length, [...inequalities.map(({ sum }) => sum), ...watched]);
    const count = leaders.length;
    this.leaders = leaders;
    this.start = new Float64Array(count);
    const nearest = holdings.map((held, k) => clamp(held, box.min[k], box.max[k]));
    const upper = new Float64Array(2 * count * 2 ** caps.length);
    let kinds = 1;
    const roomIn =
      (first: number): AddRoom =>
      (kind, length) => {
        upper[2 * count * kind + first] += length;
        kinds = Math.max(kinds, kind + 1);
      };
    nearest.forEach((start, k) => {
      this.start[groupOf[k]] += start;
      addPieces(caps, k, start, Math.max(start, box.max[k]), roomIn(groupOf[k]));
      addPieces(caps, k, start, Math.min(start, box.min[k]), roomIn(count + groupOf[k]));
    });
    this.upper = upper.slice(0, 2 * count * kinds);
    const capRows = caps.map((cap, c) => ({
      values: this.upper.map((_, j) => (Math.floor(j / (2 * count)) & (1 << c) ? -cap.scale : cap.scale)),
      max: cap.max - l1Value(cap, nearest),
    }));
    const indices = Int32Array.from(this.upper.keys());
    const rows = [...inequalities.map((inequality) => this.row(inequality, groupOf)), ...capRows];
    this.rows = rows.map((row) => ({ indices, min: -Infinity, ...row }));
  }

  /** The entries of its tableau, as a measure of the work that a solve takes. */
  get size(): number {
    return this.upper.length * (this.rows.length + 5);
  }

  /** Prices that show the restrictions to be infeasible, if they are: one an inequality, then one a cap. */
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
    const values = start.slice();
    outcome.x.forEach((moved, j) => (values[j % start.length] += this.directionOf(j) * moved));
    return { indices: new Int32Array(leaders), values };
  }

  /** 1 for a purchase, and −1 for a sale. */
  private directionOf(variable: number): number {
    return variable % (2 * this.start.length) < this.start.length ? 1 : -1;
  }

  /** What a unit of each variable adds to a sum with these coefficients, by group. */
  private byVariable(coefficients: Float64Array): Float64Array {
    return this.upper.map((_, j) => this.directionOf(j) * coefficients[j % coefficients.length]);
  }

  private row({ sum, scale, max }: ScaledSum, groupOf: Int32Array): { values: Float64Array; max: number } {
    const coefficients = new Float64Array(this.start.length);
    for (let j = 0; j < sum.indices.length; j++) coefficients[groupOf[sum.indices[j]]] = scale * sum.values[j];
    const room = coefficients.reduce((left, coefficient, g) => left - coefficient * this.start[g], max);
    return { values: this.byVariable(coefficients), max: room };
  }

  private solve(tradeCost: number, slopes = this.start.map(() => 0)): SmallOutcome {
    const cost = this.byVariable(slopes).map((slope, j) => tradeCost * tieBreaker(j) + slope);
    return solveSmallProgram({ cost, upper: this.upper, rows: this.rows });
  }
}
