import { limitKeys } from '../../../app/terms/limits.ts';
import type { Target } from '../../stores/navigation.ts';

export type PanelTab = 'limits' | 'assets' | 'estimates';

const TAB_OF_FIELD = new Map<unknown, PanelTab>([
  ['holdings', 'assets'],
  ['benchmark', 'assets'],
  ...limitKeys('byAsset').map((key) => [key, 'assets'] as const),
  ['expectedReturns', 'estimates'],
  ['covariance', 'estimates'],
  ['impact', 'estimates'],
]);

/** The part of an account's panel that holds a field or a limit. */
export function placeInPanel({ field, limit, asset }: Target): { tab: PanelTab; asset?: string } {
  const shown = limit && 'asset' in limit ? limit.asset : asset;
  return { tab: shown === undefined ? (TAB_OF_FIELD.get(field?.[2]) ?? 'limits') : 'assets', asset: shown };
}
