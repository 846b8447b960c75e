import { ownEntry } from '../collections.ts';
import type { ConflictingLimit } from '../run/outcome.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import type { Restriction } from '../terms/restrictions.ts';
import { patched } from './records.ts';
import type { Terms } from './terms.ts';

type NamedLimit = Pick<ConflictingLimit, 'name' | 'source'>;

/** An undefined restriction is lifted. */
export function withRestrictions<Owner extends Terms>(
  owner: Owner,
  changes: [asset: string, restriction: Restriction | undefined][],
): Owner {
  const restrictions = patched(owner.restrictions ?? {}, Object.fromEntries(changes));
  return patched<Terms>(owner, { restrictions }) as Owner;
}

/** The restriction that bans all that these two do. */
export function combined(own: Restriction | undefined, added: Restriction): Restriction {
  return own === undefined || own === added ? added : 'frozen';
}

/** For many accounts at once, where a ban on buying must not lift one client's ban on selling. */
export function addRestriction(account: Account, asset: string, added: Restriction | undefined): Account {
  const own = ownEntry<Restriction>(account.restrictions, asset);
  return withRestrictions(account, [[asset, added && combined(own, added)]]);
}

/** The asset of a restriction in a conflict or among the binding limits. Only its name has it: "no buying of AAPL". */
export function restrictedAsset({ name, source }: NamedLimit): string | undefined {
  return source.kind === 'restrictions' ? /^no \w+ of (.+)$/s.exec(name)?.[1] : undefined;
}

/** Whether the asset's restriction for all accounts is the only one that this account has on it. */
export function isRestrictedByMarket({ market }: Scenario, asset: string, account: Account | undefined): boolean {
  const forAll = market.assets.find(({ id }) => id === asset)?.restriction;
  return forAll !== undefined && ownEntry(account?.restrictions, asset) === undefined;
}
