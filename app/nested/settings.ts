import { z } from 'zod';

export const METHODS = ['accelerated', 'classic'] as const;
export type Method = (typeof METHODS)[number];

/** The solver settings that a file or a command may give; `DEFAULT_SETTINGS` fills in the rest. */
export const settingsSchema = z.strictObject({
  method: z.enum(METHODS).optional(),
  tolerance: z.number().positive().max(1).optional(),
  timeLimit: z.number().positive().optional(),
  maxIterations: z.int().positive().optional(),
});

export interface Settings {
  method: Method;
  /** The largest equilibrium gap that counts as solved. */
  tolerance: number;
  /** Seconds. */
  timeLimit: number;
  maxIterations: number;
}

export const DEFAULT_SETTINGS: Settings = {
  method: 'accelerated',
  tolerance: 1e-8,
  timeLimit: 300,
  maxIterations: 1_000_000,
};

/** Later layers win; a layer's undefined fields leave the earlier ones in place. */
export function resolveSettings(...layers: (Partial<Settings> | undefined)[]): Settings {
  const pick = <K extends keyof Settings>(key: K): Settings[K] =>
    layers.findLast((layer) => layer?.[key] !== undefined)?.[key] ?? DEFAULT_SETTINGS[key];
  return {
    method: pick('method'),
    tolerance: pick('tolerance'),
    timeLimit: pick('timeLimit'),
    maxIterations: pick('maxIterations'),
  };
}
