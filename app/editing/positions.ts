// Explicit edits of what an account owns. None of them is a trade, so shares and cash never pay for each other.
import { InputError } from '../errors.ts';
import { listSome } from '../lists.ts';
import { isHypothetical, marketValue, pricesOf, revaluedAccount, type Prices } from '../scenario/positions.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import { patched, revised } from './records.ts';
import { withWeights } from './terms.ts';

/** A weight that was worked out from whole shares may come back as a hair less than them. */
const HAIR = 1e-12;

/** The account stays real when its last position goes. The caller revalues it. */
export function withShares<Owner extends Pick<Account, 'positions' | 'cash'>>(
  account: Owner,
  changes: [asset: string, shares: number][],
): Owner {
  const positions = withWeights(account.positions, changes);
  if (changes.length === 0 || positions === account.positions) return account;
  return { ...account, positions, cash: account.cash ?? 0 };
}

function heldWeights({ holdings = {} }: Account): [asset: string, weight: number][] {
  return Object.entries(holdings).filter(([, weight]) => weight !== 0);
}

function converted(account: Account, prices: Prices): Account {
  const { budget } = account;
  const whole = heldWeights(account).map(([id, weight]): [string, number] => [
    id,
    Math.trunc(((1 + HAIR) * weight * budget) / (prices.get(id) ?? Infinity)),
  ]);
  const positions = withWeights({}, whole);
  const cash = Math.round(100 * (budget - marketValue({ positions }, prices))) / 100 + 0;
  return revaluedAccount({ ...account, positions, cash }, prices);
}

/**
 * Gives hypothetical accounts the whole shares that their weights come to at the market's prices, and the rest as
 * cash, so that their values stay the same to the cent. It converts all of them, or refuses.
 */
export function convertAccounts(scenario: Scenario, ids: Iterable<string>): Scenario {
  const [wanted, prices] = [new Set(ids), pricesOf(scenario.market)];
  const isChosen = (account: Account): boolean => wanted.has(account.id) && isHypothetical(account);
  const unpriced = (account: Account): string[] => heldWeights(account).flatMap(([id]) => (prices.get(id) ? [] : id));
  const refused = scenario.accounts.filter((account) => isChosen(account) && unpriced(account).length > 0);
  if (refused.length > 0) {
    const [assets, holders] = [[...new Set(refused.flatMap(unpriced))], refused.map(({ id }) => id)];
    throw new InputError(
      `Nothing was converted, because there is no price for ${listSome(assets)}, held by ${listSome(holders)}. ` +
        'Enter or import prices under Market.',
    );
  }
  const accounts = revised(scenario.accounts, (account) => (isChosen(account) ? converted(account, prices) : account));
  return patched(scenario, accounts === scenario.accounts ? {} : { accounts });
}
