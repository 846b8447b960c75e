// Which of the market's assets each line is. All the files are looked at together, so that their order changes nothing.
import { cached, groupBy } from '../../collections.ts';
import { countryOfExchange } from '../../scenario/exchanges.ts';
import { CODES, compareIdentities, identifiersOf, identityOf, type Identity } from '../../scenario/identity.ts';
import type { Asset } from '../../scenario/market-file.ts';
import type { KeyedDataset, Position } from '../datasets/dataset.ts';
import { companyKey, looksLikeTicker, tickerKey } from '../datasets/ids.ts';
import { AssetIndex, type Finding } from './asset-index.ts';

/** What a line says of its security. */
export type Security = Omit<Position, 'weight' | 'currency' | 'lots'>;

export interface Identification {
  /** An asset's id or, for a line outside the market, a name that is no spelling of one. */
  id: string;
  by?: Exclude<Finding['by'], 'contradicted'> | 'name';
  /** The asset whose ticker it has, but which it is not, or may not be. */
  namesake?: string;
  /** An asset that it may be. */
  suggestion?: string;
}

/** All the lines that describe a security in the same words. */
interface Claim {
  security: Security;
  identity: Identity;
  finding?: Finding;
}

/** A line whose price is further than this from an asset's, as a logarithm, may be of another company. */
const PRICE_GAP = 0.25;

function keyOf({ asset, instrument, exchange, isin, cusip, sedol, wkn }: Security): string {
  const isBare = (instrument ?? exchange ?? isin ?? cusip ?? sedol ?? wkn) === undefined;
  return isBare ? asset : [asset, instrument, exchange, isin, cusip, sedol, wkn].join('\n');
}

function described(security: Security): Security & { id: string } {
  return { ...security, id: security.ticker ?? security.asset };
}

/** One line for each way in which the files describe a security that they hold. */
export function securitiesIn(datasets: KeyedDataset[]): Security[] {
  const securities = new Map<string, Security>();
  for (const dataset of datasets)
    for (const { positions } of 'portfolios' in dataset ? dataset.portfolios : [])
      for (const position of positions) if (!position.cash) securities.set(keyOf(position), position);
  return [...securities.values()];
}

/** Undefined where either has no price. The quote may be in another currency than the value, so either will do. */
function isPricedAlike({ price, value = NaN, shares = NaN }: Security, asset: Asset): boolean | undefined {
  const gaps = [price ?? NaN, value / shares].map((own) => Math.abs(Math.log(own / (asset.price ?? NaN))));
  return gaps.some(Number.isFinite) ? gaps.some((gap) => gap < PRICE_GAP) : undefined;
}

function areRivals(one: Claim, other: Claim): boolean {
  const [a, b] = [one.security, other.security];
  const verdict = compareIdentities(one.identity, other.identity);
  // The reader has told them apart, perhaps by their names alone.
  const wereSplit = a.ticker !== undefined && b.ticker !== undefined && a.asset !== b.asset;
  return verdict === 'different' || (verdict === undefined && wereSplit);
}

/** "BRV (DE0000000BB2)". */
function qualified({ security }: Claim): string {
  const { asset, ticker, isin, cusip, sedol, wkn, exchange } = security;
  const mark = [isin, cusip, sedol, wkn, exchange].find((text) => text !== undefined && text !== asset);
  return ticker === undefined ? `${asset} (${mark ?? 'other'})` : asset;
}

/** A bond or a contract is never taken for the stock with its symbol, not even for one that joins the market later. */
function instrumentId({ asset, instrument }: Security, index: AssetIndex): string {
  const mayBeTaken = looksLikeTicker(asset) || !asset.includes(' ') || index.find({ id: asset });
  return mayBeTaken ? `${asset} (${instrument})` : asset;
}

function passing(claims: Claim[], test: (claim: Claim) => unknown): Claim[] {
  const passed = claims.filter(test);
  return passed.some((one) => passed.some((other) => areRivals(one, other))) ? [] : passed;
}

