import { z } from 'zod';
import { settingsSchema } from '../nested/settings.ts';
import { MODES } from '../run/outcome.ts';
import { limitKeys } from '../terms/limits.ts';
import { SIDES } from '../terms/range.ts';

/** JSON has no infinity, and writes null in its place. */
const bound = z
  .number()
  .nullable()
  .transform((value) => value ?? Infinity);

const sourceSchema = z.union([
  z.object({ kind: z.enum(limitKeys('number', 'range', 'rule')) }),
  z.object({ kind: z.enum(limitKeys('byAsset')), asset: z.string() }),
  z.object({ kind: z.enum([...limitKeys('list'), 'firmLimits']), index: z.int().nonnegative() }),
  z.object({ kind: z.literal('maxParticipation'), asset: z.string().optional() }),
]);

const bindingSchema = z.object({
  account: z.string().optional(),
  name: z.string(),
  source: sourceSchema,
  side: z.enum(SIDES),
  value: z.number(),
  assets: z.int().optional(),
  shadowPrice: z.number(),
});

const pointSchema = z.object({
  iteration: z.number(),
  seconds: z.number(),
  tau: bound,
  equilibriumGap: bound.optional(),
  selectionGap: bound.optional(),
  residual: bound.optional(),
  accepted: z.boolean(),
});

/** What an import takes from a result file. The certificate is not among it: that is worked out again. */
const resultSchema = z.object({
  status: z.enum(['solved', 'stopped']),
  mode: z.enum(MODES),
  weights: z.record(z.string(), z.record(z.string(), z.number())),
  binding: z.array(bindingSchema),
  warnings: z.array(z.string()),
  seconds: z.number().nonnegative(),
  iterations: z.int().nonnegative(),
  stopReason: z.enum(['timeLimit', 'iterationLimit', 'stalled']).optional(),
  uniqueness: z.enum(['unique', 'multiple', 'unknown']),
  assumptions: z.object({ upperMonotone: z.boolean(), lowerMonotone: z.boolean(), compact: z.boolean() }),
  bounds: z.object({
    upperNorm: bound,
    lowerNorm: bound,
    diameter: bound,
    lipschitz: bound,
    outerIterations: bound,
    log10Iterations: bound,
  }),
});

export const runFileSchema = z.strictObject({
  format: z.literal('equipoise-run'),
  version: z.literal(1),
  name: z.string(),
  note: z.string(),
  startedAt: z.iso.datetime(),
  appVersion: z.string(),
  fingerprint: z.string(),
  settings: settingsSchema.required(),
  scenario: z.unknown(),
  result: resultSchema,
  history: z.array(pointSchema),
});
