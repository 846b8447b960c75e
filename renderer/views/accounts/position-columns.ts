import { ownEntry } from '../../../app/collections.ts';
import { patched } from '../../../app/editing/records.ts';
import { clashAt, type Clash } from '../../../app/editing/relax.ts';
import { totalWeight, withBounds, withWeights, type Terms } from '../../../app/editing/terms.ts';
import { formatMoney, formatNumber, formatPercent } from '../../../app/format.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { FIELDS_BY_KEY, limitAt, type LimitPlace } from '../../../app/terms/fields.ts';
import type { Range, Side } from '../../../app/terms/range.ts';
import { ASSET_COLUMNS } from '../forms/assets.ts';
import { numberIn, type CellEdit, type SheetColumn } from '../forms/sheet/cells.ts';
import { spellPercent } from '../forms/spelling.ts';

/** An account, or a mandate, which has no budget and holds nothing. */
export type Holder = Terms & Partial<Pick<Account, 'budget' | 'holdings'>>;

const NO_PRICE = 'This asset has no price. Enter its weight or value, or give it a price under Market.';
const percent = { unit: 'percent', optional: true } as const;

function weightColumn(
  holder: Holder,
  key: 'holdings' | 'benchmark',
  label: string,
  aliases: string[],
): SheetColumn<Asset> {
  return {
    key,
    label,
    aliases,
    value: ({ id }) => ownEntry<number>(holder[key], id),
    format: (weight) => formatPercent(weight),
    rules: () => percent,
    total: formatPercent(totalWeight(holder[key])),
  };
}

function holdingColumns(holder: Holder, budget: number, currency: string): SheetColumn<Asset>[] {
  const valueOf = ({ id }: Asset, per = 1): number | undefined => {
    const weight = ownEntry<number>(holder.holdings, id);
    return weight === undefined ? undefined : Number(((weight * budget) / per).toPrecision(12));
  };
  return [
    weightColumn(holder, 'holdings', 'Holding', ['weight']),
    {
      key: 'value',
      label: 'Value',
      aliases: ['market value'],
      width: 124,
      value: (asset) => valueOf(asset),
      format: (value) => formatMoney(value, currency),
      rules: () => ({ unit: 'money', optional: true }),
      total: formatMoney(budget * totalWeight(holder.holdings), currency),
    },
    {
      key: 'shares',
      label: 'Shares',
      aliases: ['quantity'],
      value: (asset) => asset.price && valueOf(asset, asset.price),
      format: (shares) => formatNumber(shares, Number.isInteger(shares) ? 0 : 2),
      rules: (asset) =>
        asset && !asset.price ? { unit: 'text', fault: (text) => text && NO_PRICE } : { unit: 'money', optional: true },
    },
  ];
}

function boundColumn(holder: Holder, side: Side, clashes: Clash[]): SheetColumn<Asset> {
  const place = ({ id }: Asset): LimitPlace => ({ source: { kind: 'bounds', asset: id }, side });
  const general = FIELDS_BY_KEY[`${side}Weight`];
  return {
    key: side,
    label: general.label,
    value: (asset) => limitAt(holder, place(asset)),
    format: spellPercent,
    rules: () => percent,
    fallback: () => spellPercent(limitAt(holder, general) ?? general.fallback ?? 0),
    flagged: (asset) => clashAt(clashes, place(asset)) !== undefined,
  };
}

export function positionColumns(holder: Holder, clashes: Clash[], currency: string): SheetColumn<Asset>[] {
  return [
    { ...ASSET_COLUMNS[0], total: 'Total' },
    ASSET_COLUMNS[1],
    ...(holder.budget === undefined ? [] : holdingColumns(holder, holder.budget, currency)),
    weightColumn(holder, 'benchmark', 'Benchmark', ['benchmark weight']),
    boundColumn(holder, 'min', clashes),
    boundColumn(holder, 'max', clashes),
  ];
}

/** A holding may be given as a weight, a value or shares. Where a paste gives several, the first of those counts. */
export function withPositions<Owner extends Holder>(owner: Owner, edits: CellEdit[], assets: Asset[]): Owner {
  const prices = new Map(assets.map(({ id, price }) => [id, price ?? 0]));
  const budget = owner.budget ?? 1;
  const given = (
    column: string,
    toWeight: (value: number, id: string) => number = (value) => value,
  ): [string, number | undefined][] =>
    edits
      .filter((edit) => edit.column === column && (column !== 'shares' || prices.get(edit.key)))
      .map((edit) => [edit.key, toWeight(numberIn(edit) ?? 0, edit.key)]);
  const held = [
    ...given('shares', (shares, id) => (shares * (prices.get(id) ?? 0)) / budget),
    ...given('value', (value) => value / budget),
    ...given('holdings'),
  ];
  const bounds = edits
    .filter(({ column }) => column === 'min' || column === 'max')
    .map((edit): [string, Range] => [edit.key, { [edit.column]: numberIn(edit) }]);
  return patched<Holder>(owner, {
    holdings: withWeights(owner.holdings, [
      ...held.filter(([, weight]) => !weight),
      ...held.filter(([, weight]) => weight),
    ]),
    benchmark: withWeights(owner.benchmark, given('benchmark')),
    bounds: withBounds(owner.bounds, bounds),
  }) as Owner;
}
