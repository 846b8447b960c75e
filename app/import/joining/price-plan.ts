import { sumOf } from '../../collections.ts';
import { FEW_RETURNS, isTooShort, type SampleSize } from '../../market/returns/few-returns.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { canExtend, extendHistory } from '../histories/extend.ts';
import type { JoinChoices } from './choices.ts';
import { respell, type Material } from './gather.ts';
import { withoutJump } from './split-signs.ts';
import { findSplits, type SplitFindings } from './splits.ts';

/** What becomes of the prices or returns in the files. */
export interface HistoryUse extends SampleSize {
  /** `pricesOnly`: they are too few to estimate from, so the market keeps its estimates and takes their last prices. */
  use: 'first' | 'added' | 'replaced' | 'pricesOnly';
  /** The scenario has a history on this computer. */
  canAdd: boolean;
  /** An estimate from them takes the choice `fewReturns`. */
  isShort: boolean;
  /** New assets with very few returns. They stay out of the market without that choice. */
  newcomers: string[];
}

/** The history that an import works from, which is known before anything is estimated. */
export interface PricePlan extends SplitFindings {
  /** Undefined where the files change neither prices nor returns. */
  history?: MarketHistory;
  /** Undefined where the history only has a split repaired. */
  use?: HistoryUse;
}

function newcomersIn({ assets, kind }: MarketHistory, stored: MarketHistory, { market }: Scenario): string[] {
  const known = new Set(market.assets.map(({ id }) => id));
  const fewest = Math.min(FEW_RETURNS + Number(kind === 'prices'), stored.dates.length);
  const countOf = (values: Float64Array): number => sumOf(values, (value) => Number(!Number.isNaN(value)));
  return assets.filter(({ id, values }) => !known.has(id) && countOf(values) < fewest).map(({ id }) => id);
}

function sizeOf({ dates, kind, frequency }: MarketHistory): SampleSize {
  return { observations: dates.length - Number(kind === 'prices'), frequency };
}

function joinHistory(
  start: Scenario,
  read: MarketHistory,
  { stored, isExtended, keepsEarlier }: Material,
  choices: JoinChoices,
  remarks: Remarks,
): Required<Pick<PricePlan, 'history' | 'use'>> {
  const hasMarket = start.market.assets.length > 0;
  const own = respell(read, start.market);
  const onlyPrices = hasMarket && own.kind === 'prices' && isTooShort(sizeOf(own)) && !choices.fewReturns;
  const adds = stored && !isExtended && choices.history !== 'replace' && (canExtend(stored, own) || !onlyPrices);
  const history = adds ? extendHistory(stored, own, remarks, keepsEarlier) : own;
  const use = adds || isExtended ? 'added' : onlyPrices ? 'pricesOnly' : hasMarket ? 'replaced' : 'first';
  const size = sizeOf(history);
  const facts = { canAdd: stored !== undefined, isShort: use !== 'added' && isTooShort(size) };
  return { history, use: { use, ...size, ...facts, newcomers: adds ? newcomersIn(history, stored, start) : [] } };
}

/** Adds the files' prices to the scenario's, finds splits, and takes the jumps of those that are applied out. */
export function planPrices(start: Scenario, material: Material, choices: JoinChoices, remarks: Remarks): PricePlan {
  const joined = material.history && joinHistory(start, material.history, material, choices, remarks);
  const findings = findSplits(start, joined?.history, material.datasets, choices);
  const whole = joined?.history ?? material.stored;
  if (!whole) return findings;
  const applied = new Map(findings.splits.filter(({ apply }) => apply).map((split) => [split.asset, split]));
  const assets = whole.assets.map((asset) => {
    const split = applied.get(asset.id);
    return split?.date ? withoutJump(whole, asset, split.date, split.ratio) : asset;
  });
  const isRepaired = assets.some((asset, k) => asset !== whole.assets[k]);
  return { ...findings, ...joined, ...(isRepaired && { history: { ...whole, assets } }) };
}

/** The history that the market will name, and which must therefore be stored. */
export function historyToStore({ history, use }: PricePlan): MarketHistory | undefined {
  return use?.use === 'pricesOnly' ? undefined : history;
}
