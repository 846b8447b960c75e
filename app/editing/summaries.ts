import { groupBy } from '../collections.ts';
import { formatCount, formatMoneyCompact, formatNumber } from '../format.ts';
import { resolveSettings } from '../nested/settings.ts';
import {
  DEFAULT_CURRENCY,
  type Account,
  type DriftBands,
  type ModelPortfolio,
  type Scenario,
} from '../scenario/scenario.ts';
import type { AssetLimit, ListLimit } from '../terms/declaration.ts';
import { describeRule, GROUP_KEYS, rangeInForce, stateLimit, type GroupKey } from '../terms/fields.ts';
import { limitKeys, type KeyOf } from '../terms/limits.ts';
import { spellRange, type Range } from '../terms/range.ts';
import { LIMITS } from '../terms/registry.ts';
import { spellLimit } from '../terms/units.ts';
import { totalBudget } from './accounts.ts';
import type { ScenarioCheck } from './check.ts';
import { totalWeight, type Terms } from './terms.ts';

const percent = (fraction: number): string => spellLimit(fraction, 'percent');
const describeRange = (range: Range): string => spellRange(range, percent, 'unlimited');

/** Limits on one quantity make one range, as the minimum and maximum weight do. */
function describePlainLimits(terms: Terms): string[] {
  const stated = limitKeys('number', 'range').filter((key) => terms[key] !== undefined);
  return [...groupBy(stated, (key) => LIMITS[key].quantity).values()].map((keys) =>
    stateLimit(keys[0], describeRange(rangeInForce(terms, ...keys))),
  );
}

function describeGroup(terms: Terms, key: GroupKey): (string | false)[] {
  const limit: AssetLimit | ListLimit<Range, object> = LIMITS[key];
  const items: Range[] = Object.values(terms[key] ?? {});
  const summarise = limit.shape === 'list' ? limit.summarise : undefined;
  if (summarise) return items.map((item) => `${summarise(item)} ${describeRange(item)}`);
  return [items.length > 0 && formatCount(items.length, limit.noun)];
}

function summariseRule(terms: Terms, key: KeyOf<'rule'>): string[] {
  const parts = describeRule(terms, key);
  const { label, noun } = LIMITS[key];
  if (typeof terms[key] === 'boolean') return parts.map((part) => [label, ...part].join(' ').toLowerCase());
  return parts.length > 0 ? [formatCount(parts.length, noun)] : [];
}

/** "±2%", or "±2%, and 25% of the target". */
function describeBands({ absolute, relative }: DriftBands): string {
  return `±${percent(absolute)}${relative === undefined ? '' : `, and ${percent(relative)} of the target`}`;
}

/** The terms that differ from the defaults, in a line. */
export function describeTerms(terms: Terms): string {
  const parts = [
    terms.riskAversion !== undefined && `risk aversion ${terms.riskAversion}`,
    ...describePlainLimits(terms),
    ...GROUP_KEYS.flatMap((key) => describeGroup(terms, key)),
    ...limitKeys('rule').flatMap((key) => summariseRule(terms, key)),
    terms.objective === 'track' ? 'tracks a benchmark' : terms.benchmark && 'a benchmark',
    terms.driftBands && `drift bands of ${describeBands(terms.driftBands)}`,
  ];
  return (parts.filter(Boolean).join(' · ') || 'no terms yet').replace(/^./, (first) => first.toUpperCase());
}

export function describeModel({ weights, driftBands, buysOthers }: ModelPortfolio): string {
  return [
    formatCount(Object.keys(weights).length, 'asset'),
    driftBands ? `drift bands of ${describeBands(driftBands)}` : 'no drift bands',
    buysOthers ? 'may buy other names' : 'buys only its names',
  ].join(' · ');
}

export function summariseAccount({ id, budget, holdings }: Account, currency: string): string {
  const [amount, count] = [formatMoneyCompact(budget, currency), Object.keys(holdings ?? {}).length];
  if (count === 0) return `${id} has ${amount}, all in cash.`;
  return `${id} has ${amount}, ${formatNumber(100 * totalWeight(holdings))}% of it in ${formatCount(count, 'asset')}.`;
}

/** Without a `check` yet, it promises nothing. */
export function describeAccounts(scenario: Scenario, check: ScenarioCheck | undefined): string {
  const { market, currency = DEFAULT_CURRENCY } = scenario;
  if (scenario.accounts.length === 0) return 'Add the accounts to rebalance together.';
  const accounts = scenario.accounts.filter(({ setAside }) => !setAside);
  if (accounts.length === 0) return 'Every account is set aside, so there is nothing to rebalance.';
  const all = `${formatCount(accounts.length, 'account')} with ${formatMoneyCompact(totalBudget(accounts), currency)}`;
  const are = accounts.length === 1 ? 'is' : 'are';
  if (market.assets.length === 0) return `${all} ${are} waiting for a market.`;
  if (!check) return `${all} ${are} being checked.`;
  return check.faults.length + check.conflicts.length > 0
    ? `${all} cannot be solved yet.`
    : `${all} ${are} ready to solve.`;
}

export function describeFirmLimits(scenario: Scenario, check: ScenarioCheck | undefined): string {
  const { firmLimits = [], maxParticipation } = scenario;
  const count = (noun: string): string | false => firmLimits.length > 0 && formatCount(firmLimits.length, noun);
  const cap = maxParticipation !== undefined && `participation cap of ${percent(maxParticipation)}`;
  const named = [count('firm limit'), cap].filter(Boolean).join(' and the ');
  if (named === '') return 'The firm sets no limits on what its accounts hold together.';
  if (check?.conflicts.some((conflict) => conflict.account === undefined))
    return `The accounts cannot meet the ${named}.`;
  const isClear = check && !check.undecided && check.conflicts.length === 0;
  if (isClear) return `The accounts can meet the ${named}.`;
  return `The firm sets ${[count('limit'), cap && `a ${cap}`].filter(Boolean).join(' and ')}.`;
}

export function describeSettings({ holdingPeriod = 1, cashReturn, solver }: Scenario): string {
  const period = holdingPeriod === 1 ? 'one year' : `${spellLimit(holdingPeriod, 'number')} years`;
  const gap = spellLimit(1e4 * resolveSettings(solver).tolerance, 'number');
  const cash = cashReturn ? `, cash earns ${percent(cashReturn)}` : '';
  return `Costs are spread over ${period}${cash}, and a run is solved once no account could gain ${gap} bp.`;
}
