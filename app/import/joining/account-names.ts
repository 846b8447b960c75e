import { groupBy } from '../../collections.ts';
import type { Account, Scenario } from '../../scenario/scenario.ts';
import type { AccountLabel } from '../datasets/dataset.ts';
import { nameKey } from '../datasets/ids.ts';
import type { JoinChoices } from './choices.ts';

export type Named = AccountLabel & { account: string };

/** The account that a label stands for. With neither field it is a new one. */
export interface AccountMatch {
  id?: string;
  /** An account that it resembles, which the user has yet to confirm or deny. */
  resembles?: string;
}

/** By name in the files: an account's id, or null for a new account. */
export type NameDecisions = Map<string, string | null>;

/** A slip of one letter is looked for only in words this long, since "Fund A" and "Fund B" are two accounts. */
const SHORTEST_MISSPELT_WORD = 5;
/** The end of a number that a broker masks, as in "Roth IRA ...456". */
const MASKED_NUMBER = /\s*(?:\.{2,}|…|[x*]{2,}[-x*]*) ?(\d{3,})$/i;

export function nameDecisions({ importMemory }: Scenario, { accounts = [] }: JoinChoices): NameDecisions {
  return new Map([...(importMemory?.accounts ?? []), ...accounts].map(({ name, account }) => [name, account]));
}

/** Spreadsheets drop the zeros in front of a number, and custodians differ on its hyphens. */
function numberKey(number: string): string {
  return number
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+(?=.)/, '');
}

function namesOf({ account, alias, name }: Named): string[] {
  return [account, name, alias].filter((each) => each !== undefined);
}

/** Two names are near when they share one of these: without punctuation, in any order of words, or less one letter. */
function nearKeys(name: string): string[] {
  const plain = name
    .slice(0, 120)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|['’.]/gu, '')
    .replaceAll('&', ' and ');
  const words = (plain.match(/\p{L}+|\p{N}+/gu) ?? []).map((word) => word.replace(/^0+(?=\d)/, ''));
  const misspelt = words.flatMap((word, at) =>
    word.length < SHORTEST_MISSPELT_WORD || /\d/.test(word)
      ? []
      : [...word].map((_, k) => [...words.slice(0, at), word.slice(0, k) + word.slice(k + 1), ...words.slice(at + 1)]),
  );
  // Numbers stay apart, so that "1-23" is not "12-3".
  const spell = (parts: string[]): string => parts.map((part) => (/\d/.test(part) ? `#${part}` : part)).join('');
  return words.length === 0 ? [] : [words, [...words].sort(), ...misspelt].map(spell);
}

function hasOtherNumber({ number }: Named, account: Account): boolean {
  return number !== undefined && account.number !== undefined && numberKey(number) !== numberKey(account.number);
}

/** Finds the account that a label resembles among those that no other label has taken. */
function resemblance(free: Account[]): (label: Named) => Account | undefined {
  const spellings = free.flatMap((account) =>
    [account.id, account.id.replace(MASKED_NUMBER, '')].flatMap(nearKeys).map((key) => ({ key, account })),
  );
  const byKey = groupBy(spellings, ({ key }) => key);
  return (label) => {
    const ending = MASKED_NUMBER.exec(label.account)?.[1];
    const numberOf = ({ id, number }: Account): string | undefined => number ?? MASKED_NUMBER.exec(id)?.[1];
    const endsAlike = (account: Account): boolean | undefined => {
      const [own, known] = [label.number ?? ending, numberOf(account)].map((each) => each?.replace(/\D/g, ''));
      return own && known ? known.endsWith(own) || own.endsWith(known) : undefined;
    };
    const keys = namesOf(label).flatMap((name) => nearKeys(name.replace(MASKED_NUMBER, '')));
    const alike = keys.flatMap((key) => byKey.get(key) ?? []).map(({ account }) => account);
    const byName = alike.find((account) => !hasOtherNumber(label, account) && endsAlike(account) !== false);
    return byName ?? (ending ? free.find(endsAlike) : undefined);
  };
}

/**
 * The account for each of one file's labels. The custodian's number decides, then what the user has said, and then
 * the name. No account is given to two labels.
 */
export function matchAccounts(labels: Named[], accounts: Account[], decisions: NameDecisions): AccountMatch[] {
  const byId = new Map(accounts.map((account) => [account.id, account]));
  const byName = new Map(accounts.map((account) => [nameKey(account.id), account]));
  const byNumber = groupBy(accounts, ({ id, number }) => numberKey(number ?? id));
  const uses = groupBy(
    labels.flatMap((label) => [...new Set(namesOf(label).map(nameKey))]),
    (key) => key,
  );
  const numbered = (number: string | undefined): Account | undefined => {
    const [only, other] = (number && byNumber.get(numberKey(number))) || [];
    return other ? undefined : only;
  };
  const named = (label: Named): Account | undefined =>
    namesOf(label)
      .filter((name) => name === label.account || uses.get(nameKey(name))?.length === 1)
      .map((name) => byId.get(name) ?? byName.get(nameKey(name)))
      .find((account) => account && !hasOtherNumber(label, account));
  const ways: ((label: Named) => Account | undefined)[] = [
    (label) => numbered(label.number),
    (label) => (label.number === undefined ? byId.get(label.account) : undefined),
    (label) => byId.get(decisions.get(label.account) ?? ''),
    named,
    // A column that is headed only "Account" may hold the numbers.
    (label) => [numbered(label.account)].find((account) => account?.number),
  ];
  const matches = labels.map((): AccountMatch => ({}));
  const taken = new Set<Account>();
  for (const find of ways) {
    labels.forEach((label, at) => {
      const account = matches[at].id === undefined ? find(label) : undefined;
      if (!account || taken.has(account)) return;
      taken.add(account);
      matches[at].id = account.id;
    });
  }
  if (matches.every(({ id }) => id !== undefined)) return matches;
  const resembling = resemblance(accounts.filter((account) => !taken.has(account)));
  return matches.map((match, at) =>
    match.id !== undefined || decisions.get(labels[at].account) === null
      ? match
      : { resembles: resembling(labels[at])?.id },
  );
}
