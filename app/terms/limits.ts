import type { z } from 'zod';
import { keysOf, recordOf } from '../collections.ts';
import type { AnyLimit, LimitDeclaration, Naming, Reading, RuleLimit, Subject } from './declaration.ts';
import type { Box, Form } from './forms.ts';
import { blockedBy, splitBox, withinReach, type Blocked } from './precedence.ts';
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
  | { kind: KeyOf<'number' | 'range' | 'rule'> }
  | { kind: KeyOf<'byAsset'>; asset: string }
  | { kind: KeyOf<'list'>; index: number };
/** The cap on blocks names an asset where only one of its blocks is meant. */
export type FirmLimitSource = { kind: 'firmLimits'; index: number } | { kind: 'maxParticipation'; asset?: string };
export type LimitSource = AccountLimitSource | FirmLimitSource;

export function isFirmSource(source: LimitSource): source is FirmLimitSource {
  return source.kind === 'firmLimits' || source.kind === 'maxParticipation';
}

/** A compiled limit that knows where it came from. */
export type Constraint<Kind extends Form = Form> = Kind & Naming & { name: string; source: LimitSource };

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

const RULE_KEYS = limitKeys('rule');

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

/** Undefined where no trade is banned. */
function blockedTrades(stated: LimitValues, subject: Subject): Blocked | undefined {
  const bans = RULE_KEYS.flatMap((kind) => {
    const rule: RuleLimit<unknown> = LIMITS[kind];
    const value = stated[kind] ?? rule.fallback;
    return value === undefined ? [] : rule.bans(value, subject);
  });
  return bans.length > 0 ? blockedBy(bans, subject.holdings.length) : undefined;
}

function yieldToBans(box: Constraint<Box>, blocked: Blocked, { holdings, universe }: Subject): Constraint[] {
  const [kept, held] = splitBox(box, blocked, holdings);
  const pins = Array.from(held, (k) => ({
    form: box.form,
    side: box.side,
    value: 0,
    centre: holdings,
    assets: universe.only(universe.assets[k].id),
    name: `no trading of ${universe.assets[k].id}`,
    source: { kind: 'restrictions' as const },
  }));
  return [...(kept.length > 0 ? [{ ...box, assets: kept }] : []), ...pins];
}

export function compileLimits(stated: LimitValues, subject: Subject): Constraint[] {
  const constraints = fromEach(stated, (limit, value, kind): Constraint[] =>
    // Each form is new, and copying it would cost as much as making it.
    limit.compile(value, subject).map((form) => {
      const constraint = form as Constraint;
      constraint.name = form.name ?? kind;
      constraint.source = Object.assign({ kind }, form.place) as LimitSource;
      return constraint;
    }),
  );
  const blocked = blockedTrades(stated, subject);
  if (!blocked) return constraints;
  return constraints.flatMap((each) => (each.form === 'box' ? yieldToBans(each, blocked, subject) : each));
}

/** Every limit's own account of these weights. */
export function measureLimits(stated: LimitValues, subject: Subject, weights: Float64Array): Reading[] {
  const readings = fromEach(stated, (limit, value) => limit.measure(value, subject, weights));
  const blocked = readings.some(({ asset }) => asset !== undefined) && blockedTrades(stated, subject);
  return blocked ? readings.map((reading) => withinReach(reading, blocked, subject)) : readings;
}
