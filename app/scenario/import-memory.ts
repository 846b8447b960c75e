import { z } from 'zod';
import { identifierSchemas } from './market-file.ts';

/**
 * A ticker that the market lacks is one of its assets, stays an other holding, or is cash, as a sweep fund is.
 * A match keeps the identifiers of the line that it was made for, and holds for no other security with its ticker.
 */
export const tickerChoiceSchema = z.discriminatedUnion('action', [
  z.strictObject({ ticker: z.string(), action: z.literal('match'), asset: z.string(), ...identifierSchemas }),
  z.strictObject({ ticker: z.string(), action: z.enum(['keep', 'isCash']) }),
]);

/** A split that files have shown and that was not applied, with what has already taken it in. */
const openSplitSchema = z.strictObject({
  asset: z.string(),
  /** New shares for each old one. */
  ratio: z.number().positive(),
  /** Present once the market's price is from after it: the first date with such a price. */
  date: z.iso.date().optional(),
  /** Those whose shares are from after it. */
  accounts: z.array(z.string()),
});

/** What one import leaves for the next. */
export const importMemorySchema = z.strictObject({
  tickers: z.array(tickerChoiceSchema).optional(),
  /** The other names under which files give accounts. */
  accounts: z.array(z.strictObject({ name: z.string(), account: z.string() })).optional(),
  /** The dates of imported holdings that are newer than the market's history, and so may be from after a split. */
  statements: z.array(z.strictObject({ account: z.string(), asOf: z.iso.date() })).optional(),
  /** Deposits and withdrawals that fills have moved into cash, and that no holdings have confirmed yet. */
  flows: z.array(z.strictObject({ account: z.string(), amount: z.number() })).optional(),
  splits: z.array(openSplitSchema).optional(),
});

export type TickerChoice = z.infer<typeof tickerChoiceSchema>;
export type OpenSplit = z.infer<typeof openSplitSchema>;
export type ImportMemory = z.infer<typeof importMemorySchema>;
