import { z } from 'zod';
import type { FieldPath } from '../errors.ts';
import { nearest } from './nearest.ts';
import { faultAt, isRecord, listChoices, quote, refuse, suggest, valueAt, type Fault } from './wording.ts';

type Issue = z.core.$ZodIssue;

// Without this, a long list of wrong entries costs an issue each.
const FIRST_ISSUE_ONLY: z.core.ParseContextInternal<Issue> = { abortEarly: true };

const KINDS: Partial<Record<string, string>> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

/** The field names that the schema knows for the object at `path`. */
function fieldsAt(schema: z.core.$ZodType | undefined, path: FieldPath): string[] {
  const [key, ...rest] = path;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) return fieldsAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return [...new Set(schema.options.flatMap((option) => fieldsAt(option, path)))];
  if (schema instanceof z.ZodArray) return fieldsAt(schema.element, rest);
  if (schema instanceof z.ZodRecord) return path.length > 0 ? fieldsAt(schema.valueType, rest) : [];
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length > 0 ? fieldsAt(schema.shape[key], rest) : Object.keys(schema.shape);
}

function describeSize(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig, value: unknown): string {
  const small = issue.code === 'too_small';
  const limit = small ? issue.minimum : issue.maximum;
  const side = small ? 'at least' : 'at most';
  if (typeof value !== 'string' && !Array.isArray(value)) {
    return `must be ${issue.inclusive ? side : small ? 'above' : 'below'} ${limit}, not ${describeValue(value)}.`;
  }
  if (value.length === 0) return 'is empty. Fill it in.';
  return `must have ${side} ${limit} ${Array.isArray(value) ? 'entries' : 'characters'}, not ${value.length}.`;
}

function describeChoice(choices: readonly unknown[], value: unknown): string {
  const words = choices.filter((choice) => typeof choice === 'string');
  const wanted = words.length > 0 ? listChoices(words) : choices.join(' or ');
  if (value === undefined) return `is missing. Add it, as ${wanted}.`;
  if (typeof value !== 'string') return `must be ${wanted}, not ${describeValue(value)}.`;
  return `must be ${wanted}, not ${quote(value)}. ${words.length > 1 ? suggest(value, words, '') : ''}`.trim();
}

function describeIssue(issue: Issue, value: unknown): string {
  switch (issue.code) {
    case 'invalid_type': {
      const kind = KINDS[issue.expected] ?? issue.expected;
      return value === undefined ? `is missing. Add it, as ${kind}.` : `must be ${kind}, not ${describeValue(value)}.`;
    }
    case 'too_small':
    case 'too_big':
      return describeSize(issue, value);
    case 'invalid_value':
      return describeChoice(issue.values, value);
    case 'invalid_format':
      return `must be a valid ${issue.format === 'date' ? 'date, as YYYY-MM-DD' : issue.format}, not ${describeValue(value)}.`;
    case 'custom':
      return `${issue.message}.`;
    default:
      if ('options' in issue && Array.isArray(issue.options)) return describeChoice(issue.options, value);
      return `cannot be ${describeValue(value)}.`;
  }
}

/** The field that the object should not have, if that explains the issue. A misspelt field shows first as a missing one. */
function strayField(issue: Issue, schema: z.ZodType, value: unknown, path: FieldPath): FieldPath | undefined {
  if (issue.code === 'unrecognized_keys') return [...path, issue.keys[0]];
  const parentPath = path.slice(0, -1);
  const parent = valueAt(value, parentPath);
  if (!isRecord(parent) || valueAt(value, path) !== undefined) return undefined;
  const known = fieldsAt(schema, parentPath);
  const stray = Object.keys(parent).find((key) => !known.includes(key) && nearest(key, known) === path.at(-1));
  return stray === undefined ? undefined : [...parentPath, stray];
}

/** What is wrong with the part of `root` at `base`, if anything. Zod's copy of the part is dropped at once. */
export function schemaFault(schema: z.ZodType, root: unknown, base: FieldPath = []): Fault | undefined {
  const result = schema.safeParse(valueAt(root, base), FIRST_ISSUE_ONLY);
  return result.success ? undefined : explain(result.error.issues[0], schema, root, base);
}

function explain(issue: Issue, schema: z.ZodType, root: unknown, base: FieldPath): Fault {
  const value = valueAt(root, base);
  const path = issue.path.map((key) => (typeof key === 'number' ? key : String(key)));
  const stray = strayField(issue, schema, value, path);
  if (!stray) return faultAt(root, [...base, ...path], describeIssue(issue, valueAt(value, path)));
  const key = String(stray.at(-1));
  const others = fieldsAt(schema, stray.slice(0, -1)).filter((field) => field !== key);
  const fix = suggest(key, others, others.length > 0 ? `Remove it, or use ${listChoices(others)}.` : 'Remove it.');
  return faultAt(root, [...base, ...stray], `is not a known field. ${fix}`);
}

/** `schema.parse`, with a failure as an `InputError` that names the field and the fix. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, FIRST_ISSUE_ONLY);
  return result.success ? result.data : refuse(explain(result.error.issues[0], schema, value, []));
}
