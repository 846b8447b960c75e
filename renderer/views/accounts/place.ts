import { limitKeys } from '../../../app/terms/limits.ts';
import type { Target } from '../../stores/navigation.ts';

export type PanelTab = 'limits' | 'assets' | 'others' | 'estimates';
export type ListTab = 'accounts' | 'models' | 'mandates';

const TAB_OF_FIELD = new Map<unknown, PanelTab>([
  ...['positions', 'holdings', 'benchmark', 'restrictions', ...limitKeys('byAsset')].map(
    (key) => [key, 'assets'] as const,
  ),
  ['otherHoldings', 'others'],
  ['expectedReturns', 'estimates'],
  ['covariance', 'estimates'],
  ['impact', 'estimates'],
]);

/** A cell in the table of positions. */
export interface PositionPlace {
  asset: string;
  column: string;
}

/** The part of an account's panel that holds a field or a limit. */
export function placeInPanel({ field, limit, asset }: Target): { tab: PanelTab; cell?: PositionPlace } {
  const shown = limit && 'asset' in limit ? limit.asset : asset;
  if (shown === undefined) return { tab: TAB_OF_FIELD.get(field?.[2]) ?? 'limits', cell: undefined };
  return { tab: 'assets', cell: { asset: shown, column: limit?.kind === 'restrictions' ? 'restriction' : 'max' } };
}

export function listTabOf({ tab, field }: Target): ListTab {
  const part = tab ?? field?.[0];
  return part === 'mandates' || part === 'models' ? part : 'accounts';
}
