import { cached, groupBy } from '../../collections.ts';
import { CODES, compareIdentities, identityOf, type Identified, type Identity } from '../../scenario/identity.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { companyKey, IdIndex, tickerKey } from '../datasets/ids.ts';

/** What a security was found by. `contradicted` has the asset's ticker, and is shown to be something else. */
export interface Finding {
  asset: Asset;
  by: 'code' | 'listing' | 'ticker' | 'contradicted';
}

function only<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function codesOf(id: string, identity: Identity): string[] {
  return [id, ...CODES.flatMap((kind) => identity[kind] ?? [])];
}

/** Finds a market's assets by code, by ticker and exchange, and by ticker, in that order. */
export class AssetIndex {
  private readonly identities: Map<Asset, Identity>;
  private readonly byId: Map<string, Asset>;
  private readonly ids: IdIndex;
  private readonly byCode = new Map<string, Asset[]>();
  private readonly bySymbol: Map<string, Asset[]>;
  private readonly byName: Map<string, Asset[]>;

  constructor(assets: Asset[]) {
    this.identities = new Map(assets.map((asset) => [asset, identityOf(asset)]));
    this.byId = new Map(assets.map((asset) => [asset.id, asset]));
    this.ids = new IdIndex(this.byId.keys());
    this.bySymbol = groupBy(assets, (asset) => tickerKey(this.identityOf(asset).symbol));
    this.byName = groupBy(assets, ({ id, name }) => companyKey(name ?? id));
    for (const [asset, identity] of this.identities)
      for (const code of codesOf(asset.id, identity)) cached(this.byCode, code, () => []).push(asset);
  }

  private identityOf(asset: Asset): Identity {
    return this.identities.get(asset) ?? identityOf(asset);
  }

  private possible(assets: Asset[] = [], identity: Identity): Asset[] {
    return assets.filter((asset) => compareIdentities(this.identityOf(asset), identity) !== 'different');
  }

  find(security: Identified): Finding | undefined {
    const identity = identityOf(security);
    const named = this.byId.get(this.ids.find(security.id) ?? '');
    const isListedAlike = (asset: Asset): boolean =>
      identity.country !== undefined && this.identityOf(asset).country === identity.country;
    const choose = (assets: Asset[]): Asset | undefined =>
      assets.find((asset) => asset === named) ?? only(assets) ?? only(assets.filter(isListedAlike));
    // An id may itself be a code, on either side. One that is also an asset's id is a ticker.
    const codes = codesOf(security.id, identity).slice(named ? 1 : 0);
    const sharing = new Set(codes.flatMap((code) => this.byCode.get(code) ?? []));
    const coded = choose(this.possible([...sharing], identity));
    if (coded) return { asset: coded, by: 'code' };
    const listed = choose(this.possible(this.bySymbol.get(tickerKey(identity.symbol)), identity).filter(isListedAlike));
    if (listed) return { asset: listed, by: 'listing' };
    return named && { asset: named, by: this.possible([named], identity).length > 0 ? 'ticker' : 'contradicted' };
  }

  /** An asset that nothing shows to be the same or another: its ticker with or without an exchange, or its `name`. */
  resembling(security: Identified, name: string | undefined): Asset | undefined {
    const identity = identityOf(security);
    const symbol = tickerKey(identity.symbol).replace(/^[A-Z]+:|^\^/, '');
    const pools = [
      this.bySymbol.get(symbol),
      this.bySymbol.get(`^${symbol}`),
      this.bySymbol.get(symbol.replace(/\.[A-Z]{2,}$/, '')),
    ];
    if (name !== undefined) pools.push(this.byName.get(companyKey(name)));
    return pools.map((assets) => only(this.possible(assets, identity))).find(Boolean);
  }
}
