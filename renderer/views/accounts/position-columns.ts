import { ownEntry } from '../../../app/collections.ts';
import { withShares } from '../../../app/editing/positions.ts';
import { patched } from '../../../app/editing/records.ts';
import { clashAt, type Clash } from '../../../app/editing/relax.ts';
import { restrictedAsset, withRestrictions } from '../../../app/editing/restrictions.ts';
import { totalWeight, withBounds, withWeights, type Terms } from '../../../app/editing/terms.ts';
import { formatMoney, formatNumber, formatPercent } from '../../../app/format.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import { isHypothetical, pricesOf } from '../../../app/scenario/positions.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { FIELDS_BY_KEY, limitAt, type LimitPlace } from '../../../app/terms/fields.ts';
import type { Range, Side } from '../../../app/terms/range.ts';
import { RESTRICTION_NAMES, type Restriction } from '../../../app/terms/restrictions.ts';
import { ASSET_COLUMNS } from '../forms/assets.ts';
import { restrictionNamed } from '../forms/restrictions.ts';
import { numberIn, type CellEdit, type SheetColumn } from '../forms/sheet/cells.ts';
import { spellPercent, spellShares } from '../forms/spelling.ts';

/** An account, or a mandate, which has no budget and holds nothing. */
export type Holder = Terms & Partial<Pick<Account, 'budget' | 'holdings' | 'positions' | 'cash'>>;

const NO_PRICE = 'This asset has no price. Enter its weight or value, or give it a price under Market.';
const PRICE_NEEDED = 'This asset has no price, so its shares cannot be valued. Give it a price under Market.';
const SHARES_ONLY = 'This follows from the shares and the price. Enter the shares that the account owns.';
const percent = { unit: 'percent', optional: true } as const;

export function weightColumn(
  weights: Record<string, number> | undefined,
  key: string,
  label: string,
  aliases: string[],
): SheetColumn<Asset> {
  return {
    key,
    label,
    aliases,
    value: ({ id }) => ownEntry<number>(weights, id),
    format: (weight) => formatPercent(weight),
    rules: () => percent,
    total: formatPercent(totalWeight(weights)),
  };
}

function weightColumns(holder: Holder, budget: number, currency: string): SheetColumn<Asset>[] {
  const valueOf = ({ id }: Asset, per = 1): number | undefined => {
    const weight = ownEntry<number>(holder.holdings, id);
    return weight === undefined ? undefined : Number(((weight * budget) / per).toPrecision(12));
  };
  return [
    weightColumn(holder.holdings, 'holdings', 'Holding', ['weight']),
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

/** A real account's shares come first, and its values and weights only follow them. */
function holdingColumns(holder: Holder, currency: string): SheetColumn<Asset>[] {
  if (holder.budget === undefined) return [];
  const [weight, value, shares] = weightColumns(holder, holder.budget, currency);
  if (isHypothetical(holder)) return [weight, value, shares];
  const owned = ({ id }: Asset): number | undefined => ownEntry<number>(holder.positions, id);
  return [
    {
      ...shares,
      value: owned,
      format: spellShares,
      rules: () => ({ unit: 'money', optional: true }),
      refusal: (asset) => (asset && !asset.price && !owned(asset) ? PRICE_NEEDED : undefined),
    },
    ...[value, weight].map((column) => ({ ...column, refusal: () => SHARES_ONLY, follows: shares.key })),
  ];
}

function restrictionColumn(holder: Holder, clashes: Clash[]): SheetColumn<Asset> {
  const inConflict = new Set(clashes.map(restrictedAsset));
  return {
    key: 'restriction',
    label: 'Restriction',
    term: 'restriction',
    width: 164,
    grow: 0,
    value: ({ id }) => {
      const own = ownEntry<Restriction>(holder.restrictions, id);
      return own && RESTRICTION_NAMES[own];
    },
    rules: () => ({ unit: 'choice', choices: Object.values(RESTRICTION_NAMES) }),
    fallback: ({ restriction }) => (restriction ? `${RESTRICTION_NAMES[restriction]}, for all` : '–'),
    flagged: ({ id }) => inConflict.has(id),
  };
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
    ...holdingColumns(holder, currency),
    weightColumn(holder.benchmark, 'benchmark', 'Benchmark', ['benchmark weight']),
    boundColumn(holder, 'min', clashes),
    boundColumn(holder, 'max', clashes),
    restrictionColumn(holder, clashes),
  ];
}

export function numbersIn(edits: CellEdit[], column: string): [asset: string, value: number][] {
  return edits.filter((edit) => edit.column === column).map((edit) => [edit.key, numberIn(edit) ?? 0]);
}

/** A hypothetical holding is a weight, a value or shares. Where a paste gives several, the first of those counts. */
function editedWeights({ holdings, budget = 1 }: Holder, edits: CellEdit[], assets: Asset[]): Holder['holdings'] {
  const prices = pricesOf({ assets });
  const held: [string, number][] = [
    ...numbersIn(edits, 'shares').flatMap(([id, shares]): [string, number][] => {
      const price = prices.get(id);
      return price ? [[id, (shares * price) / budget]] : [];
    }),
    ...numbersIn(edits, 'value').map(([id, value]): [string, number] => [id, value / budget]),
    ...numbersIn(edits, 'holdings'),
  ];
  return withWeights(holdings, [...held.filter(([, weight]) => !weight), ...held.filter(([, weight]) => weight)]);
}

export function withPositions<Owner extends Holder>(owner: Owner, edits: CellEdit[], assets: Asset[]): Owner {
  const held = isHypothetical(owner)
    ? patched<Holder>(owner, { holdings: editedWeights(owner, edits, assets) })
    : withShares(owner, numbersIn(edits, 'shares'));
  const bounds = edits
    .filter(({ column }) => column === 'min' || column === 'max')
    .map((edit): [string, Range] => [edit.key, { [edit.column]: numberIn(edit) }]);
  const restricted = withRestrictions(
    held,
    edits.filter(({ column }) => column === 'restriction').map(({ key, value }) => [key, restrictionNamed(value)]),
  );
  return patched<Holder>(restricted, {
    benchmark: withWeights(owner.benchmark, numbersIn(edits, 'benchmark')),
    bounds: withBounds(owner.bounds, bounds),
  }) as Owner;
}
