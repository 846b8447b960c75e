import { sum } from '../../collections.ts';
import type { Split } from '../../editing/splits.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatMoney, formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { withQuotes, type Quote } from '../../market/refresh/keep-prices.ts';
import { isHypothetical, pricesOf } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import type { Portfolio, Positions } from '../datasets/dataset.ts';
import { baseName } from '../histories/file-id.ts';
import type { Named } from './account-names.ts';
import { checkFlow, lateFlow, mayHaveArrived, settled } from './flows.ts';
import type { Join, Received, Sourced } from './join.ts';
import { linesOf, valueOf, type Line } from './lines.ts';
import { keepsBudget, linesWithoutShares, withShares, withWeights, type Statement } from './statement.ts';

/** A file's value this close to shares times the market's price differs only by the hour at which each was taken. */
const PRICE_TOLERANCE = 0.05;

/** What may need saying of a file's accounts or tickers, given the list of them. */
const WARNINGS = {
  repriced: (list: string) =>
    `values ${list} at other prices than the market has. The shares are the file's and the prices the market's, so import current prices before you trade.`,
  foreign: (list: string) =>
    `has ${list}. Orders take all cash and market prices to be in the scenario's currency, and exchange nothing.`,
  cashless: (list: string) => `has no line of cash for ${list}, so none is counted unless you give it.`,
  hypothetical: (list: string) =>
    `gives weights or values in place of shares, so these accounts are hypothetical: ${list}.`,
  lots: (list: string) => `gives tax lots of ${list}. Accounts keep the total shares, without dates or costs.`,
  unvalued: (list: string) => `gives no value for ${list}, outside the market, so statements show 0.`,
  overdrawn: (list: string) => `has holdings worth more than the budget: ${list}.`,
  unkept: (list: string) => `gives shares, so the value of ${list} is that of the shares and cash, not a budget.`,
  empty: (list: string) => `has neither cash nor an asset of this market for ${list}, so there is no account to add.`,
  emptied: (list: string) =>
    `has neither cash nor an asset of this market for ${list}. It is now empty, and set aside.`,
};

type Note = (topic: keyof typeof WARNINGS, subject: string) => void;

/** An account that a file does not name is called after the file. */
export function labelsOf({ portfolios, file }: Sourced<Positions>): (Portfolio & Named)[] {
  return portfolios.map((portfolio) => ({ ...portfolio, account: portfolio.account ?? baseName(file) }));
}

/** Shares need a price, so an asset that has none takes the file's. */
function priceUnpriced(join: Join, lines: Line[], file: string, date: string | undefined): void {
  const prices = pricesOf(join.market);
  const quotes = new Map<string, Quote>();
  for (const line of lines) {
    if (line.asset === undefined || !line.shares || prices.get(line.asset) !== undefined) continue;
    const price = valueOf(join, line, file) / line.shares;
    if (price > 0) quotes.set(line.asset, { price, date });
  }
  if (quotes.size === 0) return;
  join.market = withQuotes(join.market, (id) => quotes.get(id));
  join.remarks.notes.push(`The market had no price for ${listSome([...quotes.keys()])}, and took those in ${file}.`);
}

function afterSplits(lines: Line[], splits: Split[] = []): Line[] {
  return lines.map((line) => {
    const split = splits.find(({ asset }) => asset === line.asset);
    return split && line.shares ? { ...line, shares: line.shares * split.ratio } : line;
  });
}

function realAccount(join: Join, before: Account, statement: Statement, note: Note): Account {
  const prices = pricesOf(join.market);
  for (const { ticker, asset = '', shares, value } of statement.lines) {
    const price = prices.get(asset);
    if (price && shares && value && Math.abs((shares * price) / value - 1) > PRICE_TOLERANCE) note('repriced', ticker);
  }
  if (join.choices.budgets === 'keep' && !join.isNew(before.id)) note('unkept', before.id);
  return withShares(join, before, statement);
}

function hypotheticalAccount(join: Join, before: Account, statement: Statement, note: Note): Account {
  const account = withWeights(join, before, statement);
  const bare = linesWithoutShares(statement.lines).map(({ ticker }) => ticker);
  const isMixed = statement.lines.some(({ shares }) => shares !== undefined);
  const invested = sum(Object.values(account.holdings ?? {}));
  if (invested > 1.005) note('overdrawn', `${formatPercent(invested, 1)} in ${account.id}`);
  note('hypothetical', isMixed ? `${account.id} (no shares of ${listSome(bare, 3)})` : account.id);
  return account;
}

