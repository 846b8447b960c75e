import { z } from 'zod';
import { tickerChoiceSchema } from '../../scenario/import-memory.ts';

/** `cash` and `omit` are from the first release, and now mean `keep`. */
const matchSchema = z.discriminatedUnion('action', [
  ...tickerChoiceSchema.options,
  z.strictObject({ ticker: z.string(), action: z.enum(['cash', 'omit']) }),
]);

/** What the user adds to one account's statement. */
const statementSchema = z.strictObject({
  account: z.string(),
  /** Counts only where the file has no line of cash. */
  cash: z.number().optional(),
  number: z.string().optional(),
  /** How much of a pending deposit or withdrawal is in the file's cash. */
  flow: z.enum(['arrived', 'partly', 'pending']).optional(),
});

const applyOrSkip = z.enum(['apply', 'skip']);

/** What the user decides about an import, once its files are understood. */
export const joinChoicesSchema = z
  .strictObject({
    /** Of the assets with prices or returns, those that stay out of the market. */
    excluded: z.array(z.string()),
    /** Whether prices are added to the scenario's history, as they are by default. */
    history: z.enum(['add', 'replace']),
    /** Agrees to an estimate from very few returns. */
    fewReturns: z.boolean(),
    matches: z.array(matchSchema),
    /** The worth of a unit of each foreign currency in the scenario's. */
    rates: z.record(z.string(), z.number().positive()),
    /** Whether accounts that are given in values keep their budget, or take the total of those values. */
    budgets: z.enum(['keep', 'holdings']),
    /** The account that a name in the files stands for; null for a new one. */
    accounts: z.array(z.strictObject({ name: z.string(), account: z.string().nullable() })),
    statements: z.array(statementSchema),
    /** The date of the holdings, in place of the files' own. */
    asOf: z.iso.date(),
    /** For holdings that are older than those that an account has. */
    older: applyOrSkip,
    /** For weights or values in place of an account's shares. */
    withoutShares: applyOrSkip,
    /** For accounts with shares that the files leave out. */
    missing: z.enum(['keep', 'setAside']),
    splits: z.array(z.strictObject({ asset: z.string(), apply: z.boolean() })),
  })
  .partial();

export type TickerMatch = z.infer<typeof matchSchema>;
export type StatementChoice = z.infer<typeof statementSchema>;
export type JoinChoices = z.infer<typeof joinChoicesSchema>;
