import { formatCount } from '../../format.ts';
import { listAll, listSome } from '../../lists.ts';
import type { ConflictingLimit } from '../../run/outcome.ts';
import { stateLimit } from '../../terms/fields.ts';
import { hasShape } from '../../terms/limits.ts';
import { outward, SIDE_NAMES } from '../../terms/range.ts';
import { LIMITS } from '../../terms/registry.ts';
import { roundRelaxed, spellLimit, unitOfWeights, type Unit } from '../../terms/units.ts';
import { barsShorts } from '../../terms/weight-bounds.ts';
import { isBan, isSingleBound, withoutOtherRisks, type Clause } from './clauses.ts';
import { Region } from './region.ts';
import { relaxedValue, type Fixes } from './search.ts';

type Named = Pick<ConflictingLimit, 'name' | 'source' | 'side'>;

const AT = { min: 'at least', max: 'at most' };
/** A sentence lists this many single bounds, or fixes; `details` has them all. */
const LISTED = 3;
const ADVICE_OPENING = ' To fix it, ';

const unitOf = (clause: Clause): Unit => unitOfWeights(clause.sums[0]?.values ?? []);
const subject = ({ name }: Named): string => (name.startsWith('each ') ? name : `“${name}”`);

/** "the maximum weight", "the minimum of “Tech”", "the ban on selling AAPL". */
export function nameLimit(limit: Named): string {
  const { source } = limit;
  const side = SIDE_NAMES[limit.side];
  if (source.kind === 'maxParticipation') return 'the participation cap';
  if ('asset' in source) return `the ${side} for ${source.asset}`;
  if ('index' in source) return `the ${side} of ${subject(limit)}`;
  if (hasShape(source.kind, 'rule')) return limit.name.replace(/^no (\w+)( of)?/, 'the ban on $1');
  const { shape, label, quantity } = LIMITS[source.kind];
  return shape === 'range' ? `the ${side} ${quantity}` : `the ${label.toLowerCase()}`;
}

function state(clause: Clause, unit: Unit): string {
  const { source, side, value } = clause;
  const bound = `${AT[side]} ${spellLimit(value, unit)}`;
  if (barsShorts(clause)) return 'no short positions';
  if (source.kind === 'maxParticipation') return `participation ${bound}`;
  if ('asset' in source) return `${source.asset} ${bound}`;
  if ('index' in source) return `${subject(clause)} ${bound}`;
  return hasShape(source.kind, 'rule') ? clause.name : stateLimit(source.kind, bound);
}

function stateAll(clauses: Clause[]): string {
  const [bounds, bans] = [clauses.filter(isSingleBound), clauses.filter(isBan)];
  const gathered = new Map(
    (
      [
        [bounds, `the bounds on ${formatCount(bounds.length, 'asset')}`],
        [bans, `${formatCount(bans.length, 'restriction')} on trading`],
      ] as const
    ).filter(([many]) => many.length > LISTED),
  );
  const stated = clauses.filter((clause) => ![...gathered.keys()].some((many) => many.includes(clause)));
  return listAll([...stated.map((clause) => state(clause, unitOf(clause))), ...gathered.values()]);
}

/** Idle cash, borrowing and short selling come last, as the fixes that a manager is least likely to want. */
export function inOrderOfAdvice<Limit extends Omit<ConflictingLimit, 'name'>>(limits: Limit[]): Limit[] {
  const isDrastic = (limit: Limit): number => Number(barsShorts(limit) || limit.source.kind === 'invested');
  return [...limits].sort((a, b) => isDrastic(a) - isDrastic(b));
}

/** A conflict's message up to its advice, for a form that offers the fixes as buttons. */
export function withoutAdvice(message: string): string {
  const at = message.lastIndexOf(ADVICE_OPENING);
  return at < 0 ? message : message.slice(0, at);
}

