import { accountIndex, describeAccount, type AccountDetail } from '../analysis/account-detail.ts';
import { capsOf, type CapUse } from '../analysis/caps.ts';
import { toFigures, type Figures } from '../analysis/figures.ts';
import { headlineOf } from '../analysis/overview.ts';
import { spellBp } from '../analysis/wording.ts';
import { formatCount, formatMoney } from '../format.ts';
import { priceMoves } from '../scenario/measures.ts';
import type { Allocation } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import type { Account } from '../scenario/scenario.ts';
import { describeBreach } from '../trading/breach.ts';
import { isRemnant, positionsOf, type Position } from '../trading/positions.ts';
import { describeRules } from '../trading/summary.ts';
import type { AccountTrades } from '../trading/trade-list.ts';
import { REPORTS } from './document/catalogue.ts';
import { lead, paragraph, tableOf, type Part, type ReportDocument, type Table } from './document/document.ts';
import { valueLabel } from './document/value-label.ts';
import { spellTime } from './formats/spelling.ts';
import { basisSection, methodFacts } from './sections/basis.ts';
import { checkFact, checkNotices, handOffFor, verdictFact } from './sections/check.ts';
import { figureTable } from './sections/figures.ts';
import { holderParts } from './sections/holders.ts';
import { activeFields, capTable } from './sections/mandate.ts';
import { withOrderColumns } from './sections/order-columns.ts';
import { exposureTable, keyFigures, positionCharts } from './sections/overview.ts';
import { COSTLIEST, ROOM_NOTE } from './sections/proof.ts';
import { basisOf, scopeFact, statusNotices } from './sections/status.ts';
import { tradeTable } from './sections/trade-tables.ts';
import { tradePlanFor } from './sections/trading.ts';
import { writeSections, type SectionWriters, type Source } from './document/source.ts';

/** The sections get one account's figures and never the run, so they cannot print another account's. */
interface Input {
  account: Account;
  detail: AccountDetail;
  own: AccountTrades;
  /** These two are of the rounded orders. */
  rounded: Figures;
  roundedCaps: CapUse[];
  positions: Position[];
  orders: Table;
  rules: string;
  valueName: string;
}

function summaryParts({ detail, own, rounded, positions, valueName }: Input): Part[] {
  const { currency } = detail;
  const traded = { ...detail, after: rounded };
  const cost = `an estimated cost of ${formatMoney(own.costs, currency)}`;
  const cash = `${formatMoney(own.cashAfter, currency)} in cash`;
  const held = positions.filter((position) => position.after !== 0 && !isRemnant(position)).length;
  return [
    lead(
      headlineOf(
        'The rebalance',
        traded,
        positions.some(({ before }) => before !== 0),
      ),
    ),
    paragraph(
      own.trades.length > 0
        ? `That takes ${formatCount(own.trades.length, 'order')}, at ${cost}.`
        : 'There is nothing to trade.',
      `The account will hold ${formatCount(held, 'asset')} and ${cash}.`,
    ),
    keyFigures(traded, valueName),
    ...(detail.positions.length > 0 ? positionCharts(detail.positions, detail.hasBenchmark) : []),
    figureTable(
      'Before and after',
      [
        ['Holdings', detail.before],
        ['Target', detail.after],
        ['After trading', rounded],
      ],
      detail.hasBenchmark,
      'After trading: the target rounded to quantities that can be traded, with costs paid from cash.',
    ),
  ];
}

function holdingParts({ account, detail, own, positions }: Input): Part[] {
  const rest = (key: 'before' | 'target'): number => positions.reduce((cash, position) => cash - position[key], 1);
  const line = (id: string, valueAfter: number, before?: number, target?: number): Partial<Position> => ({
    id,
    valueAfter,
    before,
    target,
    after: valueAfter / detail.budget,
  });
  const benchmark = new Map(detail.hasBenchmark ? detail.positions.map((each) => [each.id, each.benchmark]) : []);
  const rows: (Partial<Position> & { benchmark?: number })[] = [
    ...positions
      .map((position) => ({ ...position, benchmark: benchmark.get(position.id) }))
      .sort((a, b) => Math.abs(b.after) - Math.abs(a.after)),
    line('Cash', own.cashAfter, rest('before'), rest('target')),
    ...(own.costs === 0 ? [] : [line('Costs paid', own.costs)]),
  ];
  const flow = account.setAside ? 0 : (account.cashFlow ?? 0);
  const notes = [
    flow ? `Weights and cash are after the ${flow < 0 ? 'withdrawal' : 'deposit'}.` : '',
    detail.hasBenchmark ? 'Active weights are after trading. Benchmark assets that are not held are not listed.' : '',
  ];
  const note = notes.join(' ').trim() || undefined;
  const table = tableOf(
    'Holdings',
    rows,
    [
      { label: 'Asset', cell: (row) => row.id, total: 'Total' },
      { label: 'Name', cell: (row) => row.name, quiet: true },
      { label: 'Current weight', unit: 'percent', cell: (row) => row.before, total: 'sum' },
      { label: 'Target weight', unit: 'percent', cell: (row) => row.target, total: 'sum' },
      { label: 'Weight after', unit: 'percent', cell: (row) => row.after, total: 'sum' },
      { label: 'Shares after', unit: 'shares', cell: (row) => row.sharesAfter },
      { label: 'Value after', unit: 'money', cell: (row) => row.valueAfter, total: 'sum' },
      ...activeFields(rows, (row) => row.after),
    ],
    { note },
  );
  return [table];
}

