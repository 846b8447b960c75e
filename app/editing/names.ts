import { formatCount } from '../format.ts';

/** "Stem 1", "Stem 2" and so on, passing over the names that are taken. */
export function numberedNames(stem: string, count: number, taken: Iterable<string>): string[] {
  const used = new Set(taken);
  const names: string[] = [];
  for (let number = 1; names.length < count; number++) {
    if (!used.has(`${stem} ${number}`)) names.push(`${stem} ${number}`);
  }
  return names;
}

/** `wanted`, or failing that "wanted 2", "wanted 3" and so on. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

/** Why an account, mandate or model cannot have this name, given the names of the `others`. */
export function nameFault(name: string, others: Iterable<string>): string | undefined {
  if (name === '') return 'Enter a name.';
  if (name === '__proto__') return 'This name is reserved. Choose another.';
  return new Set(others).has(name) ? `“${name}” is taken. Choose another name.` : undefined;
}

/** "Alder Pension" or "12 accounts". */
export function spellAccounts(ids: readonly string[]): string {
  return ids.length === 1 ? ids[0] : formatCount(ids.length, 'account');
}
