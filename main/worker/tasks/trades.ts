import { accountIndex } from '../../../app/analysis/account-detail.ts';
import type { AccountLine, TradesOverview, TradesRequest } from '../../../app/api/trades.ts';
import type { Source } from '../../../app/reports/document/source.ts';
import { tradePlanFor } from '../../../app/reports/sections/trading.ts';
import type { BlockPart } from '../../../app/trading/blocks.ts';
import { tradedPositions, type TradedPosition } from '../../../app/trading/positions.ts';
import { rollForward } from '../../../app/trading/roll-forward.ts';
import { allBreaches, type AccountTrades } from '../../../app/trading/trade-list.ts';
import { APP_VERSION } from '../../installation.ts';
import { toPieces, type ScenarioPieces } from '../../store/pieces.ts';
import type { TaskContext } from './context.ts';

export async function sourceOf({ runId, rules, changes }: TradesRequest, context: TaskContext): Promise<Source> {
  const run = await context.run(runId);
  return {
    run,
    rules,
    changes,
    preparedAt: new Date().toISOString(),
    appVersion: APP_VERSION,
    onProgress: context.progress,
  };
}

function toLine(account: AccountTrades): AccountLine {
  const { id, budget, bought, sold, costs, cashBefore, cashAfter, roundingCost, drift, trades } = account;
  return { id, budget, bought, sold, costs, cashBefore, cashAfter, roundingCost, drift, orderCount: trades.length };
}

export const tradeTasks = {
  async 'trades.overview'(input: TradesRequest, context: TaskContext): Promise<TradesOverview> {
    const { list, blocks, summary } = await tradePlanFor(await sourceOf(input, context));
    return {
      summary,
      accounts: list.accounts.map(toLine),
      blocks: blocks.map((block) => ({ ...block, parts: undefined })),
      breaches: allBreaches(list),
    };
  },

  async 'trades.account'(input: TradesRequest & { account: string }, context: TaskContext): Promise<TradedPosition[]> {
    const source = await sourceOf(input, context);
    const { list } = await tradePlanFor(source);
    return tradedPositions(source.run, list, accountIndex(source.run.model, input.account));
  },

  async 'trades.block'(input: TradesRequest & { asset: string }, context: TaskContext): Promise<BlockPart[]> {
    const { blocks } = await tradePlanFor(await sourceOf(input, context));
    return blocks.find(({ asset }) => asset.id === input.asset)?.parts ?? [];
  },

  async 'trades.rollForward'(input: TradesRequest & { name: string }, context: TaskContext): Promise<ScenarioPieces> {
    const source = await sourceOf(input, context);
    return toPieces(rollForward(source.run.scenario, (await tradePlanFor(source)).list, input.name));
  },
};
