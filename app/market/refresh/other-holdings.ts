// What an account owns moves between its positions and its other holdings as assets leave and join the market.
import { ownEntry, sumOf } from '../../collections.ts';
import { compareIdentities, identifiersOf, identityOf } from '../../scenario/identity.ts';
import type { Asset, Market } from '../../scenario/market-file.ts';
import { isHypothetical, pricesOf } from '../../scenario/positions.ts';
import type { Account, OtherHolding } from '../../scenario/scenario.ts';
import { without } from './references.ts';

/** Shares of assets that leave the market are still owned: they become other holdings, at their last price. */
export function positionsWithout(account: Account, leaving: Asset[]): Account {
  const { positions = {}, otherHoldings = [] } = account;
  const named = leaving.filter(({ id }) => Object.hasOwn(positions, id));
  if (named.length === 0) return account;
  const outside = named
    .filter(({ id }) => positions[id] !== 0)
    .map(({ id, name, price = 0, ...details }) => ({
      id,
      ...(name && { name }),
      ...identifiersOf(details),
      shares: positions[id],
      value: positions[id] * price,
    }));
  const staying = without(positions, new Set(named.map(({ id }) => id)));
  return { ...account, positions: staying, otherHoldings: [...otherHoldings, ...outside] };
}

function added(record: Record<string, number>, entries: [string, number][]): Record<string, number> {
  const totals = new Map(Object.entries(record));
  for (const [id, amount] of entries) totals.set(id, (totals.get(id) ?? 0) + amount);
  return Object.fromEntries(totals);
}

/** A hypothetical account's budget grows by what joins it, so that its cash stays the same. */
function weightsWith({ budget, holdings }: Account, joining: OtherHolding[]): Pick<Account, 'budget' | 'holdings'> {
  const total = budget + sumOf(joining, ({ value }) => value);
  const diluted = Object.keys(holdings ?? {}).map((id): [string, number] => [
    id,
    ((ownEntry<number>(holdings, id) ?? 0) * budget) / total,
  ]);
  const entries = joining.map(({ id, value }): [string, number] => [id, value / total]);
  return { budget: total, holdings: added({}, [...diluted, ...entries]) };
}

/**
 * The account with its other holdings as positions again, where the market now has a price for them. One whose shares
 * nobody gave stays apart, and so does one whose identifiers contradict the asset's. `assetOf` finds the asset for a
 * holding, which is otherwise the one with its id. The caller revalues the account.
 */
export function positionsWith(
  account: Account,
  market: Market,
  assetOf = (holding: OtherHolding): Asset | undefined =>
    pricesOf(market).has(holding.id) ? market.assets.find(({ id }) => id === holding.id) : undefined,
): Account {
  const { otherHoldings = [], ...rest } = account;
  const hypothetical = isHypothetical(account);
  const ids = otherHoldings.map((holding) => {
    const asset = (hypothetical ? holding.value > 0 : holding.shares !== undefined) ? assetOf(holding) : undefined;
    const joins =
      asset?.price !== undefined && compareIdentities(identityOf(asset), identityOf(holding)) !== 'different';
    return joins ? asset.id : undefined;
  });
  const joining = otherHoldings.flatMap((holding, at) => (ids[at] === undefined ? [] : { ...holding, id: ids[at] }));
  if (joining.length === 0) return account;
  const staying = otherHoldings.filter((_, at) => ids[at] === undefined);
  const shares = joining.map(({ id, shares: count = 0 }): [string, number] => [id, count]);
  return {
    ...rest,
    ...(hypothetical ? weightsWith(account, joining) : { positions: added(account.positions ?? {}, shares) }),
    ...(staying.length > 0 && { otherHoldings: staying }),
  };
}
