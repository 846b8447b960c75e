import type { BindingLimit } from '../run/outcome.ts';
import { accountSlice, type LimitRow } from '../scenario/model.ts';
import { boundAt, byForm, type Box, type Form, type L1Row } from '../terms/forms.ts';
import type { Constraint } from '../terms/limits.ts';
import { SIDES, type Side } from '../terms/range.ts';
import type { FeasibleSet } from './account/feasible-set.ts';
import type { Proof } from './certificate/certifier.ts';
import { marginalGain, writeReducedGradient } from './certificate/margins.ts';
import type { Game } from './game/game.ts';

/** A price below a thousandth of a basis point is rounding, or selection's faint pull. */
const LEAST_PRICE = 1e-7;

interface Margins {
  weights: Float64Array;
  reduced: Float64Array;
  turnoverPrice: number;
}

function pricedRow({ name, source, min, max, values }: LimitRow, price: number): BindingLimit[] {
  if (!values.some((value) => Math.abs(price * value) > LEAST_PRICE)) return [];
  const [side, value] = price > 0 ? (['max', max] as const) : (['min', min] as const);
  return [{ name, source, side, value, shadowPrice: Math.abs(price) }];
}

function pricedL1Row({ name, source, max }: Constraint<L1Row>, shadowPrice: number): BindingLimit[] {
  return shadowPrice > LEAST_PRICE ? [{ name, source, side: 'max', value: max, shadowPrice }] : [];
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

/** A box with the prices of all the weights that it holds back. It takes those prices, so that none counts twice. */
function pricedBox(box: Constraint<Box>, bound: Float64Array, prices: Float64Array): BindingLimit[] {
  const { name, source, side } = box;
  const value = box.assets.length === 1 ? boundAt(box, box.assets[0]) : box.value;
  let [assets, shadowPrice] = [0, 0];
  for (let j = 0; j < box.assets.length; j++) {
    const k = box.assets[j];
    if (prices[k] === 0 || bound[k] !== boundAt(box, k)) continue;
    assets++;
    shadowPrice += prices[k];
    prices[k] = 0;
  }
  return assets === 0 ? [] : [{ name, source, side, value, ...(!('asset' in source) && { assets }), shadowPrice }];
}

/** Every limit with a price: the firm's first, then each account's. */
export function bindingLimits(game: Game, { weights, gradient, multipliers }: Proof): BindingLimit[] {
  const { model, sets } = game;
  const [reduced, prices] = [new Float64Array(model.assets.length), new Float64Array(model.assets.length)];
  const own = model.accounts.flatMap((account, v) => {
    if (account.idle) return [];
    const { box, linear, l1 } = byForm(account.constraints);
    const priced = multipliers.accounts[v];
    const margins = { weights: accountSlice(model, weights, v), reduced, turnoverPrice: priced[linear.length] };
    writeReducedGradient(game, gradient, multipliers, v, reduced);
    // An asset's own bound takes its price before a general bound of the same value can.
    const boxes = box.sort((a, b) => Number('asset' in b.source) - Number('asset' in a.source));
    const limits: Record<Form['form'], BindingLimit[]> = {
      linear: linear.flatMap((row, r) => pricedRow(row, priced[r])),
      l1: l1.flatMap((row, r) => pricedL1Row(row, priced[linear.length + r])),
      box: SIDES.flatMap((side) => {
        writeBoundPrices(sets[v], margins, side, prices);
        return boxes.flatMap((each) => (each.side === side ? pricedBox(each, account[side], prices) : []));
      }),
    };
    return Object.values(limits).flatMap((list) => list.map((limit) => ({ account: account.id, ...limit })));
  });
  return [...game.firmRows.flatMap((_, r) => pricedRow(model.firmRows[r], multipliers.firm[r])), ...own];
}
