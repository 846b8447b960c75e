import type { z } from 'zod';
import type { Progress } from '../progress.ts';

/** One thing that the renderer may ask. Main checks `input`; `types` exists for the compiler only. */
export interface Method<Schema extends z.ZodType = z.ZodType, Output = unknown, Update = unknown> {
  input: Schema;
  types?: { output: Output; progress: Update };
}

/** `method(schema).returns<Output>()`. Any call may report progress, and any call may be cancelled. */
export function method<Schema extends z.ZodType>(
  input: Schema,
): { returns: <Output = undefined, Update = Progress>() => Method<Schema, Output, Update> } {
  return { returns: () => ({ input }) };
}

export type Methods = Record<string, Method>;
export type InputOf<M extends Method> = z.infer<M['input']>;
export type OutputOf<M extends Method> = NonNullable<M['types']>['output'];
export type ProgressOf<M extends Method> = NonNullable<M['types']>['progress'];
