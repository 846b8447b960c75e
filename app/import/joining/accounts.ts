import { followMandate } from '../../editing/mandates.ts';
import { followModel } from '../../editing/models.ts';
import { patched } from '../../editing/records.ts';
import { withLimit } from '../../editing/terms.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import { isHypothetical } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import { LIMIT_FIELDS, limitAt } from '../../terms/fields.ts';
import { tagLimits, type TagLimit } from '../../terms/tag-limits.ts';
import type { Limit } from '../../terms/weighted-sums.ts';
import type { AccountTerms, NamedRange } from '../datasets/dataset.ts';
import { nameKey } from '../datasets/ids.ts';
import type { Join, Sourced } from './join.ts';

type Subject = Pick<TagLimit, 'tag' | 'value'>;

/** What a heading may name: a tag ("sector"), one of its values ("sector: Energy"), or that value alone. */
function tagSubjects({ market }: Join): Map<string, Subject> {
  const pairs = market.assets.flatMap(({ tags }) => Object.entries(tags ?? {}));
  return new Map([
    ...pairs.map(([tag, value]) => [nameKey(value), { tag, value }] as const),
    ...pairs.map(([tag, value]) => [nameKey(`${tag} ${value}`), { tag, value }] as const),
    ...pairs.map(([tag]) => [nameKey(tag), { tag }] as const),
  ]);
}

/** "sector vs benchmark", "active sector", "sector active". */
const RELATIVE = /^(active|relative) (weight )?(in |per )?(each )?| (active|relative|vs benchmark)$/gi;

/** The list with these fields set in the item that `isMeant`, or else added as an item. */
function merged<Item>(list: Item[] = [], item: Item, isMeant: (other: Item) => boolean): Item[] {
  return list.some(isMeant) ? list.map((other) => (isMeant(other) ? { ...other, ...item } : other)) : [...list, item];
}

/** A limit that cannot be placed is an error: leaving it out would let the account breach it. */
function withRange(
  join: Join,
  account: Account,
  { subject, ...sides }: NamedRange,
  tags: Map<string, Subject>,
  file: string,
): Account {
  const taggedAs = (name: string): Subject | undefined => tags.get(nameKey(name.replace(/[:=]/, ' ')));
  const name = taggedAs(subject) ? subject : subject.replace(RELATIVE, '');
  const [tagged, relative] = [taggedAs(name), name !== subject];
  const asset =
    join.tickers.has(name) && (!tagged || name === name.toUpperCase()) ? join.tickers.assetOf(name, file) : undefined;
  if (asset !== undefined && relative) {
    const limit = { name: asset, weights: { [asset]: 1 }, relative, ...sides };
    return { ...account, limits: merged<Limit>(account.limits, limit, (old) => old.name === asset && !!old.relative) };
  }
  if (asset !== undefined) {
    const bounds = new Map(Object.entries(account.bounds ?? {}));
    return { ...account, bounds: Object.fromEntries(bounds.set(asset, { ...bounds.get(asset), ...sides })) };
  }
  if (!tagged) {
    throw new InputError(
      `${file} has a limit on ${quote(name)}, which is no asset, tag or value of a tag in this market. Add the asset details that have it, or rename the column.`,
    );
  }
  const limit: TagLimit = { ...tagged, ...sides, ...(relative && { relative }) };
  const isSame = (old: TagLimit): boolean => tagLimits.keyOf(old) === tagLimits.keyOf(limit);
  return { ...account, tagLimits: merged(account.tagLimits, limit, isSame) };
}

/** Adds accounts, and gives known ones the terms that the file has. An empty cell leaves a term as it is. */
export function joinAccounts(join: Join, { file, accounts }: Sourced<AccountTerms>): void {
  const { scenario } = join;
  const tags = tagSubjects(join);
  const [strangeMandates, strangeModels] = [new Set<string>(), new Set<string>()];
  const repeated: string[] = [];
  const labels = accounts.map(({ id, alias, name, number }) => ({ account: id, alias, name, number }));
  const opened = join.openAccounts(labels, file);
  const added = join.accounts.length - scenario.accounts.length;
  for (const [at, row] of accounts.entries()) {
    const { ranges, mandate: name, budget, riskAversion, cashFlow } = row;
    let account = opened[at];
    const mandate = scenario.mandates?.find((known) => nameKey(known.name) === nameKey(name ?? ''));
    if (mandate) account = followMandate(account, mandate.name, scenario);
    else if (name) strangeMandates.add(quote(name));
    const model = row.model === undefined ? undefined : join.findModel(row.model);
    if (model && model.name !== account.model) account = followModel(account, model.name, scenario);
    else if (row.model && !model) strangeModels.add(quote(row.model));
    account = { ...account, riskAversion: riskAversion ?? account.riskAversion };
    if (budget !== undefined && isHypothetical(account)) account = { ...account, budget };
    if (cashFlow !== undefined) account = patched(account, { cashFlow: cashFlow || undefined });
    if (cashFlow && cashFlow === join.unconfirmedFlows.get(account.id)) repeated.push(account.id);
    for (const field of LIMIT_FIELDS) {
      const value = limitAt(row, field);
      if (value !== undefined) account = withLimit(account, field, value);
    }
    join.put(ranges.reduce((limited, range) => withRange(join, limited, range, tags, file), account));
    if (budget !== undefined) {
      join.given.budget.add(account.id);
      join.givenBudgets.set(account.id, budget);
    }
    if ((riskAversion ?? model?.riskAversion ?? mandate?.riskAversion) !== undefined)
      join.given.riskAversion.add(account.id);
  }
  if (repeated.length > 0)
    join.remarks.warnings.push(
      `${file} gives ${listSome(repeated)} the cash flow that fills have just settled. Unless it is a new one, remove it, or it counts twice.`,
    );
  if (strangeMandates.size > 0)
    join.remarks.warnings.push(
      `${file} names mandates that this scenario lacks, so they limit nothing: ${listSome([...strangeMandates])}.`,
    );
  if (strangeModels.size > 0)
    join.remarks.warnings.push(
      `${file} names models that this scenario lacks, so no account was put on them: ${listSome([...strangeModels])}.`,
    );
  const counts = [
    ...(added > 0 ? [formatCount(added, 'new account')] : []),
    ...(added < accounts.length ? [`new terms for ${formatCount(accounts.length - added, 'account')}`] : []),
  ];
  join.changes.push(`${counts.join(' and ').replace(/^n/, 'N')}, from ${file}.`);
}
