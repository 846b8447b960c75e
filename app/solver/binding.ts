import type { FeasibleSet } from './account/feasible-set.ts';
import type { Game } from './game/game.ts';
import { SIDES, type Side } from '../terms/limit-source.ts';
import { accountSlice, type AccountModel, type LimitRow } from '../scenario/model.ts';
import type { BindingLimit } from '../run/outcome.ts';
import type { Proof } from './certificate/certifier.ts';
import { marginalGain, writeReducedGradient } from './certificate/margins.ts';
import { DEFAULT_BOUNDS, type Account, type Scenario } from '../scenario/scenario.ts';

/** A price below a thousandth of a basis point is rounding, or selection's faint pull. */
const LEAST_PRICE = 1e-7;

interface Margins {
  weights: Float64Array;
  reduced: Float64Array;
  turnoverPrice: number;
}

function pricedRows(rows: LimitRow[], multipliers: Float64Array, account?: string): BindingLimit[] {
  return rows.flatMap(({ name, source, min, max, values }, row) => {
    const price = multipliers[row];
    if (!values.some((value) => Math.abs(price * value) > LEAST_PRICE)) return [];
    const [side, value] = price > 0 ? (['max', max] as const) : (['min', min] as const);
    return [{ ...(account === undefined ? {} : { account }), name, source, side, value, shadowPrice: Math.abs(price) }];
  });
}

/** By asset: what its bound on this side is worth, or zero if that does not bind. */
function writeBoundPrices(set: FeasibleSet, margins: Margins, side: Side, out: Float64Array): void {
  const { weights, reduced, turnoverPrice } = margins;
  const { holdings, cost } = set;
  const bound = set[side];
  const direction = side === 'min' ? -1 : 1;
  for (let k = 0; k < weights.length; k++) {
    const gain = marginalGain(reduced[k], cost[k] + turnoverPrice / 2, weights[k] - holdings[k], direction);
    out[k] = weights[k] === bound[k] && gain > LEAST_PRICE ? gain : 0;
  }
}

/** An asset's own bounds one by one, and the account's general bound once, with the prices of all that it holds back. */
function pricedBounds(
  account: Account,
  positions: Map<string, number>,
  side: Side,
  prices: Float64Array,
): BindingLimit[] {
  const limits: BindingLimit[] = [];
  for (const [asset, { [side]: value }] of Object.entries(account.bounds ?? {})) {
    const k = positions.get(asset);
    if (k === undefined || value === undefined || prices[k] === 0) continue;
    const source = { kind: 'bounds', asset } as const;
    limits.push({ account: account.id, name: `bounds: ${asset}`, source, side, value, shadowPrice: prices[k] });
    prices[k] = 0;
  }
  let assets = 0;
  let shadowPrice = 0;
  for (let k = 0; k < prices.length; k++) {
    assets += prices[k] > 0 ? 1 : 0;
    shadowPrice += prices[k];
  }
  if (assets === 0) return limits;
  const kind = side === 'min' ? 'minWeight' : 'maxWeight';
  const value = account[kind] ?? DEFAULT_BOUNDS[side];
  return [...limits, { account: account.id, name: kind, source: { kind }, side, value, assets, shadowPrice }];
}

function pricedTurnover({ id, maxTurnover }: AccountModel, shadowPrice: number): BindingLimit[] {
  if (shadowPrice <= LEAST_PRICE) return [];
  const source = { kind: 'maxTurnover' } as const;
  return [{ account: id, name: 'maxTurnover', source, side: 'max', value: maxTurnover, shadowPrice }];
}

/** Every limit with a price: the firm's first, then each account's. */
export function bindingLimits(
  scenario: Scenario,
  game: Game,
  { weights, gradient, multipliers }: Proof,
): BindingLimit[] {
  const { model, sets } = game;
  const positions = new Map(model.assets.map(({ id }, k) => [id, k]));
  const [reduced, prices] = [new Float64Array(positions.size), new Float64Array(positions.size)];
  const own = model.accounts.flatMap((account, v) => {
    const priced = multipliers.accounts[v];
    const margins = { weights: accountSlice(model, weights, v), reduced, turnoverPrice: priced[account.rows.length] };
    writeReducedGradient(game, gradient, multipliers, v, reduced);
    const bounds = SIDES.flatMap((side) => {
      writeBoundPrices(sets[v], margins, side, prices);
      return pricedBounds(scenario.accounts[v], positions, side, prices);
    });
    return [
      ...pricedRows(account.rows, priced, account.id),
      ...pricedTurnover(account, margins.turnoverPrice),
      ...bounds,
    ];
  });
  return [...pricedRows(model.firmRows.slice(0, game.firmRows.length), multipliers.firm), ...own];
}
