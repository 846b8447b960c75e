import { InvalidArgumentError } from 'commander';
import type { z } from 'zod';

/** Reads a flag's argument as a number that `schema` accepts. `wanted` continues "Give". */
export function numberFor(schema: z.ZodType, wanted: string): (text: string) => number {
  return (text) => {
    if (text.trim() && schema.safeParse(Number(text)).success) return Number(text);
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };
}