function tradeParts({ detail, own, orders, rules }: Input): Part[] {
  if (own.trades.length === 0) return [paragraph('The account does not trade.')];
  const rounding = `Rounding gives up ${spellBp(own.roundingCost / detail.budget)} a year.`;
  const negative = own.trades.some(({ cost }) => cost < 0);
  const note = negative ? 'A negative cost is a price that is expected to move in the account’s favour.' : undefined;
  return [
    paragraph(rules, own.roundingCost > 0 ? rounding : ''),
    {
      kind: 'figures',
      figures: [
        { label: 'Sells', value: own.sold, unit: 'money' },
        { label: 'Buys', value: own.bought, unit: 'money' },
        { label: 'Estimated cost', value: own.costs, unit: 'money' },
        { label: 'Cash left', value: own.cashAfter, unit: 'money' },
      ],
    },
    { ...orders, title: 'Trades', note },
  ];
}

function limitParts({ account, detail, own, roundedCaps }: Input): Part[] {
  const { binding, currency } = detail;
  if (account.setAside) return [paragraph('The account is set aside, so its limits were not checked.')];
  const breaches = own.breaches.map((breach) => describeBreach(breach, currency));
  const kept = breaches.join(' ') || 'The trades keep every limit of the account.';
  const caps = capTable([detail], roundedCaps);
  if (binding.length === 0) return [paragraph(kept, 'No limit of its own holds the target back.'), ...caps];
  const table = tableOf(
    'Mandate limits',
    binding,
    [
      { label: 'Limit', cell: (limit) => limit.label },
      { label: 'Level', cell: (limit) => limit.level, quiet: true },
      { label: 'Cost of a point', unit: 'bp', cell: (limit) => limit.gainPerPoint },
      { label: 'In value', unit: 'money', cell: (limit) => limit.amountPerPoint },
    ],
    { note: ROOM_NOTE, excerpt: COSTLIEST },
  );
  return [paragraph(kept, 'The target stands at these limits.'), table, ...caps];
}

const WRITERS: SectionWriters<'statement', Input> = {
  summary: summaryParts,
  holdings: holdingParts,
  exposures: ({ detail }) => detail.exposures.map(exposureTable),
  trades: tradeParts,
  limits: limitParts,
};

/** Adding up all trades for each of a thousand statements would cost more than writing them. */
const knownMoves = new WeakMap<Allocation, ReturnType<typeof priceMoves>>();

function detailOf(run: Run, id: string): AccountDetail {
  const moveFor = knownMoves.get(run.allocation) ?? priceMoves(run.model, run.allocation.weights);
  knownMoves.set(run.allocation, moveFor);
  return describeAccount(run, id, moveFor);
}

/** It gives no name of the scenario or the run, and no warning of the solver's, since any of them may tell of another client. */
export async function accountStatement(source: Source, id: string, chosen: string[]): Promise<ReportDocument> {
  const { run } = source;
  const v = accountIndex(run.model, id);
  const { list } = await tradePlanFor(source);
  const [detail, own, positions] = [detailOf(run, id), list.accounts[v], positionsOf(run, list, v)];
  const [account, handOff] = [run.scenario.accounts[v], await handOffFor(source, { account: id })];
  const sections = await writeSections('statement', WRITERS, chosen, {
    account,
    detail,
    own,
    positions,
    valueName: valueLabel([account], source),
    rounded: toFigures(run.model, run.model.accounts[v], own.weights, own.measures),
    roundedCaps: capsOf(run.model.accounts[v], own.weights),
    orders: withOrderColumns(tradeTable(run, list, [v]), handOff),
    rules: describeRules(
      list.rules,
      detail.currency,
      own.trades.map(({ asset }) => run.model.assets[asset]),
    ),
  });
  const { expectedReturns, covariance, impact } = account;
  const views = [expectedReturns && 'expected returns', covariance && 'covariance', impact && 'market impact'];
  const ownViews = views.filter(Boolean).join(', ');
  const facts = methodFacts(run);
  if (ownViews)
    facts.unshift([
      'Own estimates',
      `The account’s own ${ownViews} replace the market’s${impact && run.model.blockImpact ? '; block impact is the market’s' : ''}`,
    ]);
  return {
    title: REPORTS.statement.title,
    subject: id,
    status: basisOf(run),
    notices: [...statusNotices(run), ...checkNotices(handOff.check)],
    masthead: [
      verdictFact(handOff.check),
      ['Status', 'Proposed, not yet traded'],
      ['Currency', detail.currency],
      ['Prepared', spellTime(source.preparedAt)],
    ],
    currency: detail.currency,
    sections: [
      { title: 'Account', parts: holderParts(handOff, v) },
      ...sections,
      basisSection([{ kind: 'facts', facts: [scopeFact(run), checkFact(handOff.check), ...facts] }], source),
    ],
  };
}
