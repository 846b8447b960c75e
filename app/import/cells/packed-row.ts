import type { Cell } from './sheet.ts';

/** A row's numbers, with NaN wherever it has text or nothing, and its texts by column. */
export interface PackedRow {
  figures: Float64Array;
  texts: Map<number, string>;
}

const packings = new WeakMap<Cell[], PackedRow>();

function indexOf(key: string | symbol): number {
  return typeof key === 'string' && key[0] <= '9' ? Number(key) : NaN;
}

/**
 * A row that reads as any array of cells does. An array that mixes text and numbers holds each number as an object of
 * its own, and collecting millions of those would double the time to read a wide table of prices.
 */
export function asRow(packed: PackedRow): Cell[] {
  const { figures, texts } = packed;
  const row = new Proxy<Cell[]>([], {
    has: (array, key) => indexOf(key) < figures.length || key in array,
    get(array, key) {
      const column = indexOf(key);
      if (column < figures.length) return Number.isNaN(figures[column]) ? (texts.get(column) ?? '') : figures[column];
      return key === 'length' ? figures.length : Reflect.get(array, key);
    },
  });
  packings.set(row, packed);
  return row;
}

/** For the loop that reads every cell, which would be slow through `asRow`. */
export function packingOf(row: Cell[]): PackedRow | undefined {
  return packings.get(row);
}
