import { accountIndex } from '../../../app/analysis/account-detail.ts';
import { marksOf } from '../../../app/analysis/wording.ts';
import type { AccountLine, TradesOverview, TradesRequest } from '../../../app/api/trades.ts';
import type { Source } from '../../../app/reports/document/source.ts';
import { tradePlanFor } from '../../../app/reports/sections/trading.ts';
import type { AccountModel } from '../../../app/scenario/model.ts';
import type { BlockPart } from '../../../app/trading/blocks.ts';
import { blotterOf } from '../../../app/trading/blotter-record.ts';
import { openOrders } from '../../../app/trading/open-orders.ts';
import { orderTable, type OrderTable } from '../../../app/trading/order-table.ts';
import { tradedPositions, type TradedPosition } from '../../../app/trading/positions.ts';
import { allBreaches, type AccountTrades } from '../../../app/trading/trade-list.ts';
import { APP_VERSION } from '../../installation.ts';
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
    threads: context.threads,
  };
}

function toLine(account: AccountTrades, modelled: AccountModel): AccountLine {
  const { id, budget, bought, sold, costs, cashBefore, cashAfter, roundingCost, drift, trades } = account;
  return {
    ...{ id, budget, bought, sold, costs, cashBefore, cashAfter, roundingCost, drift, orderCount: trades.length },
    ...marksOf(modelled),
    cashFlow: modelled.flow * budget,
  };
}

export const tradeTasks = {
  async 'trades.overview'(input: TradesRequest, context: TaskContext): Promise<TradesOverview> {
    const source = await sourceOf(input, context);
    const { list, blocks, summary } = await tradePlanFor(source);
    return {
      summary,
      accounts: list.accounts.map((account, v) => toLine(account, source.run.model.accounts[v])),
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

  async 'trades.orders'(input: TradesRequest, context: TaskContext): Promise<OrderTable> {
    const source = await sourceOf(input, context);
    const [{ run }, plan] = [source, await tradePlanFor(source)];
    const current = await context.scenario(run.summary.scenarioId);
    const recorded = blotterOf(current, run.summary)?.fills;
    return orderTable(run, plan, recorded && openOrders(run.scenario, plan, current, recorded));
  },
};
