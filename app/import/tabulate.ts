import { ownEntry } from '../collections.ts';
import { COST_KEYS, type CostKey } from '../terms/costs.ts';
import { limitKeys, type KeyOf } from '../terms/limits.ts';
import { SIDES } from '../terms/range.ts';
import { namesOf } from '../terms/tags.ts';
import {
  isHistoryTable,
  type AccountTerms,
  type AssetDetails,
  type Dataset,
  type OwnMatrix,
  type Position,
  type Positions,
} from './datasets/dataset.ts';
import { IDENTIFIERS, type Identifier } from '../scenario/identity.ts';
import type { HistoryTable, Role } from './datasets/history-table.ts';

/** null is a missing value. */
export type Value = string | number | null;

/** A dataset as one plain table, whose rows are made on demand since a preview needs only a few. */
export interface PlainTable {
  columns: string[];
  rowCount: number;
  row(at: number): Value[];
}

const ROLE_NAMES: Record<Role, string> = {
  adjusted: 'adjusted',
  close: 'close',
  returns: 'return',
  volume: 'volume',
  tradedValue: 'traded value',
};

function ofHistory({ dates, series }: HistoryTable): PlainTable {
  const oneRole = series.every(({ role }) => role === series[0].role);
  return {
    columns: ['date', ...series.map(({ id, role }) => (oneRole ? id : `${id} ${ROLE_NAMES[role]}`))],
    rowCount: dates.length,
    row: (at) => [dates[at], ...series.map(({ values }) => (Number.isNaN(values[at]) ? null : values[at]))],
  };
}

type Field<Item> = [name: string, read: (item: Item) => Value | undefined];

/** Leaves out the fields that no item has. */
function ofItems<Item>(items: Item[], fields: Field<Item>[]): PlainTable {
  const used = fields.filter(([, read]) => items.some((item) => read(item) !== undefined));
  return {
    columns: used.map(([name]) => name),
    rowCount: items.length,
    row: (at) => used.map(([, read]) => read(items[at]) ?? null),
  };
}

function ownFields<Item extends Partial<Record<Key, Value>>, Key extends string>(...keys: Key[]): Field<Item>[] {
  return keys.map((key) => [key, (item) => item[key]]);
}

function ofPositions({ kind, portfolios }: Positions): PlainTable {
  const lines = portfolios.flatMap(({ account, positions }) => positions.map((position) => ({ account, position })));
  const isWeighted = lines.some(({ position }) => position.weight !== undefined);
  const keys = ['shares', 'value', 'weight', 'currency', 'face', 'instrument'] as const;
  return ofItems(lines, [
    [kind === 'model' ? 'model' : 'account', ({ account }) => account],
    ['asset', ({ position }) => (position.cash ? `cash (${position.asset})` : position.asset)],
    ...keys.map((key): Field<(typeof lines)[number]> => [key, ({ position }) => position[key]]),
    // A fund's own weights beside its shares are only shown, and so give way to weights that count.
    ['weight', ({ position }) => (isWeighted ? undefined : position.statedWeight)],
  ]);
}

/** What a file says of its positions besides their amounts: which securities they are, and their tax lots. */
export function tabulateDetails(dataset: Dataset): [name: 'securities' | 'lots', table: PlainTable][] {
  if (!('portfolios' in dataset)) return [];
  const securities = new Map<string, Position>();
  for (const { positions } of dataset.portfolios)
    for (const position of positions)
      if (IDENTIFIERS.some((key) => position[key] !== undefined)) securities.set(position.asset, position);
  const lots = dataset.portfolios.flatMap(({ account, positions }) =>
    positions.flatMap(({ asset, lots = [] }) =>
      lots.map((lot) => ({ account, asset, ...lot, costPerShare: lot.cost })),
    ),
  );
  const tables: ReturnType<typeof tabulateDetails> = [
    ['securities', ofItems([...securities.values()], ownFields('asset', 'name', ...IDENTIFIERS))],
    ['lots', ofItems(lots, ownFields('account', 'asset', 'acquired', 'shares', 'costPerShare'))],
  ];
  return tables.filter(([, { rowCount }]) => rowCount > 0);
}

function ofAccounts({ accounts }: AccountTerms): PlainTable {
  type Row = AccountTerms['accounts'][number];
  const subjects = [...new Set(accounts.flatMap(({ ranges }) => ranges.map(({ subject }) => subject)))].sort();

  return ofItems(accounts, [
    ['account', ({ id }) => id],
    ...ownFields<Row, 'budget' | 'riskAversion' | KeyOf<'number'> | 'mandate'>(
      'budget',
      'riskAversion',
      ...limitKeys('number'),
      'mandate',
    ),
    ...limitKeys('range').flatMap((key) =>
      SIDES.map((side): Field<Row> => [`${side} ${key}`, (row) => row[key]?.[side]]),
    ),
    ...subjects.flatMap((subject) =>
      SIDES.map((side): Field<Row> => [
        `${side} ${subject}`,
        ({ ranges }) => ranges.find((range) => range.subject === subject)?.[side],
      ]),
    ),
    ['number', ({ id, number }) => (number === id ? undefined : number)],
    ...ownFields<Row, 'name' | 'model' | 'cashFlow'>('name', 'model', 'cashFlow'),
  ]);
}

function ofAssets({ assets }: AssetDetails): PlainTable {
  type Row = AssetDetails['assets'][number];
  const group = (key: 'tags' | 'scores', label: string): Field<Row>[] =>
    namesOf(assets, key)
      .sort()
      .map((name) => [`${name} (${label})`, (asset) => ownEntry<Value>(asset[key], name)]);
  return ofItems(assets, [
    ['asset', ({ id }) => id],
    ...ownFields<Row, Identifier | 'name' | 'price' | CostKey | 'tradedValue' | 'lotSize'>(
      'name',
      'price',
      ...COST_KEYS,
      'tradedValue',
      'lotSize',
      ...IDENTIFIERS,
    ),
    ...group('tags', 'tag'),
    ...group('scores', 'score'),
  ]);
}

function ofMatrix({ ids, matrix, factors = [] }: OwnMatrix): PlainTable {
  const { dense, loadings, diagonal } = matrix;
  return {
    columns: ['asset', ...(dense ? ids : factors), ...(diagonal ? ['diagonal'] : [])],
    rowCount: ids.length,
    row: (at) => [ids[at], ...((dense ?? loadings)?.[at] ?? []), ...(diagonal ? [diagonal[at]] : [])],
  };
}

export function tabulate(dataset: Dataset): PlainTable {
  if (isHistoryTable(dataset)) return ofHistory(dataset);
  if ('portfolios' in dataset) return ofPositions(dataset);
  if (dataset.kind === 'accounts') return ofAccounts(dataset);
  if (dataset.kind === 'assets') return ofAssets(dataset);
  if ('matrix' in dataset) return ofMatrix(dataset);
  const { ids, values } = dataset;
  return { columns: ['asset', 'expectedReturn'], rowCount: ids.length, row: (at) => [ids[at], values[at]] };
}
