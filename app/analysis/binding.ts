import { groupBy, sumOf } from '../collections.ts';
import { formatCount } from '../format.ts';
import type { BindingLimit } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import { currencyOf, type Account } from '../scenario/scenario.ts';
import { isBan } from '../solver/infeasibility/clauses.ts';
import { unitAt } from '../terms/fields.ts';
import { hasShape, isFirmSource } from '../terms/limits.ts';
import { SIDE_NAMES } from '../terms/range.ts';
import { LIMITS } from '../terms/registry.ts';
import { barsShorts } from '../terms/weight-bounds.ts';
import { spellAmount, spellBp, spellLevel } from './wording.ts';

const AS_HELD = 'what is held';
const POINT = 0.01;
const INVESTED = LIMITS.invested.title;

/** What one more percentage point of room is worth a year, at the margin. */
export interface LimitCost {
  /** As a fraction of the budget that the limit holds back. */
  gainPerPoint: number;
  /** In currency. */
  amountPerPoint: number;
}

/** A binding limit in words. A firm limit's point is 1% of the total budget, and a block's is 1% of its daily volume. */
export interface PricedLimit extends BindingLimit, LimitCost {
  /** "Maximum weight", "sector: Technology". */
  label: string;
  /** "at most 10%, on 4 assets". */
  level: string;
  /** Of `value`, unless the limit is the firm's, and so in currency. */
  unit: 'percent' | 'number';
}

/** The same limit in all the accounts where it binds. */
export interface LimitGroup extends LimitCost {
  label: string;
  /** "at most 5% to 10%, by account" where the accounts' levels differ. */
  level: string;
  accountCount: number;
  /** The account that would gain most, in proportion to its budget. */
  costliest: string;
}

