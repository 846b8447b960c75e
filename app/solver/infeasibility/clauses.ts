import type { SparseRow } from '../../linalg/sparse-row.ts';
import { SIDES, type LimitSource, type Side } from '../../terms/limit-source.ts';
import type { AccountModel, LimitRow, Model } from '../../scenario/model.ts';
import type { Account } from '../../scenario/scenario.ts';

export type Sum = Pick<SparseRow, 'indices' | 'values'>;

/** One side of a limit: a single number in the scenario, which a manager can change. */
export interface Clause {
  name: string;
  source: LimitSource;
  side: Side;
  value: number;
  /** The assets whose weights it bounds one by one. */
  assets: number[];
  /** The sums that it bounds: several for "each sector". The turnover cap has neither assets nor sums. */
  sums: Sum[];
}

/** The way in which a clause's value moves when it is relaxed. */
export function outward({ side }: { side: Side }): number {
  return side === 'max' ? 1 : -1;
}

export function isTurnoverCap(clause: Clause): boolean {
  return clause.source.kind === 'maxTurnover';
}

export function isSingleBound(clause: Clause): boolean {
  return clause.source.kind === 'bounds';
}

/** `rows` come from one limit, and so share their range. */
export function rowClauses(rows: LimitRow[], name = rows[0].name): Clause[] {
  const [first] = rows;
  return SIDES.filter((side) => Number.isFinite(first[side])).map((side) => ({
    name,
    source: first.source,
    side,
    value: first[side],
    assets: [],
    sums: rows,
  }));
}

/**
 * The account's own `minWeight` or `maxWeight` also covers the assets whose single bound is tighter, because deleting
 * that bound brings it back. A conflict therefore names a single bound only where the bound makes the difference.
 */
function weightClauses(account: Account, built: AccountModel, model: Model, side: Side): Clause[] {
  const kind = side === 'min' ? 'minWeight' : 'maxWeight';
  const value = account[kind] ?? (side === 'min' ? 0 : 1);
  const general: Clause = { name: kind, source: { kind }, side, value, assets: [], sums: [] };
  const clauses = [general];
  const bounds = new Map(Object.entries(account.bounds ?? {}));
  model.assets.forEach(({ id }, k) => {
    const own = built[side][k];
    if (outward(general) * (own - value) <= 0) general.assets.push(k);
    if (bounds.get(id)?.[side] === undefined) return;
    const source: LimitSource = { kind: 'bounds', asset: id };
    clauses.push({ name: `bounds: ${id}`, source, side, value: own, assets: [k], sums: [] });
  });
  return clauses;
}

function sumClauses(account: Account, { rows }: AccountModel): Clause[] {
  const byTag = (account.tagLimits ?? []).flatMap(({ tag, value }, index) => {
    const own = rows.filter(({ source }) => source.kind === 'tagLimits' && source.index === index);
    return own.length === 0 ? [] : rowClauses(own, value === undefined ? `each ${tag}` : own[0].name);
  });
  return [...rows.filter((row) => row.source.kind !== 'tagLimits').flatMap((row) => rowClauses([row])), ...byTag];
}

export function accountClauses(account: Account, built: AccountModel, model: Model): Clause[] {
  const clauses = [
    ...sumClauses(account, built),
    ...SIDES.flatMap((side) => weightClauses(account, built, model, side)),
  ];
  if (account.maxTurnover === undefined) return clauses;
  const source: LimitSource = { kind: 'maxTurnover' };
  return [...clauses, { name: 'maxTurnover', source, side: 'max', value: account.maxTurnover, assets: [], sums: [] }];
}
