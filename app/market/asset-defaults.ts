// What an estimate gives an asset without overruling the user: a freeze while it does not trade, and a usual cost.
import { listSome } from '../lists.ts';
import type { Asset, Estimation, Market } from '../scenario/market-file.ts';

type Freeze = NonNullable<Estimation['frozen']>[number];

function withoutUndefined(asset: Asset): Asset {
  return Object.fromEntries(Object.entries(asset).filter(([, value]) => value !== undefined)) as Asset;
}

/** The estimate's record of freezing the asset, unless the user has since set its restriction. */
function freezeOf({ id, restriction, restrictionReason }: Asset, { estimation }: Market): Freeze | undefined {
  const isStanding = restriction === 'frozen' && restrictionReason !== undefined;
  return isStanding ? estimation?.frozen?.find(({ asset }) => asset === id) : undefined;
}

/** The asset of `market` with the restriction that it had before an estimate froze it. */
export function thawed(asset: Asset, market: Market): Asset {
  const freeze = freezeOf(asset, market);
  return freeze ? withoutUndefined({ ...asset, restriction: freeze.earlier, restrictionReason: undefined }) : asset;
}

/** The market with the assets that have a reason frozen, and with a record of what they were before. */
export function withFreezes(market: Market, reasonFor: (asset: Asset) => string | undefined): Market {
  const frozen: Freeze[] = [];
  const assets = market.assets.map((asset): Asset => {
    const { id, restriction: earlier } = asset;
    const restrictionReason = reasonFor(asset);
    if (restrictionReason === undefined || earlier === 'frozen') return asset;
    frozen.push({ asset: id, ...(earlier && { earlier }) });
    return { ...asset, restriction: 'frozen', restrictionReason };
  });
  if (frozen.length === 0 && !market.estimation?.frozen) return market;
  const estimation = { ...market.estimation, frozen: frozen.length > 0 ? frozen : undefined };
  return { ...market, assets, estimation };
}

/** By id, why the market's estimate froze assets. */
export function freezeReasons(market: Market): Map<string, string | undefined> {
  return new Map(
    market.assets.flatMap((asset) => (freezeOf(asset, market) ? [[asset.id, asset.restrictionReason]] : [])),
  );
}

/** The asset of `market` with only the restriction and the cost that the user gave it. */
export function withoutDefaults(asset: Asset, market: Market): Asset {
  const usual = market.estimation?.options?.linearCost;
  const own = thawed(asset, market);
  return usual !== undefined && asset.linearCost === usual ? withoutUndefined({ ...own, linearCost: undefined }) : own;
}

/** Says why assets are frozen, wherever a reason is recorded. */
export function frozenWarnings({ assets }: Market): string[] {
  const named = assets.flatMap(({ id, restriction, restrictionReason: reason }) =>
    restriction === 'frozen' && reason ? `${id} (${reason})` : [],
  );
  return named.length === 0 ? [] : [`Frozen, so neither bought nor sold: ${listSome(named, 10)}.`];
}
