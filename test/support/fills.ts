import type { Run } from '../../app/run/run.ts';
import { buildModel } from '../../app/scenario/model.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { solveScenario } from '../../app/solver/solve.ts';
import type { TradeList } from '../../app/trading/trade-list.ts';

/** As much of a run as a trade list needs. */
export async function solvedRun(scenario: Scenario): Promise<Run> {
  const allocation = await solveScenario(scenario);
  if (allocation.status !== 'solved') throw new Error(`The run is ${allocation.status}.`);
  return { scenario, model: buildModel(scenario), allocation } as Run;
}

/** A scenario of accounts that hold shares and cash, once every order is filled at its price and estimated cost. */
export function afterFills(scenario: Scenario, list: TradeList): Scenario {
  const accounts = scenario.accounts.map((account, v) => {
    const positions = { ...account.positions };
    let cash = (account.cash ?? 0) + (account.cashFlow ?? 0);
    for (const { asset, shares, cost } of list.accounts[v].trades) {
      const { id, price } = scenario.market.assets[asset];
      positions[id] = Number(((positions[id] ?? 0) + shares!).toFixed(6));
      cash -= shares! * price! + cost;
    }
    return { ...account, positions, cash, cashFlow: undefined };
  });
  return { ...scenario, accounts };
}