/** For a claim on an asset that `claims` share. Of rivals for it, only one that has more than its ticker is taken. */
function settle(claim: Claim, { asset, by }: Finding, claims: Claim[]): Identification {
  const apart = { id: qualified(claim), namesake: asset.id };
  if (by === 'contradicted') return apart;
  const { name, asset: spelling } = claim.security;
  const rivals = claims.filter((other) => areRivals(claim, other));
  if (by === 'code' || rivals.length === 0) {
    const isName = by === 'ticker' && name === spelling && name !== asset.id && !looksLikeTicker(name);
    return { id: asset.id, by: isName ? 'name' : by };
  }
  if (rivals.some(({ finding }) => finding?.by === 'code')) return apart;
  if (passing(claims, ({ finding }) => finding?.by === 'listing').includes(claim)) return { id: asset.id, by };
  const signs: ((other: Claim) => unknown)[] = [
    ({ finding }) => finding?.by === 'listing',
    ({ security }) => asset.name && companyKey(security.name ?? '') === companyKey(asset.name),
    ({ security }) => isPricedAlike(security, asset),
    // Vendors give a ticker without a suffix to the American listing.
    ({ identity }) => (identity.country ?? identity.isin?.slice(0, 2)) === 'US',
  ];
  const likeliest = signs.map((sign) => passing([claim, ...rivals], sign)).find(({ length }) => length > 0);
  return likeliest?.includes(claim) ? { ...apart, suggestion: asset.id } : apart;
}

/** A line with a ticker of its own and an asset's name is likelier to be another class of its shares. */
function resembling({ security, identity }: Claim, index: AssetIndex): Asset | undefined {
  const { id, name } = described(security);
  const isCode = CODES.some((kind) => identity[kind] === id);
  const hasTicker = looksLikeTicker(id) && !isCode && id !== name;
  return index.resembling(described(security), hasTicker ? id : (name ?? id));
}

/** Says what each of `securities` is. Any other line is judged on its own. */
export function identifier(assets: Asset[], securities: Security[]): (security: Security) => Identification {
  const index = new AssetIndex(assets);
  const known = new Map<string, Claim>();
  const claimOf = (security: Security): Claim =>
    cached(known, keyOf(security), () => ({
      security,
      identity: identityOf(described(security)),
      // The market, too, may have had to tell it from a namesake.
      finding: index.find(described(security)) ?? index.find({ ...security, id: security.asset }),
    }));
  const claims = [...new Set(securities.filter(({ instrument }) => !instrument).map(claimOf))];
  const byAsset = groupBy(claims, ({ finding }) => (finding?.by === 'contradicted' ? undefined : finding?.asset));
  const strangers = claims.filter(({ finding }) => !finding);
  const byTicker = groupBy(strangers, ({ security }) => tickerKey(security.asset));
  const byLikeness = groupBy(strangers, (claim) => resembling(claim, index));

  function identify(security: Security): Identification {
    if (security.instrument) return { id: instrumentId(security, index) };
    const claim = claimOf(security);
    if (claim.finding) return settle(claim, claim.finding, byAsset.get(claim.finding.asset) ?? []);
    const hasRival = (others: Claim[] = []): boolean => others.some((other) => areRivals(claim, other));
    const like = resembling(claim, index);
    // Two classes of shares may have nothing but one name, and must not both be offered as one asset.
    const isTwin = (other: Claim): boolean =>
      other.security.asset !== security.asset && compareIdentities(claim.identity, other.identity) !== 'same';
    const alike = byLikeness.get(like);
    const isLikely = like && !alike?.some(isTwin) && !hasRival(alike) && !hasRival(byAsset.get(like));
    const id = hasRival(byTicker.get(tickerKey(security.asset))) ? qualified(claim) : security.asset;
    return { id, ...(isLikely && { suggestion: like.id }) };
  }
  const identified = new Map<string, Identification>();
  return (security) => cached(identified, keyOf(security), () => identify(security));
}

/** A broker may name the venue where a foreign stock was bought, which says nothing of whose ticker it has. */
function lessonsOf(security: Security): Partial<Asset> {
  const { exchange, ...codes } = identifiersOf(security);
  const country = countryOfExchange(exchange);
  return country && (codes.isin ?? country).startsWith(country) ? { ...codes, exchange } : codes;
}

/** The assets, with the identifiers that they lacked and that lines give beside their tickers or other codes. */
export function withIdentifiers(assets: Asset[], securities: Security[]): Asset[] {
  const identify = identifier(assets, securities);
  const matched = securities.filter((security) => (identify(security).by ?? 'name') !== 'name');
  const byAsset = groupBy(matched, (security) => identify(security).id);
  return assets.map((asset) =>
    (byAsset.get(asset.id) ?? []).reduce((known, security) => {
      const isSure = identify(security).by === 'code' || isPricedAlike(security, asset) !== false;
      const news = Object.entries(lessonsOf(security)).filter(([key]) => !(key in known));
      return isSure && news.length > 0 ? { ...known, ...Object.fromEntries(news) } : known;
    }, asset),
  );
}
