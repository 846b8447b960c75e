import { formatMoney } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { describeSize } from '../../market/returns/few-returns.ts';
import { quote } from '../../parsing/wording.ts';
import type { Join, Received } from './join.ts';
import type { PricePlan } from './price-plan.ts';
import { describeRatio, type LikelySplit } from './splits.ts';

function sentence(items: string[], words: (list: string) => string): string[] {
  return items.length === 0 ? [] : [words(listSome(items))];
}

function objecting({ received, choices }: Join, objection: NonNullable<Received['objection']>): string[] {
  return choices[objection] ? [] : [...received].flatMap(([id, each]) => (each.objection === objection ? [id] : []));
}

/** What no import goes ahead without. */
export function openMatters(join: Join): string[] {
  const unrated = [...join.rates].filter(([, rate]) => rate === undefined).map(([currency]) => currency);
  return [
    ...sentence(join.tickers.undecided, (list) => `Say what becomes of ${list}, which the market does not have.`),
    ...sentence(unrated, (list) => `Give the exchange rate of ${list}.`),
  ];
}

function nameSplit({ asset, ratio }: LikelySplit): string {
  return `${asset} (${describeRatio(ratio)})`;
}

/** What the wizard asks before it goes on. A caller that says nothing gets the files as they stand, and these as warnings. */
export function doubts(join: Join, { splits, use }: PricePlan): string[] {
  const doubtful = join.names.filter(({ isDoubtful }) => isDoubtful);
  const flows = [...join.received.values()].flatMap(({ flow }) => (flow?.isDoubtful ? [flow] : []));
  const isUnagreed = use?.use === 'first' && use.isShort && !join.choices.fewReturns;
  return [
    ...sentence(
      doubtful.map(({ name, account, isNew }) => `${quote(name)} is ${isNew ? 'a new account' : quote(account)}`),
      (list) => `Say whether ${list}.`,
    ),
    ...sentence(
      join.tickers.namesakes,
      (list) => `Say what becomes of ${list}. The market has the ticker, but perhaps for another security.`,
    ),
    ...sentence(
      objecting(join, 'withoutShares'),
      (list) => `The files give no shares for ${list}. Say whether weights are to replace the shares held.`,
    ),
    ...sentence(
      objecting(join, 'older'),
      (list) => `The files are older than the holdings of ${list}. Say whether to use them all the same.`,
    ),
    ...sentence(
      splits.filter(({ apply }) => apply === undefined).map(nameSplit),
      (list) => `Say whether there was a split in ${list}. Until it is applied, values and orders may be far off.`,
    ),
    ...sentence(
      flows.map(({ account, amount }) => `${account} (${formatMoney(amount, join.currency)})`),
      (list) => `Say whether the pending cash flow has arrived in ${list}.`,
    ),
    ...(isUnagreed ? [`Add a longer history, or agree to an estimate from only ${describeSize(use)}.`] : []),
  ];
}

export function describeSplits({ splits }: PricePlan): string[] {
  return sentence(splits.filter(({ apply }) => apply).map(nameSplit), (list) => `A split in ${list}.`);
}
