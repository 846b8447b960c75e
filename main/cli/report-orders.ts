import { Option, type Command } from 'commander';
import { InputError } from '../../app/errors.ts';
import { readLayout } from '../../app/reports/document/layout.ts';
import {
  DEFAULT_FIX_IDS,
  fixIdFault,
  ORDER_FILES,
  ORDER_TYPES,
  orderOptionsSchema,
  type OrderFile,
  type OrderOptions,
} from '../../app/reports/document/order-files.ts';
import { layoutOf } from '../../app/reports/orders/file-findings.ts';
import { groupFindings, markOf, type Finding, type PreTradeCheck } from '../../app/trading/check/findings.ts';
import { readInput } from './files.ts';
import { numberFor } from './number-flag.ts';
import { printErrors, printWarnings } from './terminal.ts';

export interface OrderFlags extends Omit<OrderOptions, 'layout'> {
  orders?: OrderFile;
  /** A path. */
  layout?: string;
  strict?: boolean;
}

/** Of each kind of finding. */
const MOST_SHOWN = 10;

export function addOrderFlags(command: Command): Command {
  const files = ORDER_FILES.filter((file) => file !== 'layout');
  return command
    .addOption(new Option('--orders <file>', 'write this order file in place of a report').choices(files))
    .addOption(new Option('--layout <path>', 'write the orders in the columns of this layout file').conflicts('orders'))
    .addOption(new Option('--order-type <type>', 'the type of every order (default: market)').choices(ORDER_TYPES))
    .option(
      '--limit-offset <fraction>',
      'how far a limit is above the price for a buy, and below it for a sale (default: 0)',
      numberFor(orderOptionsSchema.shape.limitOffset, 'a fraction from 0 to 0.2, such as 0.005 for 0.5%'),
    )
    .option('--sender <id>', `FIX’s SenderCompID (default: ${DEFAULT_FIX_IDS.sender})`)
    .option('--target <id>', `FIX’s TargetCompID (default: ${DEFAULT_FIX_IDS.target})`)
    .option('--strict', 'write no orders if the pre-trade check has warnings');
}

/** Undefined where a report is wanted. */
export function orderFileOf({ orders, layout }: OrderFlags, extension: string): OrderFile | undefined {
  return layout === undefined ? (orders ?? (extension === 'fix' ? 'fix' : undefined)) : 'layout';
}

export async function orderOptionsOf(flags: OrderFlags): Promise<OrderOptions> {
  const { orderType, limitOffset, sender, target } = flags;
  if (limitOffset !== undefined && orderType !== 'limit')
    throw new InputError('--limit-offset needs --order-type limit.');
  const fault = fixIdFault('--sender', sender) ?? fixIdFault('--target', target);
  if (fault) throw new InputError(fault);
  const options = { orderType, limitOffset, sender, target };
  if (flags.layout === undefined) return options;
  return { ...options, layout: layoutOf({ orderType, layout: readLayout(await readInput(flags.layout)) }) };
}

function linesOf(findings: Finding[]): string[] {
  return groupFindings(findings, MOST_SHOWN).flatMap(({ lines }) => lines);
}

export function printFindings({ findings }: PreTradeCheck): void {
  printErrors(linesOf(findings.filter(({ blocks }) => blocks)).map((line) => `blocked: ${line}`));
  printWarnings(linesOf(findings.filter(({ blocks }) => !blocks)));
}

export function describeCheck({ findings, dateNote }: PreTradeCheck): string {
  return `Pre-trade check: ${markOf(findings)}. ${dateNote}`;
}
