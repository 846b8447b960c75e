// One account's problem while the others keep their trades, stated as a scenario of its own.
import { sum } from '../collections.ts';
import type { Run } from '../run/run.ts';
import { addToBlocks, TRADE_SIDES, zeroBySide, type BySide, type TradeSide } from '../scenario/blocks.ts';
import { pooledWeights } from '../scenario/measures.ts';
import { accountSlice } from '../scenario/model.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import { roomLeft } from '../solver/certificate/best-response.ts';
import { firmRowsByShare } from '../solver/game/game.ts';
import type { Limit } from '../terms/weighted-sums.ts';

function blocksOfOthers({ model, allocation }: Run, v: number): BySide {
  const blocks = zeroBySide(model.assets.length);
  model.accounts.forEach(({ budget, holdings }, u) => {
    if (u !== v) addToBlocks(blocks, budget, accountSlice(model, allocation.weights, u), holdings);
  });
  return blocks;
}

/** The room that the other accounts leave under each firm limit, as a limit of account `v`. */
function roomUnderFirmLimits({ model, allocation }: Run, v: number): Limit[] {
  const pooled = pooledWeights(model, allocation.weights);
  const own = accountSlice(model, allocation.weights, v);
  const rows = roomLeft(firmRowsByShare(model), pooled, own, model.accounts[v].share);
  return rows.map(({ indices, values, min, max }, row) => ({
    name: model.firmRows[row].name,
    weights: Object.fromEntries(Array.from(indices, (k, j) => [model.assets[k].id, values[j]])),
    ...(min > -Infinity && { min }),
    ...(max < Infinity && { max }),
  }));
}

/** The account's bounds, narrowed to the room that the others leave in each block. They always admit its target. */
function roomInBlocks({ scenario, model, allocation }: Run, v: number, others: BySide): Account['bounds'] {
  const { blockCaps, assets } = model;
  if (!blockCaps) return scenario.accounts[v].bounds;
  const { holdings, budget, min, max } = model.accounts[v];
  const own = accountSlice(model, allocation.weights, v);
  return Object.fromEntries(
    assets.map(({ id }, k) => {
      const room = (side: TradeSide): number => Math.max(0, blockCaps[k] - others[side][k]) / budget;
      const least = Math.min(own[k], Math.max(min[k], holdings[k] - room('sell')));
      return [id, { min: least, max: Math.max(own[k], Math.min(max[k], holdings[k] + room('buy'))) }];
    }),
  );
}

/** An account that has no choice but to make all the others' buys, or all their sells. */
function standIn({ model }: Run, v: number, side: TradeSide, amounts: Float64Array): Account {
  const weights = amounts.map((amount) => ((side === 'buy' ? 1 : -1) * amount) / model.totalBudget);
  const invested = sum(weights);
  return {
    id: `${side}s beside ${model.accounts[v].id}`,
    budget: model.totalBudget,
    riskAversion: 0,
    bounds: Object.fromEntries(model.assets.map(({ id }, k) => [id, { min: weights[k], max: weights[k] }])),
    invested: { min: invested - 1, max: invested + 1 },
  };
}

/** Account `v` comes first. Its weights in the equilibrium are its best response to the other accounts of `run`. */
export function soleAccountScenario(run: Run, v: number): Scenario {
  const { format, version, market, holdingPeriod, cashReturn, accounts } = run.scenario;
  const account = accounts[v];
  const others = blocksOfOthers(run, v);
  const firmRoom = run.allocation.mode !== 'independent' && {
    limits: [...(account.limits ?? []), ...roomUnderFirmLimits(run, v)],
    bounds: roomInBlocks(run, v, others),
  };
  const standIns = TRADE_SIDES.map((side) => standIn(run, v, side, others[side]));
  return {
    format,
    version,
    market: { ...market, impact: account.impact ?? market.impact },
    holdingPeriod,
    cashReturn,
    accounts: [{ ...account, ...firmRoom, impact: undefined }, ...standIns],
  };
}
