import { sum, sumOf } from '../collections.ts';
import { formatNumber } from '../format.ts';
import { addScaled, difference } from '../linalg/vector.ts';
import { accountSlice, type Model } from '../scenario/model.ts';
import type { Run } from '../run/run.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { sumOver, tagGroups, type TagGroup } from './exposures.ts';
import { hasBenchmark, NEGLIGIBLE_WEIGHT } from './figures.ts';
import { spellAmount } from './wording.ts';

export const GRID_MEASURES = ['target', 'trade', 'holdings', 'active'] as const;
export const GRID_ORDERS = ['budget', 'riskAversion'] as const;

/** The most that can be labelled in a window of 1280 × 720. */
export const GRID_ROWS = 32;
export const GRID_COLUMNS = 40;
const SMALLEST_BAND = 5;
const ORDER_NAMES = { budget: 'Value', riskAversion: 'Risk aversion' };

/** Places `from` up to, but not including, `to` in the ordered list of accounts. */
export interface Band {
  from: number;
  to: number;
}

export interface GridOptions {
  /** An account without a benchmark has `active` weights of 0. */
  measure?: (typeof GRID_MEASURES)[number];
  /** Largest budget first, or lowest risk aversion first. */
  order?: (typeof GRID_ORDERS)[number];
  /** Makes a column of each value of this tag instead of each asset. */
  tag?: string;
  band?: Band;
  /** Which `GRID_COLUMNS` columns, counted from 0. */
  page?: number;
}

export interface GridRow extends Band {
  label: string;
  /** Absent when the row is the budget-weighted mean of several accounts. */
  account?: string;
  /** Fractions of the row's budget: one a column, and the sum over all assets, on this page or not. */
  values: number[];
  total: number;
  /** The part of that sum that comes from negative columns, as a positive number. */
  short: number;
}

export interface GridColumn {
  label: string;
  /** In the market's list of assets, or among the tag's values: it fixes the column's colour. */
  position: number;
}

/** A legible part of the account-by-asset matrix: accounts in bands, and the largest columns first. */
export interface AllocationGrid {
  measure: (typeof GRID_MEASURES)[number];
  tag?: string;
  /** What the figures in the rows' labels are, when the rows are bands. */
  bandedBy?: string;
  rows: GridRow[];
  columns: GridColumn[];
  /** The place of the first column among all `columnCount` that are not empty. */
  firstColumn: number;
  columnCount: number;
}

function splitBand({ from, to }: Band): Band[] {
  const count = to - from;
  const size = count <= GRID_ROWS ? 1 : Math.max(SMALLEST_BAND, Math.ceil(count / GRID_ROWS));
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => ({
    from: from + i * size,
    to: Math.min(to, from + (i + 1) * size),
  }));
}

function measureOf({ model, allocation }: Run, measure: AllocationGrid['measure'], v: number): Float64Array {
  const { holdings, benchmark } = model.accounts[v];
  const target = accountSlice(model, allocation.weights, v);
  if (measure === 'active') return difference(target, hasBenchmark(model.accounts[v]) ? benchmark : target);
  return measure === 'trade' ? difference(target, holdings) : measure === 'target' ? target : holdings;
}

function meanOf(run: Run, measure: AllocationGrid['measure'], members: number[]): Float64Array {
  const { accounts, assets } = run.model;
  const budget = sumOf(members, (v) => accounts[v].budget);
  const mean = new Float64Array(assets.length);
  for (const v of members) addScaled(mean, accounts[v].budget / budget, measureOf(run, measure, v));
  return mean;
}

function orderAccounts({ accounts }: Model, order: GridOptions['order']): number[] {
  const key = (v: number): number => (order === 'riskAversion' ? accounts[v].riskAversion : -accounts[v].budget);
  return [...accounts.keys()].sort((u, v) => key(u) - key(v));
}

function bandLabel(run: Run, members: number[], order: GridOptions['order']): string {
  const [first, last] = [members[0], members[members.length - 1]].map((v) => {
    const { budget, riskAversion } = run.model.accounts[v];
    return order === 'riskAversion' ? formatNumber(riskAversion, 2) : spellAmount(budget, currencyOf(run.scenario));
  });
  return `${first === last ? first : `${first} to ${last}`} · ${formatNumber(members.length)} accounts`;
}

/** Columns are ranked by their mean size over the rows, so that a small account's holdings count as a large one's do. */
function rankColumns(groups: TagGroup[], means: Float64Array[]): (TagGroup & { position: number })[] {
  return groups
    .map((group, position) => {
      const size = sumOf(means, (mean) => Math.abs(sumOver(group.members, mean)));
      return { ...group, position, size };
    })
    .filter(({ size }) => size >= NEGLIGIBLE_WEIGHT)
    .sort((a, b) => b.size - a.size);
}

export function allocationGrid(run: Run, options: GridOptions = {}): AllocationGrid {
  const { model } = run;
  const { measure = 'target', order = 'budget', tag, band, page = 0 } = options;
  const ordered = orderAccounts(model, order);
  const inRange = band && band.from < band.to && band.to <= ordered.length;
  const bands = splitBand(inRange ? band : { from: 0, to: ordered.length });
  const members = bands.map(({ from, to }) => ordered.slice(from, to));
  const means = members.map((accounts) => meanOf(run, measure, accounts));
  const groups =
    tag === undefined ? model.assets.map(({ id }, k) => ({ name: id, members: [k] })) : tagGroups(model.assets, tag);
  const ranked = rankColumns(groups, means);
  const firstColumn = page * GRID_COLUMNS < ranked.length ? page * GRID_COLUMNS : 0;
  const shown = ranked.slice(firstColumn, firstColumn + GRID_COLUMNS);
  const rows = bands.map((range, i) => {
    const account = members[i].length === 1 ? model.accounts[members[i][0]].id : undefined;
    return {
      ...range,
      label: account ?? bandLabel(run, members[i], order),
      account,
      values: shown.map((column) => sumOver(column.members, means[i])),
      total: sum(means[i]),
      short: sumOf(groups, ({ members: assets }) => Math.max(0, -sumOver(assets, means[i]))),
    };
  });
  const columns = shown.map(({ name, position }) => ({ label: name, position }));
  const bandedBy = rows[0].account === undefined ? ORDER_NAMES[order] : undefined;
  return { measure, tag, bandedBy, rows, columns, firstColumn, columnCount: ranked.length };
}
