import { ownEntry } from '../../collections.ts';
import { listAll } from '../../lists.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { isHypothetical, priceDateOf } from '../../scenario/positions.ts';
import { currencyOf, type Account, type Scenario } from '../../scenario/scenario.ts';
import { filledSince } from '../blotter-record.ts';
import { describeBreach, type Breach } from '../breach.ts';
import { finding, FINDING_KINDS, type Finding, type PreTradeCheck } from './findings.ts';
import { doubtfulHoldings, implausibleEstimates, oldPrices, openSplits } from './inputs.ts';
import { checkOrders } from './ledger.ts';
import type { Order } from './order.ts';

export interface Proposal {
  /** As it was solved. */
  scenario: Scenario;
  /** As it is now, if it has changed since. */
  changed?: Scenario;
  orders: Order[];
  breaches: Breach[];
  certified: boolean;
  /** As YYYY-MM-DD. */
  today: string;
}

export function holdsTheSame(before: Account, now: Account): boolean {
  const ids = Object.keys({ ...before.positions, ...now.positions });
  const sharesOf = ({ positions }: Account, id: string): number => ownEntry<number>(positions, id) ?? 0;
  return ids.every((id) => sharesOf(before, id) === sharesOf(now, id));
}

/** What the changes since the run add to `known`. A hypothetical account owns nothing that could have changed. */
function sinceTheRun(changed: Scenario, trading: Account[], orders: Order[], known: Finding[]): Finding[] {
  const current = new Map(changed.accounts.map((account) => [account.id, account]));
  const kept = new Set(trading.filter((each) => current.has(each.id) || !isHypothetical(each)).map(({ id }) => id));
  const keyOf = ({ kind, account, asset }: Finding): string => JSON.stringify([kind, account, asset]);
  const seen = new Set(known.map(keyOf));
  const faults = checkOrders(
    changed,
    orders.filter(({ account }) => kept.has(account)),
    (account) => kept.has(account.id) && !isHypothetical(account),
  );
  const moved = trading.filter((account) => !holdsTheSame(account, current.get(account.id) ?? account));
  return [
    ...faults
      .filter((each) => !seen.has(keyOf(each)))
      .map((each) => ({ ...each, message: `As things are now, ${each.message}` })),
    finding('outOfDate', 'The scenario has changed since this run was solved.'),
    ...moved.map(({ id }) =>
      finding('outOfDate', `The positions of ${id} have changed: its orders may have been traded already.`, {
        account: id,
      }),
    ),
  ];
}

/** The prices that decided the orders: of what is traded, and of what the accounts hold. */
function pricedAssets({ scenario, orders }: Proposal, accounts: Account[]): Asset[] {
  const used = new Set<string>();
  for (const { asset } of orders) used.add(asset);
  for (const { positions = {} } of accounts) for (const id in positions) if (positions[id] !== 0) used.add(id);
  return scenario.market.assets.filter(({ id, price }) => price !== undefined && used.has(id));
}

function describeDates({ scenario, today }: Proposal, assets: Asset[], accounts: Account[]): string {
  const { asOf = today, market } = scenario;
  const day = asOf === today ? `today, ${today}` : `the scenario’s rebalance date, ${asOf}, and not from today`;
  const undated = [
    ...(assets.some((asset) => priceDateOf(asset, market) === undefined) ? ['prices'] : []),
    ...(accounts.some((account) => !isHypothetical(account) && !account.asOf) ? ['holdings'] : []),
  ];
  const unknown = undated.length > 0 ? ` The age of ${listAll(undated)} without a date is not known.` : '';
  return `Ages are counted from ${day}.${unknown}`;
}

export function inOrderOfKind(findings: Finding[]): Finding[] {
  return [...findings].sort((a, b) => FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind));
}

/** Everything that a manager must know before these orders leave, whatever file they go into. */
export function checkProposal(proposal: Proposal): PreTradeCheck {
  const { scenario, changed, orders, breaches, certified, today } = proposal;
  const { market, asOf: date = today } = scenario;
  // Old holdings can also be why an account has no orders, so only those that are set aside are passed over.
  const accounts = scenario.accounts.filter(({ setAside }) => !setAside);
  const withOrders = new Set<string>();
  for (const { account } of orders) withOrders.add(account);
  const trading = scenario.accounts.filter(({ id }) => withOrders.has(id));
  const assets = pricedAssets(proposal, accounts);
  const faults = checkOrders(scenario, orders);
  const filled = new Set(changed && filledSince(scenario, changed).filter(({ id }) => withOrders.has(id)));
  const unfilled = trading.filter((account) => !filled.has(account));
  const findings = [
    ...Array.from(filled, ({ id }) =>
      finding('filled', `${id} has had fills since this run. Solve again to trade what is left.`, { account: id }),
    ),
    ...faults,
    ...(changed ? sinceTheRun(changed, unfilled, orders, faults) : []),
    ...(certified ? [] : [finding('uncertified', 'The solve stopped before it could certify these weights.')]),
    ...openSplits(assets, scenario.importMemory?.splits),
    ...oldPrices(assets, market, date),
    ...accounts.flatMap((account) => doubtfulHoldings(account, date)),
    ...implausibleEstimates(market, accounts),
    ...breaches.map((breach) => {
      const { account } = breach;
      return finding('breach', `${account ?? 'The firm'}: ${describeBreach(breach, currencyOf(scenario))}`, {
        account,
      });
    }),
  ];
  return { findings: inOrderOfKind(findings), date, dateNote: describeDates(proposal, assets, accounts) };
}