/** Why a statement may not replace what the account has without the user's word. */
function objectionTo(before: Account, isReal: boolean, asOf: string | undefined): Received['objection'] {
  if (!isReal && !isHypothetical(before)) return 'withoutShares';
  return asOf && before.asOf && asOf < before.asOf ? 'older' : undefined;
}

function receive(join: Join, before: Account, portfolio: Portfolio, { file, lines }: Statement, note: Note): void {
  const { id } = before;
  const said = join.statementChoices.get(id);
  const asOf = join.choices.asOf ?? portfolio.asOf;
  const isReal = linesWithoutShares(lines).length === 0;
  const objection = objectionTo(before, isReal, asOf);
  const needsCash = !lines.some(({ isCash }) => isCash) && (isReal || !keepsBudget(join, before, lines));
  const received: Received = { file, asOf, expected: before, objection, needsCash, isSkipped: false };
  join.received.set(id, received);
  if (objection && join.choices[objection] === 'skip') return void (received.isSkipped = true);

  if (isReal) priceUnpriced(join, lines, file, asOf);
  const statement = { file, lines: afterSplits(lines, join.laterSplits.get(id)), cash: said?.cash };
  let account = (isReal ? realAccount : hypotheticalAccount)(join, before, statement, note);
  const awaitsDeposit = isReal && (before.cashFlow ?? 0) > 0 && account.cash === 0 && !lines.some(({ asset }) => asset);
  if (account.budget <= 0 && !awaitsDeposit) {
    refuseDebt(join, before, statement);
    note(join.isNew(id) ? 'empty' : 'emptied', id);
    if (join.isNew(id)) {
      received.isSkipped = true;
      return join.withdraw(id);
    }
    account = { ...account, positions: {}, cash: 0, setAside: true };
  }
  for (const { asset, isCash, ticker, foreign } of isReal ? lines : [])
    if (foreign && (isCash || asset !== undefined)) note('foreign', `${isCash ? 'cash' : ticker} in ${foreign}`);
  for (const { asset, lots } of portfolio.positions) if (lots?.length) note('lots', asset);
  const hasCash = !needsCash || said?.cash !== undefined;
  if (!hasCash) note('cashless', id);
  for (const other of account.otherHoldings ?? []) if (other.value === 0) note('unvalued', other.id);
  if (!lines.some(({ weight }) => weight !== undefined)) join.given.budget.add(id);
  if (mayHaveArrived(before, join.earlierAccount(id))) {
    received.flow = checkFlow(before, account, hasCash, said?.flow);
    account = settled(account, received.flow);
  } else if (hasCash && isReal && !before.cashFlow) {
    const flow = (received.flow = lateFlow(before, account, join.unconfirmedFlows.get(id), said?.flow));
    if (flow) account = settled({ ...account, cashFlow: flow.amount }, flow);
  }
  const number = said?.number || account.number;
  join.put({ ...account, ...(number && { number }), ...(asOf && { asOf }) });
}

/** An account with nothing to trade is no reason to stop the others, but one in debt is a fault of the file. */
function refuseDebt(join: Join, before: Account, { file, lines }: Statement): void {
  const inside = lines.filter(({ asset, isCash }) => asset !== undefined || isCash);
  if (inside.some(({ shares, value, weight }) => shares || value || weight)) {
    const worth = formatMoney(sum(inside.map((line) => valueOf(join, line, file))), join.currency);
    throw new InputError(`${file}: ${before.id} is worth ${worth}. Add its cash.`);
  }
}

/** Each account in the file gets these holdings in place of its own. */
export function joinHoldings(join: Join, dataset: Sourced<Positions>): void {
  const { file } = dataset;
  const portfolios = labelsOf(dataset);
  const resolved = portfolios.map((portfolio) => linesOf(join, portfolio, dataset));
  const noted = new Map<keyof typeof WARNINGS, Set<string>>();
  const note: Note = (topic, subject) => noted.set(topic, (noted.get(topic) ?? new Set<string>()).add(subject));
  const accounts = join.openAccounts(portfolios, file);
  accounts.forEach((account, at) => {
    const other = join.received.get(account.id)?.file;
    if (other !== undefined)
      throw new InputError(
        `Both ${other} and ${file} give the holdings of ${account.id}. Remove one, or choose another account for it.`,
      );
    receive(join, account, portfolios[at], { file, lines: resolved[at] }, note);
  });
  for (const [topic, subjects] of noted)
    join.remarks.warnings.push(`${file} ${WARNINGS[topic](listSome([...subjects]))}`);
  const taken = accounts.filter(({ id }) => join.received.get(id)?.isSkipped === false);
  join.changes.push(`Holdings of ${formatCount(taken.length, 'account')}, from ${file}.`);
}
