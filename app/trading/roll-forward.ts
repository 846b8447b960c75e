import { InputError } from '../errors.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import type { AccountTrades, TradeList } from './trade-list.ts';

/** Costs have left the account, so the same shares are a slightly larger part of a smaller budget. */
function afterTrading(account: Account, { weights, costs }: AccountTrades, ids: string[]): Account {
  const budget = account.budget - costs;
  if (budget <= 0) {
    throw new InputError(`Trading would cost "${account.id}" its whole budget. Check the market's impact figures.`);
  }
  const held = ids.flatMap((id, k) => (weights[k] === 0 ? [] : [[id, (weights[k] * account.budget) / budget]]));
  return { ...account, budget, holdings: Object.fromEntries(held) };
}

/** The scenario as it stands once the trade list is filled at its estimated costs. */
export function rollForward(scenario: Scenario, list: TradeList, name: string): Scenario {
  const ids = scenario.market.assets.map((asset) => asset.id);
  const accounts = scenario.accounts.map((account, v) => afterTrading(account, list.accounts[v], ids));
  return { ...scenario, name, accounts, trading: list.rules };
}
