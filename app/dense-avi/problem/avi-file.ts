import { z } from 'zod';
import { matrixSchema } from '../../linalg/matrix-file.ts';
import { settingsSchema } from '../../nested/settings.ts';

/** The general solver is dense: its time grows with the cube of the size. */
const AVI_LIMITS = { variables: 2_000, rows: 10_000 };

const numbers = z.array(z.number());
const levelSchema = z.strictObject({ matrix: matrixSchema, vector: numbers.min(1).max(AVI_LIMITS.variables) });

// A side that is null or absent is infinite.
const side = z.number().nullish();
const sides = z.array(z.number().nullable()).nullish();

const rowSchema = z.strictObject({ name: z.string().optional(), coefficients: numbers, min: side, max: side });

export const aviSchema = z.strictObject({
  format: z.literal('equipoise-avi'),
  version: z.literal(1),
  name: z.string().optional(),
  description: z.string().optional(),
  lower: levelSchema,
  upper: levelSchema,
  min: sides,
  max: sides,
  rows: z.array(rowSchema).max(AVI_LIMITS.rows).optional(),
  /** Where the classic method starts, once projected on the polyhedron. */
  start: numbers.optional(),
  solver: settingsSchema.optional(),
});

export type AviFile = z.infer<typeof aviSchema>;
