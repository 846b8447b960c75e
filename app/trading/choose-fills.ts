// Which fills a recording makes, and why it leaves out the others.
import { groupBy } from '../collections.ts';
import { formatCount } from '../format.ts';
import type { Execution } from '../import/executions/read-executions.ts';
import { listSome } from '../lists.ts';
import { quote } from '../parsing/wording.ts';
import { pricesOf } from '../scenario/positions.ts';
import type { RecordedFills, Scenario } from '../scenario/scenario.ts';
import {
  describePlaces,
  matchExecutions,
  nameExecutions,
  type Matching,
  type NamedExecution,
} from './match-executions.ts';
import { restatedExecutions } from './restated-executions.ts';
import { fillOf, type AccountOrders } from './open-orders.ts';
import type { Rules } from './rounding/rules.ts';

export interface FillSource {
  /** Without them, every open order is filled at its price and its estimated cost. */
  executions?: Execution[];
  /** Of the fills that have none of their own. */
  date: string;
  /** The executions are new, even those that look as if the accounts hold them already. */
  allNew?: boolean;
}

export interface ChosenFills extends Matching {
  /** Sentences on executions that the accounts seem to hold already. Those are left out unless `allNew`. */
  repeats: string[];
}

/** A cumulative file repeats what was recorded from the last one, and last week's file is older than the holdings. */
function findRepeats(
  executions: NamedExecution[],
  accounts: AccountOrders[],
  { current: { blotters = [] }, recorded: own }: Setting,
): { fresh: NamedExecution[]; repeats: string[] } {
  const digests = blotters.flatMap(({ fills }) => fills?.executions ?? []);
  const recorded = groupBy(digests, String);
  const dates = new Map(accounts.map(({ solved }) => [solved.id, solved.asOf ?? '']));
  const [earliest = ''] = accounts
    .flatMap(({ solved, orders }) => (orders.length > 0 ? (solved.asOf ?? []) : []))
    .sort();
  const kinds = groupBy(executions, ({ digest, date, owner }) => {
    if (recorded.get(digest)?.pop()) return 'recorded';
    return date && date < (owner === undefined ? earliest : (dates.get(owner) ?? '')) ? 'old' : 'fresh';
  });
  const unseen = kinds.get('fresh') ?? [];
  const restated = restatedExecutions(unseen, own?.executions ?? [], digests);
  const forms = groupBy(unseen, (line) => (restated.has(line) ? 'restated' : 'fresh'));
  const say = (lines: NamedExecution[] | undefined, what: string): string[] =>
    lines ? [`${describePlaces(lines)}: ${formatCount(lines.length, 'execution is', 'executions are')} ${what}.`] : [];
  return {
    fresh: forms.get('fresh') ?? [],
    repeats: [
      ...say(kinds.get('recorded'), 'the same as recorded before'),
      ...say(forms.get('restated'), 'probably recorded already, from a file in another form'),
      ...say(kinds.get('old'), 'dated before the holdings that this run was solved from'),
    ],
  };
}

function fromSource(source: FillSource, accounts: AccountOrders[], setting: Setting): ChosenFills {
  const { solved, rules } = setting;
  const orders = accounts.flatMap((account) => account.orders);
  if (!source.executions) {
    const fills = orders.filter(({ open }) => open !== 0).map((order) => fillOf(order, order.open));
    return { fills, used: [], problems: [], repeats: [] };
  }
  const { named, problems } = nameExecutions(source.executions, solved.market.assets, accounts);
  const { fresh, repeats } = findRepeats(named, accounts, setting);
  const matching = matchExecutions(source.allNew ? named : fresh, orders, rules);
  return { ...matching, problems: [...problems, ...matching.problems], repeats };
}

/** The run's scenario, the one that takes the fills, the rules of the orders, and their fills so far. */
interface Setting {
  solved: Scenario;
  current: Scenario;
  rules: Rules;
  recorded?: RecordedFills;
}

export function chooseFills(source: FillSource, accounts: AccountOrders[], setting: Setting): ChosenFills {
  const chosen = fromSource(source, accounts, setting);
  const byId = new Map(accounts.map((account) => [account.solved.id, account]));
  const [then, now] = [pricesOf(setting.solved.market), pricesOf(setting.current.market)];
  const fates = groupBy(chosen.fills, ({ account, asset }) => {
    const { current, isReplaced } = byId.get(account) ?? {};
    if (isReplaced) return current ? 'replaced' : 'gone';
    return !now.has(asset) || (then.get(asset) && !now.get(asset)) ? 'unpriced' : 'kept';
  });
  const say = (fate: 'replaced' | 'gone' | 'unpriced', by: 'account' | 'asset', words: string): string[] => {
    const names = [...new Set(fates.get(fate)?.map((fill) => quote(fill[by])))];
    return names.length > 0 ? [`${listSome(names)}: ${words}`] : [];
  };
  const problems = [
    ...say(
      'replaced',
      'account',
      'the positions have changed since this run, by an import, an edit or another run’s fills, and may contain these fills already. Import the latest holdings instead.',
    ),
    ...say('gone', 'account', 'no longer among the scenario’s accounts.'),
    ...say('unpriced', 'asset', 'the market no longer has a price for this. Add it again.'),
    ...chosen.problems,
  ];
  const fills = (fates.get('kept') ?? []).map((fill) => ({ ...fill, date: fill.date ?? source.date }));
  return { ...chosen, fills, problems };
}
