import { keysOf, recordOf } from '../collections.ts';
import type { CostDeclaration } from './declaration.ts';
import { COSTS } from './registry.ts';

export type CostKey = keyof typeof COSTS;
export type ByCost = Record<CostKey, number>;

export const COST_KEYS = keysOf(COSTS);
export const costSchemas = recordOf(COST_KEYS, (key) => COSTS[key].schema.optional());

export function isCostKey(key: string): key is CostKey {
  return Object.hasOwn(COSTS, key);
}

export function totalCost(paid: ByCost, basis: CostDeclaration['basis']): number {
  return COST_KEYS.reduce((total, key) => total + (COSTS[key].basis === basis ? paid[key] : 0), 0);
}