/** Every list has the costliest first. */
export interface BindingSummary {
  sentence: string;
  /** The participation cap is one of these, with the cost of all its `blocks` together. */
  firm: PricedLimit[];
  blocks: PricedLimit[];
  groups: LimitGroup[];
  accounts: PricedLimit[];
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

function labelOf(limit: BindingLimit): string {
  const { source, name, side } = limit;
  if (barsShorts(limit)) return 'No short sales';
  if (isFirmSource(source)) return name;
  if ('asset' in source) return `${source.asset} ${SIDE_NAMES[side]}`;
  if ('index' in source) return name;
  if (hasShape(source.kind, 'rule')) return capitalised(name);
  const declared = LIMITS[source.kind];
  return declared.shape === 'range' ? declared.title : declared.label;
}

const SIDE_WORDS = { min: 'at least', max: 'at most' } as const;

function budgetsOf({ model }: Run): Map<string | undefined, number> {
  return new Map(model.accounts.map(({ id, budget }) => [id, budget]));
}

function volumeLevel({ scenario }: Run): string {
  return `at most ${spellLevel(scenario.maxParticipation ?? 0, 'percent')} of daily volume`;
}

function priceBlock(run: Run, limit: BindingLimit, asset: string): PricedLimit {
  const { assets, universe, totalBudget } = run.model;
  const amountPerPoint = POINT * (assets[universe.position(asset)].tradedValue ?? 0) * limit.shadowPrice;
  return {
    ...limit,
    label: capitalised(limit.name),
    level: `${volumeLevel(run)}, or ${spellAmount(limit.value, currencyOf(run.scenario))}`,
    unit: 'percent',
    gainPerPoint: amountPerPoint / totalBudget,
    amountPerPoint,
  };
}

/** The blocks that stand at the participation cap, costliest first. */
export function priceBlocks(run: Run): PricedLimit[] {
  return run.allocation.binding
    .flatMap((limit) =>
      limit.source.kind === 'maxParticipation' && limit.source.asset !== undefined
        ? [priceBlock(run, limit, limit.source.asset)]
        : [],
    )
    .sort((a, b) => b.amountPerPoint - a.amountPerPoint);
}

/** One figure caps every block, so a point of room is one in each. Its shadow price is their mean by size. */
function joinBlocks(run: Run, blocks: PricedLimit[]): PricedLimit[] {
  if (blocks.length === 0) return [];
  const value = sumOf(blocks, (block) => block.value);
  const amountPerPoint = sumOf(blocks, (block) => block.amountPerPoint);
  return [
    {
      ...blocks[0],
      name: 'maxParticipation',
      source: { kind: 'maxParticipation' },
      label: 'Participation cap',
      level: `${volumeLevel(run)}, on ${formatCount(blocks.length, 'block')}`,
      value,
      shadowPrice: amountPerPoint / sumOf(blocks, (block) => block.amountPerPoint / block.shadowPrice),
      gainPerPoint: amountPerPoint / run.model.totalBudget,
      amountPerPoint,
    },
  ];
}

/** The run's binding limits, apart from blocks, in its own order; with `account`, only that account's. */
export function priceLimits(run: Run, account?: string): PricedLimit[] {
  const accounts = new Map<string | undefined, Account>(run.scenario.accounts.map((each) => [each.id, each]));
  const budgets = budgetsOf(run);
  const currency = currencyOf(run.scenario);
  const limits = run.allocation.binding.filter((limit) =>
    account === undefined ? limit.source.kind !== 'maxParticipation' : limit.account === account,
  );
  return limits.map((limit) => {
    const owner = accounts.get(limit.account);
    const budget = budgets.get(limit.account) ?? run.model.totalBudget;
    const unit = unitAt(limit.source, owner);
    const value = owner ? spellLevel(limit.value, unit) : spellAmount(limit.value, currency);
    const namesAsset = limit.source.kind === 'restrictions';
    const reach = limit.assets === undefined || namesAsset ? '' : `, on ${formatCount(limit.assets, 'asset')}`;
    // A point of room in each of hundreds of assets is no small change, so that point is shared among them.
    const gainPerPoint = (POINT * limit.shadowPrice) / (barsShorts(limit) || isBan(limit) ? (limit.assets ?? 1) : 1);
    const level = `${SIDE_WORDS[limit.side]} ${isBan(limit) ? AS_HELD : value}${reach}`;
    return { ...limit, label: labelOf(limit), level, unit, gainPerPoint, amountPerPoint: gainPerPoint * budget };
  });
}

/** `members` has the costliest first. */
function toGroup(members: PricedLimit[], budgets: Map<string | undefined, number>): LimitGroup {
  const [{ label, side, unit, account }] = members;
  const values = members.map(({ value }) => value).sort((a, b) => a - b);
  const ends = [values[0], values[values.length - 1]];
  const levels = new Set(isBan(members[0]) ? [AS_HELD] : ends.map((value) => spellLevel(value, unit)));
  const accounts = [...new Set(members.map((limit) => limit.account))];
  const amountPerPoint = sumOf(members, (limit) => limit.amountPerPoint);
  return {
    label,
    level: `${SIDE_WORDS[side]} ${[...levels].join(' to ')}${levels.size > 1 ? ', by account' : ''}`,
    accountCount: accounts.length,
    costliest: account ?? '',
    amountPerPoint,
    gainPerPoint: amountPerPoint / sumOf(accounts, (id) => budgets.get(id) ?? 0),
  };
}

function groupLimits(run: Run, limits: PricedLimit[]): LimitGroup[] {
  const budgets = budgetsOf(run);
  const groups = groupBy(limits, ({ side, unit, label }) => `${side} ${unit} ${label}`);
  return [...groups.values()]
    .map((members) => toGroup(members, budgets))
    .sort((a, b) => b.amountPerPoint - a.amountPerPoint);
}

function membersOf({ accountCount, costliest }: LimitGroup): string {
  return accountCount === 1 ? costliest : `the ${formatCount(accountCount, 'account')} that it binds`;
}

function sentenceOf(firm: PricedLimit[], groups: LimitGroup[], currency: string): string {
  const ranked = [...firm, ...groups].sort((a, b) => b.amountPerPoint - a.amountPerPoint);
  if (ranked.length === 0) return 'No limit holds any account back.';
  // That more money would earn more is no news, so another limit is named where there is one.
  const costliest = ranked.find(({ label }) => label !== INVESTED) ?? ranked[0];
  const opening = costliest === ranked[0] ? 'The' : 'After the invested share, the';
  const whom = 'accountCount' in costliest ? membersOf(costliest) : 'the firm';
  const worth = `${spellBp(costliest.gainPerPoint)} a year (${spellAmount(costliest.amountPerPoint, currency)})`;
  return `${opening} costliest is “${costliest.label}”: one more percentage point of room is worth ${worth} to ${whom}.`;
}

export function summariseBinding(run: Run): BindingSummary {
  const blocks = priceBlocks(run);
  const limits = [...priceLimits(run), ...joinBlocks(run, blocks)].sort((a, b) => b.gainPerPoint - a.gainPerPoint);
  const firm = limits.filter(({ account }) => account === undefined);
  const accounts = limits.filter(({ account }) => account !== undefined);
  const groups = groupLimits(run, accounts);
  return { sentence: sentenceOf(firm, groups, currencyOf(run.scenario)), firm, blocks, groups, accounts };
}
