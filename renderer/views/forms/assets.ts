import { computed, type ComputedRef } from 'vue';
import { suggest } from '../../../app/parsing/wording.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import { IdIndex } from '../../../app/import/datasets/ids.ts';
import { searchItems } from '../../kit/search.ts';
import type { Choice } from '../../kit/types.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import type { SheetColumn } from './sheet/cells.ts';
import type { RowNames } from './sheet/paste.ts';

export const assetKey = (asset: Asset): string => asset.id;
const describeAsset = ({ name, tags }: Asset): string =>
  [name, ...Object.values(tags ?? {})].filter(Boolean).join(' · ');

export const ASSET_COLUMNS: SheetColumn<Asset>[] = [
  { key: 'asset', label: 'Asset', value: assetKey, width: 90, grow: 1, aliases: ['id', 'ticker', 'symbol'] },
  { key: 'about', label: 'Description', value: describeAsset, width: 130, grow: 3 },
];

export function searchAssets(assets: Asset[], query: string): readonly Asset[] {
  return searchItems(assets, query, (asset) => `${asset.id} ${describeAsset(asset)}`);
}

export function assetChoices(assets: Asset[]): Choice[] {
  return assets.map(({ id, name }) => ({ value: id, label: id, note: name }));
}

/** What a sheet of these assets says when it has no rows. */
export function whyNoRows(assets: Asset[]): string {
  return assets.length > 0 ? 'No asset matches.' : 'There are no assets yet. Import prices under Market.';
}

/** Lets a paste name the open market's assets, in any usual spelling of their tickers. */
export function useAssetNames(): ComputedRef<RowNames<Asset>> {
  const store = useScenarioStore();
  const assets = computed(() => store.scenario.market.assets);
  return computed(() => {
    const byId = new Map<string | undefined, Asset>(assets.value.map((asset) => [asset.id, asset]));
    const ids = assets.value.map(assetKey);
    const index = new IdIndex(ids);
    return {
      find: (name) => byId.get(index.find(name)),
      refuse: (name) =>
        `“${name}” is not in the market. ${suggest(name, ids, 'Remove the line, or import its prices.')}`,
    };
  });
}
