import { accountIndex } from '../../analysis/account-detail.ts';
import { InputError } from '../../errors.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { checkProposal, inOrderOfKind } from '../../trading/check/check.ts';
import {
  groupFindings,
  markOf,
  PASSED_NOTE,
  titlesOf,
  verdictOf,
  type Finding,
  type FindingKind,
  type PreTradeCheck,
} from '../../trading/check/findings.ts';
import { positionsOf } from '../../trading/positions.ts';
import { allBreaches } from '../../trading/trade-list.ts';
import type { TradePlan } from '../../trading/trade-plan.ts';
import type { Destination } from '../document/catalogue.ts';
import { warning, type Fact, type Notice } from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { fileFindings } from '../orders/file-findings.ts';
import { ordersOf, type HandOff } from '../orders/hand-off.ts';
import { tradePlanFor } from './trading.ts';

const MOST_PRINTED = 3;

/** A thousand statements share one check. */
const latest = new WeakMap<TradePlan, { key: string; changed?: Scenario; handOff: HandOff }>();

/** The day on this computer's calendar, which in the evening or the morning may not be UTC's. */
export function localDay(iso: string): string {
  const moment = new Date(iso);
  return new Date(moment.getTime() - 60_000 * moment.getTimezoneOffset()).toISOString().slice(0, 10);
}

function checked({ run, changed, options = {} }: Source, plan: TradePlan, today: string): HandOff {
  const key = JSON.stringify([today, options]);
  const known = latest.get(plan);
  if (known?.key === key && known.changed === changed) return known.handOff;
  const { scenario, allocation } = run;
  const orders = ordersOf(run, plan.list, options);
  const certified = allocation.status === 'solved';
  const check = checkProposal({ scenario, changed, orders, breaches: allBreaches(plan.list), certified, today });
  // A number that was added or corrected since the run is the one to send.
  const numbers = new Map<string, string>();
  for (const { id, number } of [...scenario.accounts, ...(changed?.accounts ?? [])])
    if (number?.trim()) numbers.set(id, number.trim());
  const handOff = { run, orders, options, check, numbers };
  latest.set(plan, { key, changed, handOff });
  return handOff;
}

/** What a client may read: nothing of another account, of an asset that only others hold, or of the firm's limits. */
function ownFindings({ run, check }: HandOff, plan: TradePlan, id: string): Finding[] {
  const assets = new Set(positionsOf(run, plan.list, accountIndex(run.model, id)).map((position) => position.id));
  return check.findings.filter(({ kind, account, asset }) =>
    account === undefined ? kind !== 'breach' && (asset === undefined || assets.has(asset)) : account === id,
  );
}

/** The source's orders, with the pre-trade check as it applies to their destination. */
export async function handOffFor(source: Source, { file, account }: Destination = {}): Promise<HandOff> {
  const [plan, today] = [await tradePlanFor(source), localDay(source.preparedAt)];
  const handOff = checked(source, plan, today);
  const general = account === undefined ? handOff.check.findings : ownFindings(handOff, plan, account);
  const sending = general.map((each) => (each.kind === 'filled' ? { ...each, blocks: true } : each));
  const findings = file ? inOrderOfKind([...sending, ...fileFindings(handOff, file, today)]) : general;
  return { ...handOff, check: { ...handOff.check, findings } };
}

/** Throws unless the orders may leave. A caller that gives no `confirmed` gets a marked file in place of a question. */
export function refuseUnlessCleared({ findings }: PreTradeCheck, confirmed: FindingKind[] | undefined): void {
  const blocking = findings.filter(({ blocks }) => blocks);
  if (blocking.length > 0) {
    const lines = groupFindings(blocking, MOST_PRINTED).flatMap((group) => group.lines);
    throw new InputError(`The pre-trade check blocks these orders. ${lines.join(' ')}`);
  }
  const open = findings.filter(({ kind }) => confirmed && !confirmed.includes(kind));
  if (open.length > 0)
    throw new InputError(
      `The pre-trade check has warnings that were not confirmed: ${titlesOf(open)}. Review them first.`,
    );
}

export function checkNotices({ findings }: PreTradeCheck): Notice[] {
  const title =
    verdictOf(findings) === 'blocked' ? 'Do not trade: the pre-trade check failed' : 'Warnings of the pre-trade check';
  return warning(
    title,
    groupFindings(findings, MOST_PRINTED).flatMap(({ lines }) => lines),
  );
}

/** For under the title. */
export function verdictFact({ findings }: PreTradeCheck): Fact {
  return ['Pre-trade check', { passed: 'Passed', warned: 'Warnings', blocked: 'Failed' }[verdictOf(findings)]];
}

/** For the basis of preparation. */
export function checkFact({ findings, dateNote }: PreTradeCheck): Fact {
  const sound = verdictOf(findings) === 'blocked' ? '' : ` ${PASSED_NOTE}`;
  return ['Pre-trade check', `${markOf(findings)}.${sound} ${dateNote}`];
}