function advise(conflict: Clause[], { values, complete }: Fixes, unit: (clause: Clause) => Unit): string {
  const options = conflict.flatMap((clause, at) => {
    const value = values[at];
    if (value === undefined) return [];
    const target = spellLimit(roundRelaxed(clause, value, unit(clause)), unit(clause));
    return [{ ...clause, text: `${clause.side === 'max' ? 'raise' : 'lower'} ${nameLimit(clause)} to ${target}` }];
  });
  const texts = inOrderOfAdvice(options).map((option) => option.text);
  // A ban has no figure to relax, and without this the only advice for a blocked withdrawal would be to borrow.
  const lifting = conflict.some(isBan) ? ' Consider lifting a restriction, or changing any cash flow.' : '';
  if (texts.length === 0) return lifting;
  const advice = listAll(texts.slice(0, LISTED), 'or');
  return lifting + (complete ? `${ADVICE_OPENING}${advice}.` : ` No one change is enough; to begin with, ${advice}.`);
}

/** How near `clause` can come under the others, in round figures. */
function reach(clause: Clause, others: Clause[], region: Region): string | undefined {
  const value = relaxedValue(clause, [...others, clause], region.refuteAmong);
  if (value === undefined) return undefined;
  return spellLimit(roundRelaxed(clause, value, unitOf(clause)), unitOf(clause));
}

/** One sum against weight bounds. The total counts all the account's bounds, as the manager would add them up. */
function outOfReach(sum: Clause, region: Region): string | undefined {
  const bounds = region.clauses.filter((clause) => clause.assets.length > 0);
  const total = reach(sum, bounds, region);
  if (total === undefined) return undefined;
  const wanted = `${AT[sum.side]} ${spellLimit(sum.value, unitOf(sum))}`;
  if (sum.source.kind !== 'invested') {
    const held = outward(sum) > 0 ? `hold it at ${total} or more` : `allow only ${total}`;
    return `${subject(sum)} must be ${wanted}, but the weight bounds ${held}`;
  }
  return sum.side === 'max'
    ? `the minimums total ${total}, but ${wanted} may be invested`
    : `the maximums total only ${total}, but ${wanted} must be invested`;
}

/** The account's other limits can take more still, which explains a fix above the first figure. */
function beyondCap(cap: Clause, conflict: Clause[], region: Region): string | undefined {
  const { kind } = cap.source;
  if (!hasShape(kind, 'number')) return undefined;
  const [others, all] = [conflict, withoutOtherRisks(region.clauses, conflict)].map((clauses) =>
    clauses.filter((clause) => clause !== cap),
  );
  const [needed, neededByAll] = [reach(cap, others, region), reach(cap, all, region)];
  const more = neededByAll && neededByAll !== needed ? ` (${neededByAll} with its other limits)` : '';
  const allowed = spellLimit(cap.value, 'percent');
  if (cap.risk) {
    const least = `the least ${LIMITS[kind].quantity} is ${needed}${more}`;
    return needed && `with ${stateAll(others)}, ${least}, but the cap is ${allowed}`;
  }
  const takes = `takes ${cap.assetsBelow ? 'an active weight' : `a ${LIMITS[kind].quantity}`} of ${needed}${more}`;
  return needed && `reaching ${stateAll(others)} ${takes}, but the cap is ${allowed}`;
}

function cause(conflict: Clause[], region: Region): string | undefined {
  const [first, second] = conflict;
  if (conflict.length === 1 && !first.distance) {
    return `${state(first, unitOf(first))} cannot hold, because it covers no asset`;
  }
  const cap = conflict.find(({ risk }) => risk) ?? conflict.find(({ distance }) => distance);
  if (cap) return beyondCap(cap, conflict, region);
  if (conflict.some(isBan)) return undefined;
  const active = conflict.find(({ assetsBelow }) => assetsBelow);
  if (active) return beyondCap(active, conflict, region);
  const sums = conflict.filter((clause) => clause.sums.length > 0);
  if (sums.length === 1) return outOfReach(sums[0], region);
  if (conflict.length > 2 || (sums.length > 0 && first.sums[0] !== second.sums[0])) return undefined;
  const [low, high] = (first.side === 'min' ? [first, second] : [second, first]).map(
    (clause) => `${nameLimit(clause)} (${spellLimit(clause.value, unitOf(clause))})`,
  );
  return `${low} is above ${high}`;
}

