import { pricesOf } from '../../scenario/positions.ts';
import { currencyOf } from '../../scenario/scenario.ts';
import { markOf } from '../../trading/check/findings.ts';
import { sideOf } from '../../trading/positions.ts';
import type { Block } from '../../trading/blocks.ts';
import type { TradeList } from '../../trading/trade-list.ts';
import type { Cell, Column, Table } from '../document/document.ts';
import { limitPriceOf, type HandOff } from '../orders/hand-off.ts';
import { basisOf } from './status.ts';
import { accountsById, tradeTable } from './trade-tables.ts';

export type AddedColumn = Column & { cell: (row: Cell[]) => Cell };

export function withColumns(table: Table, added: AddedColumn[]): Table {
  return {
    ...table,
    columns: [...table.columns, ...added],
    rows: table.rows.map((row) => {
      const longer = new Array<Cell>(row.length + added.length);
      for (let c = 0; c < row.length; c++) longer[c] = row[c];
      for (let c = 0; c < added.length; c++) longer[row.length + c] = added[c].cell(row);
      return longer;
    }),
    total: table.total && [...table.total, ...added.map(() => undefined)],
  };
}

/** For a table of orders by account, or of blocks, whose side is that of the net order. Pages leave these out. */
function orderColumns({ columns }: Table, { run, options, check, numbers }: HandOff): AddedColumn[] {
  const [account, asset, side, net] = ['Account', 'Asset', 'Side', 'Net'].map((name) =>
    columns.findIndex(({ label }) => label === name),
  );
  const prices = pricesOf(run.scenario.market);
  const sideIn = (row: Cell[]): Cell =>
    side >= 0 ? row[side] : row[net] ? sideOf({ value: Number(row[net]) }) : undefined;
  const limitIn = (row: Cell[]): number | undefined =>
    options.orderType === 'limit' && sideIn(row)
      ? limitPriceOf(prices.get(String(row[asset])), sideIn(row) === 'Buy', options)
      : undefined;
  const added: AddedColumn[] = [
    account >= 0
      ? { label: 'Account number', cell: (row) => numbers.get(String(row[account])) }
      : { label: 'Side', cell: sideIn },
    { label: 'Order type', cell: (row) => sideIn(row) && (limitIn(row) === undefined ? 'Market' : 'Limit') },
    { label: 'Limit price', unit: 'price', cell: limitIn },
    { label: 'Date', cell: () => check.date },
  ];
  return added.map((column) => ({ ...column, dataOnly: true }));
}

export function withOrderColumns(table: Table, handOff: HandOff): Table {
  return withColumns(table, orderColumns(table, handOff));
}

/** A CSV file has no first page, so each of its lines says what it rests on and what the check found. */
function provenanceColumns(table: Table, handOff: HandOff): AddedColumn[] {
  const { run, check } = handOff;
  const [currency, basis, mark] = [currencyOf(run.scenario), basisOf(run), markOf(check.findings)];
  return [
    { label: 'Currency', cell: () => currency },
    { label: 'Basis', cell: () => basis },
    ...orderColumns(table, handOff),
    { label: 'Pre-trade check', cell: () => mark },
  ];
}

export function withProvenance(table: Table, handOff: HandOff): Table {
  return withColumns(table, provenanceColumns(table, handOff));
}

/** The whole trade list for a CSV file, one account at a time. */
export function* tradeListInParts(list: TradeList, handOff: HandOff): Generator<Table> {
  const { run } = handOff;
  const added = provenanceColumns(tradeTable(run, list, []), handOff);
  for (const v of accountsById(run)) yield withColumns(tradeTable(run, list, [v]), added);
}

/** For a table with a row for each of `blocks`. These come last, so that the other columns keep their places. */
export function withParticipation(table: Table, blocks: Block[]): Table {
  const byAsset = new Map<Cell, Block['participation']>(blocks.map((block) => [block.asset.id, block.participation]));
  return withColumns(table, [
    { label: 'Buys of daily volume', unit: 'percent', cell: ([asset]) => byAsset.get(asset)?.buy, dataOnly: true },
    { label: 'Sells of daily volume', unit: 'percent', cell: ([asset]) => byAsset.get(asset)?.sell, dataOnly: true },
  ]);
}
