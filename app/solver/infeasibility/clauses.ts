import { groupBy } from '../../collections.ts';
import { symmetricPart } from '../../linalg/matrix-facts.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import type { AccountModel, LimitRow } from '../../scenario/model.ts';
import { byForm, type Box, type Form, type L1Row, type QuadraticRow } from '../../terms/forms.ts';
import { hasShape, type Constraint, type LimitSource } from '../../terms/limits.ts';
import { outward, SIDES, type Side } from '../../terms/range.ts';
import { statedBound } from '../../terms/relative.ts';

/** Its bounds are counted from `origin`, if it has one. */
export type Sum = Pick<SparseRow, 'indices' | 'values'> & Pick<LimitRow, 'origin'>;

/** One side of a limit: a single number in the scenario, which a manager can change. */
export interface Clause {
  name: string;
  source: LimitSource;
  side: Side;
  value: number;
  /** The assets whose weights it bounds one by one. */
  assets: Int32Array;
  /** What those bounds are counted from, if not 0. */
  centre?: Float64Array;
  /** It bounds the distance from that centre either way. These then are the assets that it bounds from below. */
  assetsBelow?: Int32Array;
  /** The sums that it bounds: several for "each sector". */
  sums: Sum[];
  /** The distance from a centre that it caps, such as turnover. */
  distance?: Pick<L1Row, 'centre' | 'scale'> & { leeway: number };
  /** The risk that it caps, such as tracking error. */
  risk?: Pick<QuadraticRow, 'matrix' | 'centre'>;
}

const NO_ASSETS = new Int32Array();

/** A ban on trading has no figure that could be relaxed. */
export function isBan({ source }: Pick<Clause, 'source'>): boolean {
  return hasShape(source.kind, 'rule');
}

export function isSingleBound(clause: Clause): boolean {
  return 'asset' in clause.source;
}

/** Without the caps on risk that have no part in a conflict, which may have conflicts of their own. */
export function withoutOtherRisks(clauses: Clause[], conflict: Clause[]): Clause[] {
  return clauses.filter((clause) => !clause.risk || conflict.includes(clause));
}

/** `rows` come from one limit, and so share their range. */
export function rowClauses(rows: LimitRow[]): Clause[] {
  const [first] = rows;
  return SIDES.filter((side) => Number.isFinite(first[side])).map((side) => ({
    name: first.family ?? first.name,
    source: first.source,
    side,
    value: statedBound(first, side),
    assets: NO_ASSETS,
    sums: rows,
  }));
}

/** Mirrored boxes come from one figure, and so make one clause. */
function boxClauses(boxes: Constraint<Box>[]): Clause[] {
  return boxes.flatMap(({ name, source, side, value, assets, centre, mirrored }) => {
    const clause = { name, source, side, value, assets, centre, sums: [] };
    if (!mirrored) return [clause];
    const twin = boxes.find((box) => box.source.kind === source.kind && box.side !== side);
    if (side === 'max') return [{ ...clause, assetsBelow: twin?.assets }];
    return twin ? [] : [{ ...clause, side: 'max', value: -value, assets: NO_ASSETS, assetsBelow: assets }];
  });
}

function distanceClause({ name, source, max, centre, scale, leeway = 0 }: Constraint<L1Row>): Clause {
  const value = leeway === 0 ? max : Number((max - leeway).toFixed(14));
  return { name, source, side: 'max', value, assets: NO_ASSETS, sums: [], distance: { centre, scale, leeway } };
}

function riskClause({ name, source, max, matrix, centre }: Constraint<QuadraticRow>): Clause {
  const risk = { matrix: symmetricPart(matrix), centre };
  return { name, source, side: 'max', value: max, assets: NO_ASSETS, sums: [], risk };
}

/** Single bounds stand in the order of assets, so that the order in which they were typed changes no conflict. */
export function accountClauses({ constraints }: AccountModel): Clause[] {
  const { linear, box, l1, quadratic } = byForm(constraints);
  const place = (clause: Clause): number => (isSingleBound(clause) ? clause.assets[0] : -1);
  const clauses: Record<Form['form'], Clause[]> = {
    linear: [...groupBy(linear, ({ source }) => JSON.stringify(source)).values()].flatMap(rowClauses),
    box: boxClauses(box).sort((a, b) => outward(a) - outward(b) || place(a) - place(b)),
    l1: l1.map(distanceClause),
    quadratic: quadratic.map(riskClause),
  };
  return Object.values(clauses).flat();
}
