import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { withQuotes } from '../../market/refresh/keep-prices.ts';
import { compareIdentities, IDENTIFIERS, identityOf } from '../../scenario/identity.ts';
import type { Asset } from '../../scenario/market-file.ts';
import type { AssetDetails } from '../datasets/dataset.ts';
import { nameKey } from '../datasets/ids.ts';
import type { Join, Sourced } from './join.ts';

/** Gives each name the spelling that it first had, so that "ENERGY" joins "Energy" and the limits on it. */
function speller(known: Iterable<string>): (name: string) => string {
  const spellings = new Map<string, string>();
  const spell = (name: string): string => spellings.get(nameKey(name)) ?? (spellings.set(nameKey(name), name) && name);
  for (const name of known) spell(name);
  return spell;
}

/** A row that contradicts its asset was matched by the user, and so corrects all its identifiers. */
function withoutContradictions(asset: Asset, row: Asset): Asset {
  const known = { ...asset };
  if (compareIdentities(identityOf(asset), identityOf(row)) === 'different')
    for (const key of IDENTIFIERS) Reflect.deleteProperty(known, key);
  return known;
}

export function joinDetails(join: Join, { file, assets: rows }: Sourced<AssetDetails>): void {
  const before = join.market.assets;
  const spellName = speller(
    before.flatMap(({ tags, scores }) => [...Object.keys(tags ?? {}), ...Object.keys(scores ?? {})]),
  );
  const spellValue = speller(before.flatMap(({ tags }) => Object.values(tags ?? {})));
  const securities = rows.map((row) => ({ ...row, asset: row.id }));
  join.tickers.survey(before, securities);
  const byId = new Map(rows.map((row, at) => [join.tickers.assetOf(securities[at], file), row]));
  const assets = before.map((asset): Asset => {
    const row = byId.get(asset.id);
    if (!row) return asset;
    const tags = Object.entries(row.tags ?? {}).map(([name, value]) => [spellName(name), spellValue(value)]);
    const scores = Object.entries(row.scores ?? {}).map(([name, value]) => [spellName(name), value]);
    return {
      ...withoutContradictions(asset, row),
      ...row,
      id: asset.id,
      ...(row.tags && { tags: { ...asset.tags, ...Object.fromEntries(tags) } }),
      ...(row.scores && { scores: { ...asset.scores, ...Object.fromEntries(scores) } }),
    };
  });
  const without = before.filter(({ id }) => !byId.has(id)).map(({ id }) => id);
  if (without.length > 0) join.remarks.warnings.push(`${file} has no details for ${listSome(without)}.`);
  // A price that is given anew is no older than the rest.
  const usualDate = join.market.estimation?.window?.to ?? '';
  const renewed = assets.filter(
    ({ price, priceDate = usualDate }, k) => price !== before[k].price && priceDate < usualDate,
  );
  const quotes = new Map(renewed.map(({ id, price = NaN }) => [id, { price }]));
  join.market = withQuotes({ ...join.market, assets }, (id) => quotes.get(id));
  join.changes.push(`Details of ${formatCount(assets.length - without.length, 'asset')}, from ${file}.`);
}
