import { z } from 'zod';

/** What becomes of a ticker that the market lacks: it is one of its assets, is sold for cash, or is left out. */
const matchSchema = z.discriminatedUnion('action', [
  z.strictObject({ ticker: z.string(), action: z.literal('match'), asset: z.string() }),
  z.strictObject({ ticker: z.string(), action: z.enum(['cash', 'omit']) }),
]);

/** What the user decides about an import, once its files are understood. */
export const joinChoicesSchema = z
  .strictObject({
    /** Of the assets with prices or returns, those that stay out of the market. */
    excluded: z.array(z.string()),
    matches: z.array(matchSchema),
    /** The worth of a unit of each foreign currency in the scenario's. */
    rates: z.record(z.string(), z.number().positive()),
    /** Whether accounts that have a budget keep it, or take the total of their holdings. */
    budgets: z.enum(['keep', 'holdings']),
  })
  .partial();

export type TickerMatch = z.infer<typeof matchSchema>;
export type JoinChoices = z.infer<typeof joinChoicesSchema>;
