import { describePath, InputError, type FieldPath } from '../errors.ts';
import { listAll } from '../lists.ts';
import { nearest } from './nearest.ts';

/** Something wrong at one field. The message is whole: it names the place, the cause and the fix. */
export interface Fault {
  field: FieldPath;
  message: string;
}

const LONGEST_QUOTED = 80;
const MOST_LISTED = 20;
const OWNERS = new Map([
  ['accounts', 'account'],
  ['assets', 'asset'],
  ['expectedReturns', 'asset'],
]);

function shorten(text: string): string {
  return text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
}

/** A user's text inside a message: quoted, on one line, and of a readable length. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

export function listChoices(choices: string[]): string {
  const listed = choices.slice(0, MOST_LISTED).map(quote);
  if (choices.length > MOST_LISTED) return `${listed.join(', ')} and ${choices.length - MOST_LISTED} more`;
  return listAll(listed, 'or');
}

/** "Did you mean …?" where a choice is close to `word`, and otherwise the given advice. */
export function suggest(word: string, choices: Iterable<string>, otherwise: string): string {
  const match = nearest(word, choices);
  return match === undefined ? otherwise : `Did you mean ${quote(match)}?`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: FieldPath): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

/** `accounts[3].budget (account "Pension A")`: the path, and the ids that its positions stand for in `root`. */
export function describePlace(root: unknown, path: FieldPath): string {
  if (path.length === 0) return 'The document';
  const owners = path.flatMap((key, at) => {
    const owner = typeof key === 'number' ? OWNERS.get(String(path[at - 1])) : undefined;
    const item = path[at - 1] === 'expectedReturns' ? ['market', 'assets', key] : path.slice(0, at + 1);
    const id = owner && valueAt(root, [...item, 'id']);
    return typeof id === 'string' && id !== '' ? [`${owner} ${quote(id)}`] : [];
  });
  const place = describePath(path.map((key) => (typeof key === 'string' ? quote(key).slice(1, -1) : key)));
  return owners.length > 0 ? `${place} (${owners.join(', ')})` : place;
}

/** `complaint` continues a sentence whose subject is the field. */
export function faultAt(root: unknown, field: FieldPath, complaint: string): Fault {
  return { field, message: `${describePlace(root, field)} ${complaint}` };
}

export function refuse({ field, message }: Fault): never {
  throw new InputError(message, field);
}
