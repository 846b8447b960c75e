import { groupBy } from '../collections.ts';
import type { Conflict, ConflictingLimit } from '../run/outcome.ts';
import { currencyOf, type Account, type Mandate, type Scenario } from '../scenario/scenario.ts';
import { isSamePlace, limitAt, unitAt, type LimitPlace } from '../terms/fields.ts';
import { isFirmSource, type LimitSource } from '../terms/limits.ts';
import { outward } from '../terms/range.ts';
import { roundRelaxed, spellLimit } from '../terms/units.ts';
import { updateAccounts } from './accounts.ts';
import { isSame, patched, patchedAt } from './records.ts';
import { withLimit } from './terms.ts';

/** A limit of a conflict as a form shows it. `account` is absent for a firm limit. */
export interface Clash extends ConflictingLimit {
  /** The round value that ends the conflict, where there is one. */
  fix?: { value: number; text: string };
}

export function clashesOf(conflicts: Conflict[], scenario: Scenario): Clash[] {
  const accounts = new Map<string | undefined, Account>(scenario.accounts.map((account) => [account.id, account]));
  return conflicts.flatMap((conflict) =>
    conflict.details.map((limit) => {
      const clash = { ...limit, account: limit.account ?? conflict.account };
      if (limit.relaxTo === undefined) return clash;
      const unit =
        limit.source.kind === 'firmLimits'
          ? { currency: currencyOf(scenario) }
          : unitAt(limit.source, accounts.get(clash.account));
      const value = roundRelaxed(limit, limit.relaxTo, unit);
      // Spelt when read, since a thousand accounts can be in conflict and few are shown.
      const fix = {
        value,
        get text(): string {
          return spellLimit(value, unit);
        },
      };
      return { ...clash, fix };
    }),
  );
}

export function clashAt(clashes: readonly Clash[], place: LimitPlace): Clash | undefined {
  return clashes.find((clash) => isSamePlace(clash, place));
}

/** Moves each of these limits to its fix. */
export function relax(scenario: Scenario, clashes: Clash[]): Scenario {
  let { firmLimits, maxParticipation } = scenario;
  const fixable = clashes.filter(({ fix }) => fix);
  for (const { source, side, fix } of fixable) {
    if (source.kind === 'firmLimits') firmLimits = patchedAt(firmLimits, source.index, { [side]: fix?.value });
    if (source.kind === 'maxParticipation') maxParticipation = fix?.value;
  }
  const own = fixable.filter(({ source }) => !isFirmSource(source));
  const byAccount = groupBy(own, ({ account = '' }) => account);
  return updateAccounts(patched(scenario, { firmLimits, maxParticipation }), byAccount.keys(), (account) =>
    (byAccount.get(account.id) ?? []).reduce((next, clash) => withLimit(next, clash, clash.fix?.value), account),
  );
}

/** Where an account's limit stands in its mandate; an index is −1 if the mandate has no such limit. */
function sourceInMandate(source: LimitSource, account: Account, mandate: Mandate): LimitSource {
  if (!('index' in source) || source.kind === 'firmLimits') return source;
  const own = account[source.kind]?.[source.index];
  return { ...source, index: mandate[source.kind]?.findIndex((limit) => isSame(limit, own)) ?? -1 };
}

/** The mandate's own limits among its accounts' clashes, each with the fix that is enough for all of them. */
export function mandateClashes(clashes: Clash[], mandate: Mandate, scenario: Scenario): Clash[] {
  const followers = scenario.accounts.filter((account) => account.mandate === mandate.name);
  const accounts = new Map<string | undefined, Account>(followers.map((account) => [account.id, account]));
  const loosest = new Map<string, Clash>();
  for (const clash of clashes) {
    const account = accounts.get(clash.account);
    if (!account) continue;
    const moved = { ...clash, account: undefined, source: sourceInMandate(clash.source, account, mandate) };
    if (limitAt(mandate, moved) !== limitAt(account, clash)) continue;
    const key = JSON.stringify([moved.source, moved.side]);
    const known = loosest.get(key)?.fix;
    if (!known || (moved.fix && outward(moved) * (moved.fix.value - known.value) > 0)) loosest.set(key, moved);
  }
  return [...loosest.values()];
}