/** Continues "In Pension A, ". */
export function describeAccountConflict(conflict: Clause[], fixes: Fixes, region: Region): string {
  const reason = cause(conflict, region) ?? `these limits cannot hold together: ${stateAll(conflict)}`;
  return `${reason}.${advise(conflict, fixes, unitOf)}`;
}

export interface FirmFinding {
  conflict: Clause[];
  fixes: Fixes;
  /** The accounts' own limits that take part. */
  own: ConflictingLimit[];
  /** In currency: the least by which the firm limits must be relaxed in all. For one limit it is exact. */
  shortfall?: number;
}

function describeOwnLimits(own: ConflictingLimit[]): string {
  const accounts = [...new Set(own.map((limit) => limit.account ?? ''))];
  const names = [...new Set(own.map(nameLimit))];
  const shown = names.length > LISTED ? [...names.slice(0, LISTED - 1), 'other limits'] : names;
  const owners = accounts.length > LISTED ? formatCount(accounts.length, 'account') : listAll(accounts);
  return `${listAll(shown)} in ${owners}`;
}

export function describeFirmConflict({ conflict, fixes, own, shortfall }: FirmFinding, currency: string): string {
  const unit = { currency };
  const advice = advise(conflict, fixes, () => unit);
  const parts = conflict.map((clause) => state(clause, unit));
  const rest = formatCount(parts.length - LISTED, 'other firm limit');
  const stated = listAll(parts.length > LISTED + 1 ? [...parts.slice(0, LISTED), rest] : parts);
  const given = own.length > 0 ? `, given ${describeOwnLimits(own)}` : '';
  if (shortfall === undefined || conflict.length > 1) {
    const inAll = shortfall && ` Relax them by at least ${spellLimit(Math.round(shortfall), unit)} in all.`;
    return `These firm limits cannot hold: ${stated}${given}.${advice || inAll || ''}`;
  }
  const reach = conflict[0].value + outward(conflict[0]) * shortfall;
  const nearest = spellLimit(roundRelaxed(conflict[0], reach, unit), unit);
  const held = conflict[0].side === 'max' ? 'must hold at least' : 'can hold at most';
  return `The firm wants ${stated}, but its accounts ${held} ${nearest}${given}.${advice}`;
}

export interface ParticipationFinding {
  cap: number;
  /** The least participation is proved to be no less than the first, and some trades reach the second. */
  least: number;
  reached: number;
  /** The blocks that cannot all be smaller, and the limits that make them so. */
  blocks: string[];
  forcing: ConflictingLimit[];
}

export function describeParticipationConflict({ cap, least, reached, blocks, forcing }: ParticipationFinding): string {
  const [low, high] = [least, reached].map((share) => roundRelaxed({ side: 'max', value: cap }, share, 'percent'));
  const [allowed, from, to] = [cap, low, high].map((share) => spellLimit(share, 'percent'));
  const needed = low === high ? to : `between ${from} and ${to}`;
  const own = forcing.filter(({ account }) => account !== undefined);
  const firm = listSome(forcing.filter(({ account }) => account === undefined).map(nameLimit), LISTED);
  const causes = [...(firm ? [firm] : []), ...(own.length > 0 ? [describeOwnLimits(own)] : [])];
  const given = causes.length > 0 ? `, given ${causes.join(', and ')}` : '';
  const crowded = `The largest blocks are then the ${listSome(blocks)}.`;
  const advice = `${ADVICE_OPENING}raise the participation cap to ${to}.`;
  return `The least participation is ${needed} of a day’s traded value${given}, but the cap is ${allowed}. ${crowded}${advice}`;
}

export function describeUntradedConflict(account: string, assets: string[]): string {
  const reason = `The participation cap allows no trade in ${listSome(assets)}, for a traded value of 0`;
  return `${reason}, and the limits of ${account} cannot hold without one.`;
}
