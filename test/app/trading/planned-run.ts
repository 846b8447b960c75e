import { buildModel } from '../../../app/scenario/model.ts';
import type { Account, Scenario } from '../../../app/scenario/scenario.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import { buildTradeList } from '../../../app/trading/trade-list.ts';

export type Client = Omit<Account, 'riskAversion'> & { target: Record<string, number> };

/** A scenario whose accounts name their own targets, so that rounding is tested apart from the solver. */
export function plannedRun(assets: (Asset & { impact?: number })[], clients: Client[], rest: Partial<Scenario> = {}) {
  const scenario: Scenario = {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets,
      expectedReturns: assets.map(() => 0.06),
      covariance: { diagonal: assets.map(() => 0.04) },
      impact: { diagonal: assets.map((asset) => asset.impact ?? 0) },
    },
    accounts: clients.map((client) => ({ riskAversion: 3, ...client })),
    ...rest,
  };
  const weights = Float64Array.from(clients.flatMap(({ target }) => assets.map(({ id }) => target[id] ?? 0)));
  return { scenario, model: buildModel(scenario), allocation: { weights } } as Parameters<typeof buildTradeList>[0];
}

/** Each account's shares (or value, without a price) by asset id. */
export async function ordersOf(...plan: Parameters<typeof plannedRun>) {
  const list = await buildTradeList(plannedRun(...plan));
  const orders = Object.fromEntries(
    list.accounts.map(({ id, trades }) => [
      id,
      Object.fromEntries(trades.map((trade) => [plan[0][trade.asset].id, trade.shares ?? trade.value])),
    ]),
  );
  return { list, orders, first: list.accounts[0] };
}
