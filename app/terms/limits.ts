import type { z } from 'zod';
import { keysOf, recordOf } from '../collections.ts';
import type { AnyLimit, LimitDeclaration, Reading, Subject } from './declaration.ts';
import type { Form } from './forms.ts';
import { LIMITS } from './registry.ts';

type Limits = typeof LIMITS;
export type LimitKey = keyof Limits;
export type KeyOf<Shape extends AnyLimit['shape']> = {
  [Key in LimitKey]: Limits[Key]['shape'] extends Shape ? Key : never;
}[LimitKey];

/** The limits as an account or a mandate states them. */
export type LimitValues = { [Key in LimitKey]?: z.output<Limits[Key]['schema']> };

/** Where a limit stands in the scenario, so that a form can point at it. */
export type AccountLimitSource =
  | { kind: KeyOf<'number' | 'range'> }
  | { kind: KeyOf<'byAsset'>; asset: string }
  | { kind: KeyOf<'list'>; index: number };
export type LimitSource = AccountLimitSource | { kind: 'firmLimits'; index: number };

/** A compiled limit that knows where it came from. */
export type Constraint<Kind extends Form = Form> = Kind & { name: string; family?: string; source: LimitSource };

export const LIMIT_KEYS = keysOf(LIMITS);

export const limitSchemas = recordOf(LIMIT_KEYS, (key) => LIMITS[key].schema.optional()) as {
  [Key in LimitKey]: z.ZodOptional<Limits[Key]['schema']>;
};

export function hasShape<Shape extends AnyLimit['shape']>(key: string, ...shapes: Shape[]): key is KeyOf<Shape> {
  return LIMIT_KEYS.some((known) => known === key && shapes.some((shape) => shape === LIMITS[known].shape));
}

export function limitKeys<Shape extends AnyLimit['shape']>(...shapes: Shape[]): KeyOf<Shape>[] {
  return LIMIT_KEYS.filter((key) => hasShape(key, ...shapes));
}

/** Gathers what each limit that is in force gives. */
function fromEach<Part>(
  stated: LimitValues,
  give: (limit: LimitDeclaration<unknown>, value: unknown, kind: LimitKey) => Part[],
): Part[] {
  let parts: Part[] = [];
  for (const kind of LIMIT_KEYS) {
    const value = stated[kind] ?? LIMITS[kind].fallback;
    if (value !== undefined) parts = parts.concat(give(LIMITS[kind], value, kind));
  }
  return parts;
}

export function compileLimits(stated: LimitValues, subject: Subject): Constraint[] {
  return fromEach(stated, (limit, value, kind) =>
    // Each form is new, and copying it would cost as much as making it.
    limit.compile(value, subject).map((form) => {
      const source = { kind, ...form.place } as LimitSource;
      return Object.assign(form, { name: form.name ?? kind, source });
    }),
  );
}

/** Every limit's own account of these weights. */
export function measureLimits(stated: LimitValues, subject: Subject, weights: Float64Array): Reading[] {
  return fromEach(stated, (limit, value) => limit.measure(value, subject, weights));
}
