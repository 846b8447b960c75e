import { z } from 'zod';
import type { Delivery } from '../parsing/files.ts';
import { layoutSchema, type Layout } from '../reports/document/layout.ts';
import { ORDER_FILES, orderOptionsSchema } from '../reports/document/order-files.ts';
import { FINDING_KINDS, type PreTradeCheck } from '../trading/check/findings.ts';
import { method } from './method.ts';
import { tradesSchema } from './trades.ts';

/** The kinds of warning that the user has seen and accepts. Given this, an export refuses any other kind. */
export const confirmedSchema = z.array(z.enum(FINDING_KINDS)).optional();

const file = z.enum(ORDER_FILES);
const ordersSchema = tradesSchema.extend({ options: orderOptionsSchema.optional() });
const checkSchema = ordersSchema.extend({ file: file.optional(), account: z.string().optional() });
const exportSchema = ordersSchema.extend({ file, confirmed: confirmedSchema });

export type CheckRequest = z.infer<typeof checkSchema>;
export type OrderFileRequest = z.infer<typeof exportSchema>;

export const handOffMethods = {
  /** With `file`, also what that format needs. With `account`, only what concerns that account's statement. */
  'trades.check': method(checkSchema).returns<PreTradeCheck>(),
  /** Fails where the check blocks. A file for a broker also fails for any warning that is not `confirmed`. */
  'trades.export': method(exportSchema).returns<Delivery>(),
  /** The user's own column layouts, which all scenarios share. Each call gives all of them, by name. */
  'layouts.list': method(z.strictObject({})).returns<Layout[]>(),
  /** `replaces` is the name of the layout that was edited. */
  'layouts.save': method(z.strictObject({ layout: layoutSchema, replaces: z.string().optional() })).returns<Layout[]>(),
  'layouts.delete': method(z.strictObject({ name: z.string() })).returns<Layout[]>(),
};
