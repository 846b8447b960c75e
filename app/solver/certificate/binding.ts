import type { BindingLimit } from '../../run/outcome.ts';
import { blockName, TRADE_SIDES } from '../../scenario/blocks.ts';
import { accountSlice, type AccountModel, type LimitRow } from '../../scenario/model.ts';
import { boundAt, byForm, type Box, type Form, type L1Row, type QuadraticRow } from '../../terms/forms.ts';
import type { Constraint } from '../../terms/limits.ts';
import { SIDES, type Side } from '../../terms/range.ts';
import { statedBound } from '../../terms/relative.ts';
import { rowCount, type FeasibleSet } from '../account/feasible-set.ts';
import { blockMargins } from './block-margins.ts';
import { writeMarginalGains, type MarginalGains, type PricedPoint } from './margins.ts';
import type { Game } from '../game/game.ts';

/** A price below a thousandth of a basis point is rounding, or selection's faint Tikhonov term. */
const LEAST_PRICE = 1e-7;

function pricedRow(row: LimitRow, price: number): BindingLimit[] {
  const { name, source, values } = row;
  if (!values.some((value) => Math.abs(price * value) > LEAST_PRICE)) return [];
  const side = price > 0 ? 'max' : 'min';
  return [{ name, source, side, value: statedBound(row, side), shadowPrice: Math.abs(price) }];
}

function pricedCap({ name, source, max }: Constraint<L1Row | QuadraticRow>, shadowPrice: number): BindingLimit[] {
  return shadowPrice > LEAST_PRICE ? [{ name, source, side: 'max', value: max, shadowPrice }] : [];
}

/** Turns the gains from moving toward a bound into its prices, which are zero where it does not bind. */
function toBoundPrices(gains: Float64Array, weights: Float64Array, bound: Float64Array): Float64Array {
  for (let k = 0; k < gains.length; k++) if (weights[k] !== bound[k] || !(gains[k] > LEAST_PRICE)) gains[k] = 0;
  return gains;
}

/** A weight that a cap of 0 on risk holds in place would gain nothing from a looser bound. */
function dropPinned({ up, down }: MarginalGains, set: FeasibleSet, { min, max }: AccountModel): void {
  for (let k = 0; k < up.length; k++) if (set.min[k] === set.max[k] && min[k] < max[k]) up[k] = down[k] = 0;
}

/** A box with the prices of all the weights that it holds back. It takes those prices, so that none counts twice. */
function pricedBox(box: Constraint<Box>, bound: Float64Array, prices: Float64Array): BindingLimit | undefined {
  const { name, source, assets: members, mirrored } = box;
  const side = mirrored ? 'max' : box.side;
  const value = mirrored ? Math.abs(box.value) : members.length === 1 ? boundAt(box, members[0]) : box.value;
  let assets = 0;
  let shadowPrice = 0;
  for (let j = 0; j < members.length; j++) {
    const k = members[j];
    if (prices[k] === 0 || bound[k] !== boundAt(box, k)) continue;
    assets++;
    shadowPrice += prices[k];
    prices[k] = 0;
  }
  if (assets === 0) return undefined;
  const limit = { name, source, side, value };
  return Object.assign(limit, 'asset' in source ? { shadowPrice } : { assets, shadowPrice });
}

/** The general bound is declared first, and takes the prices that the others leave. */
function pricedBoxes(boxes: Constraint<Box>[], side: Side, bound: Float64Array, prices: Float64Array): BindingLimit[] {
  const [general, ...particular] = boxes.filter((box) => box.side === side);
  return [...particular, general].map((box) => pricedBox(box, bound, prices)).filter((limit) => limit !== undefined);
}

/** One figure bounds an active weight either way, so the prices of its two sides add up. */
function joinSides(limits: BindingLimit[]): BindingLimit[] {
  const [first, twin] = limits.filter(({ source }) => source.kind === 'maxActiveWeight');
  if (!twin) return limits;
  first.shadowPrice += twin.shadowPrice;
  first.assets = (first.assets ?? 0) + (twin.assets ?? 0);
  return limits.filter((limit) => limit !== twin);
}

function pricedBlocks({ model: { assets, blockCaps } }: Game, prices: Float64Array | undefined): BindingLimit[] {
  if (!prices || !blockCaps) return [];
  return assets.flatMap(({ id }, k) =>
    TRADE_SIDES.map((side, s): BindingLimit => ({
      name: blockName(side, id),
      source: { kind: 'maxParticipation', asset: id },
      side: 'max',
      value: blockCaps[k],
      shadowPrice: prices[s * assets.length + k],
    })).filter(({ shadowPrice }) => shadowPrice > LEAST_PRICE),
  );
}

/** The accounts' own limits that have a price. */
function ownBindingLimits(game: Game, proof: PricedPoint): BindingLimit[] {
  const { model } = game;
  const { multipliers } = proof;
  const point = { ...proof, blockMargins: blockMargins(model, game.mode, proof.weights) };
  const gains = { up: new Float64Array(model.assets.length), down: new Float64Array(model.assets.length) };
  return model.accounts.flatMap((account, v) => {
    if (account.idle) return [];
    const { box, linear, l1, quadratic } = byForm(account.constraints);
    const set = game.sets[v];
    const priced = multipliers.accounts[v];
    const weights = accountSlice(model, proof.weights, v);
    writeMarginalGains(game, point, v, gains);
    if (set.min !== account.min) dropPinned(gains, set, account);
    const limits: Record<Form['form'], BindingLimit[]> = {
      linear: linear.flatMap((row, r) => pricedRow(row, priced[r])),
      l1: l1.flatMap((row, r) => pricedCap(row, priced[set.rows.length + r])),
      quadratic: quadratic
        .filter(({ max }) => max > 0)
        .flatMap((row, r) => pricedCap(row, row.max * priced[rowCount(set) + r])),
      box: joinSides(
        SIDES.flatMap((side) => {
          const prices = toBoundPrices(side === 'min' ? gains.down : gains.up, weights, account[side]);
          return pricedBoxes(box, side, account[side], prices);
        }),
      ),
    };
    return Object.values(limits)
      .flat()
      .map((limit) => Object.assign({ account: account.id }, limit));
  });
}

/** Every limit with a price: the firm's first, then each account's. */
export function bindingLimits(game: Game, proof: PricedPoint): BindingLimit[] {
  const { model } = game;
  const { multipliers } = proof;
  return [
    ...game.firmRows.flatMap((_, r) => pricedRow(model.firmRows[r], multipliers.firm[r])),
    ...pricedBlocks(game, multipliers.blocks),
    ...ownBindingLimits(game, proof),
  ];
}
