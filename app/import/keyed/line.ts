import type { Position } from '../datasets/dataset.ts';
import type { AssetClass } from './instruments.ts';
import type { KeyedTable } from './keyed-table.ts';

/** A row that holds a position or a lot. */
export interface Line {
  row: number;
  account?: string;
  /** What a title above it says. */
  assetClass?: AssetClass;
  /** A lot's date, as the file spells it. */
  acquired?: string;
  /** A lot that repeats a part of a position above it. */
  isDetail?: boolean;
}

/** A line whose cells have been read. */
export interface PositionLine extends Line {
  table: KeyedTable;
  position: Position;
  /** The file's own, beside the line's amounts. */
  weight?: number;
  /** Of one share. */
  cost?: number;
  /** What shares times price is multiplied by for the value. */
  scale: number;
  /** The currency of the price, where it may not be the value's. */
  listing?: string;
  /** One of the lots that make up a position. */
  isLot?: boolean;
}
