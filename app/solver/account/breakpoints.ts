import type { FeasibleSet } from './feasible-set.ts';

/**
 * A set's costs as the kernel takes them. Weight `k` owns the entries from `starts[k]` to `starts[k + 1]`: at least one,
 * in rising order of `at`. With all kinks summed, each unit of a move down from an entry costs `below`, and of a move
 * up `above`. The centre of every ℓ1 row is an entry, since the row's multiplier puts a kink there.
 */
export interface BreakpointTable {
  starts: Int32Array;
  at: ArrayLike<number>;
  below: ArrayLike<number>;
  above: ArrayLike<number>;
}

/** Whether the set's own vectors are already a table, with one entry for each weight, at its holding. */
export function kinksOnlyAtHoldings({ holdings, l1Rows, kinks }: FeasibleSet): boolean {
  return (
    kinks.length <= 1 && kinks.every(({ at }) => at === holdings) && l1Rows.every(({ centre }) => centre === holdings)
  );
}

/** The distinct points at which the slope of weight `k` may jump, in rising order. */
function breakpointsOf({ holdings, l1Rows, kinks, sided }: FeasibleSet, k: number): number[] {
  const points = sided ? [holdings[k]] : [];
  const insert = (point: number): void => {
    if (points.includes(point)) return;
    let place = points.length;
    for (; place > 0 && points[place - 1] > point; place--) points[place] = points[place - 1];
    points[place] = point;
  };
  for (const { centre } of l1Rows) insert(centre[k]);
  for (const { at, below, above } of kinks) if (below[k] + above[k] !== 0) insert(at[k]);
  return points.length > 0 ? points : [holdings[k]];
}

export function mergeBreakpoints(set: FeasibleSet): BreakpointTable {
  const size = set.holdings.length;
  const starts = new Int32Array(size + 1);
  const [at, below, above]: number[][] = [[], [], []];
  for (let k = 0; k < size; k++) {
    for (const point of breakpointsOf(set, k)) {
      let down = 0;
      let up = 0;
      for (const kink of set.kinks) {
        down += point <= kink.at[k] ? kink.below[k] : -kink.above[k];
        up += point >= kink.at[k] ? kink.above[k] : -kink.below[k];
      }
      at.push(point);
      below.push(down);
      above.push(up);
    }
    starts[k + 1] = at.length;
  }
  return { starts, at, below, above };
}
