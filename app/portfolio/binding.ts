import type { FeasibleSet } from './account/feasible-set.ts';
import type { Game } from './game/game.ts';
import { accountSlice, type AccountModel, type LimitRow, type Model } from './model.ts';
import type { BindingLimit } from './outcome.ts';
import type { Proof } from './proof/certifier.ts';
import { marginalGain, writeReducedGradient } from './proof/margins.ts';
import type { Account, Scenario } from './scenario.ts';

/** A price below a thousandth of a basis point is rounding, or selection's faint pull. */
const LEAST_PRICE = 1e-7;
const SIDES = ['min', 'max'] as const;

function pricedRows(rows: LimitRow[], multipliers: Float64Array, account?: string): BindingLimit[] {
  return rows.flatMap(({ name, source, min, max, values }, row) => {
    const price = multipliers[row];
    if (!values.some((value) => Math.abs(price * value) > LEAST_PRICE)) return [];
    const [side, value] = price > 0 ? (['max', max] as const) : (['min', min] as const);
    return [{ ...(account === undefined ? {} : { account }), name, source, side, value, shadowPrice: Math.abs(price) }];
  });
}

function pricedBounds(
  model: Model,
  { id, bounds }: Account,
  set: FeasibleSet,
  weights: Float64Array,
  reduced: Float64Array,
  turnoverPrice: number,
): BindingLimit[] {
  const limits: BindingLimit[] = [];
  for (const side of SIDES) {
    const [bound, direction] = side === 'min' ? [set.min, -1] : [set.max, 1];
    let [assets, total, value] = [0, 0, 0];
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] !== bound[k]) continue;
      const trade = weights[k] - set.holdings[k];
      const shadowPrice = marginalGain(reduced[k], set.cost[k] + turnoverPrice / 2, trade, direction);
      if (shadowPrice <= LEAST_PRICE) continue;
      const asset = model.assets[k].id;
      if (bounds?.[asset]?.[side] === undefined) {
        assets++;
        total += shadowPrice;
        value = bound[k];
      } else {
        const source = { kind: 'bounds', asset } as const;
        limits.push({ account: id, name: `bounds: ${asset}`, source, side, value: bound[k], shadowPrice });
      }
    }
    const kind = side === 'min' ? 'minWeight' : 'maxWeight';
    if (assets > 0) limits.push({ account: id, name: kind, source: { kind }, side, value, assets, shadowPrice: total });
  }
  return limits;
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
  const reduced = new Float64Array(model.assets.length);
  const own = model.accounts.flatMap((account, v) => {
    const priced = multipliers.accounts[v];
    const turnoverPrice = priced[account.rows.length];
    writeReducedGradient(game, gradient, multipliers, v, reduced);
    return [
      ...pricedRows(account.rows, priced, account.id),
      ...pricedTurnover(account, turnoverPrice),
      ...pricedBounds(model, scenario.accounts[v], sets[v], accountSlice(model, weights, v), reduced, turnoverPrice),
    ];
  });
  return [...pricedRows(model.firmRows.slice(0, game.firmRows.length), multipliers.firm), ...own];
}
