import { z } from 'zod';
import type { Delivery } from '../parsing/files.ts';
import { method } from './method.ts';
import { tradesSchema } from './trades.ts';

const TRADE_FILES = ['workbook', 'trades', 'blocks', 'split'] as const;
export type TradeFile = (typeof TRADE_FILES)[number];

export const handOffMethods = {
  /** All but the workbook are CSV. */
  'trades.export': method(tradesSchema.extend({ file: z.enum(TRADE_FILES) })).returns<Delivery>(),
};
