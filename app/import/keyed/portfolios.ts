import { sumOf } from '../../collections.ts';
import { formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { TableReader } from '../cells/table-reader.ts';
import type { Portfolio, Position } from '../datasets/dataset.ts';
import { nameKey, tickerKey, tidyTickers } from '../datasets/ids.ts';
import { isCashName } from './instruments.ts';

export const MEASURES = ['shares', 'value', 'weight'] as const;
export type Measure = (typeof MEASURES)[number];
const ADDED = [...MEASURES, 'face', 'statedWeight'] as const;

/** Cash has an amount, and neither shares nor a price. */
function asCash({ shares, value = shares, weight, statedWeight, asset, name, currency }: Position): Position {
  const fields = Object.entries({ name, value, weight, statedWeight, currency });
  return { asset, ...Object.fromEntries(fields.filter(([, field]) => field !== undefined)), cash: true };
}

type Heading = Omit<Portfolio, 'positions'>;

/** Gathers positions by account, adding up the lines of one asset. */
export class Portfolios {
  private readonly accounts = new Map<string, Heading & { positions: Map<string, Position> }>();
  private readonly keys = new Map<string, string>();
  private readonly repeated = new Set<string>();

  /** Makes sure of an account, which may then hold nothing. `describe` is asked once for each. */
  open(account: string | undefined, describe?: () => Heading): Map<string, Position> {
    const key = nameKey(account ?? '');
    const known = this.accounts.get(key) ?? {
      ...(account && { account }),
      ...describe?.(),
      positions: new Map<string, Position>(),
    };
    this.accounts.set(key, known);
    return known.positions;
  }

  /** Lots are meant to be added up, which other lines of one asset may not be. */
  add(positions: Map<string, Position>, line: Position, isLot = false): void {
    const position = line.cash ? asCash(line) : line;
    let ticker = this.keys.get(position.asset);
    if (ticker === undefined) this.keys.set(position.asset, (ticker = tickerKey(position.asset)));
    const key = position.currency ? `${ticker} ${position.currency}` : ticker;
    const held = positions.get(key);
    if (!held) return void positions.set(key, position);
    if (!isLot) this.repeated.add(position.asset);
    const kept = ADDED.filter((measure) => held[measure] !== undefined && position[measure] !== undefined);
    // Lines that give different measures cannot be added until prices are known.
    if (kept.length === 0) return void positions.set(`${key} ${positions.size}`, position);
    for (const measure of ADDED) {
      held[measure] = kept.includes(measure) ? (held[measure] ?? 0) + (position[measure] ?? 0) : undefined;
    }
    if (!isLot) delete held.lots;
  }

  /** `mayRename` lets the user's `id` name a lone account. */
  finish(reader: TableReader, mayRename = true): Portfolio[] {
    const spellings = [...this.keys.keys()].filter((asset) => !isCashName(asset));
    const tidied = new Map(tidyTickers(spellings).map((id, at) => [spellings[at], id]));
    const portfolios = [...this.accounts.values()].map(({ positions, ...names }) => {
      for (const position of positions.values()) position.asset = tidied.get(position.asset) ?? position.asset;
      return { ...names, positions: [...positions.values()] };
    });
    if (portfolios.every(({ positions }) => positions.length === 0))
      reader.fail('it has a header but no positions. Export it again.');
    if (this.repeated.size > 0)
      reader.warn(`several lines of one asset were added up: ${listSome([...this.repeated])}.`);
    const odd = portfolios.flatMap(({ account = 'the account', positions }) => {
      const total = sumOf(positions, ({ weight = 0 }) => weight);
      const weighted = positions.length > 0 && positions.every(({ weight }) => weight !== undefined);
      return total > 1.005 || (weighted && total < 0.5) ? [`${formatPercent(total, 1)} in ${account}`] : [];
    });
    if (odd.length > 0) reader.warn(`the weights add up to ${listSome(odd)}.`);
    const { id } = reader.options;
    if (id === undefined || !mayRename || portfolios.length > 1) return portfolios;
    const [{ positions, number, asOf }] = portfolios;
    return [{ account: id, ...(number && { number }), ...(asOf && { asOf }), positions }];
  }
}
