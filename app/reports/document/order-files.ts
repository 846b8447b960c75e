import { z } from 'zod';
import { layoutSchema } from './layout.ts';

/** The first four are for people, and the others for a broker's system. */
export const ORDER_FILES = ['workbook', 'trades', 'blocks', 'split', 'basket', 'fix', 'layout'] as const;
export type OrderFile = (typeof ORDER_FILES)[number];

export const ORDER_FILE_NAMES: Record<OrderFile, { title: string; extension: string }> = {
  workbook: { title: 'Trades', extension: 'xlsx' },
  trades: { title: 'Trade list', extension: 'csv' },
  blocks: { title: 'Block orders', extension: 'csv' },
  split: { title: 'Allocation by account', extension: 'csv' },
  basket: { title: 'Basket', extension: 'csv' },
  fix: { title: 'Orders', extension: 'fix' },
  layout: { title: 'Orders', extension: 'csv' },
};

export function isForBroker(file: OrderFile | undefined): file is 'basket' | 'fix' | 'layout' {
  return file === 'basket' || file === 'fix' || file === 'layout';
}

export const ORDER_TYPES = ['market', 'limit'] as const;
export type OrderType = (typeof ORDER_TYPES)[number];

export const MOST_LIMIT_OFFSET = 0.2;
export const DEFAULT_FIX_IDS = { sender: 'EQUIPOISE', target: 'BROKER' };

const fixIdSchema = z.string().regex(/^[!-~]{1,64}$/, 'must be 1 to 64 plain letters, digits or marks, with no space');

/** `subject` is what the message calls the id. */
export function fixIdFault(subject: string, id: string | undefined): string | undefined {
  const fault = fixIdSchema.optional().safeParse(id).error?.issues[0].message;
  return fault && `${subject} ${fault}.`;
}

/** How orders are written. Without any of these they are market orders. */
export const orderOptionsSchema = z.strictObject({
  orderType: z.enum(ORDER_TYPES).optional(),
  /** How far a limit is above the price for a buy, and below it for a sale, as a fraction. */
  limitOffset: z.number().min(0).max(MOST_LIMIT_OFFSET).optional(),
  /** FIX's SenderCompID and TargetCompID. */
  sender: fixIdSchema.optional(),
  target: fixIdSchema.optional(),
  layout: layoutSchema.optional(),
});

export type OrderOptions = z.infer<typeof orderOptionsSchema>;
