import type { TradeFile } from '../../../app/api/hand-off.ts';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { renderCsv } from '../../../app/reports/formats/csv.ts';
import { renderWorkbook } from '../../../app/reports/formats/workbook.ts';
import { tradePlanWorkbook } from '../../../app/reports/rebalance.ts';
import { blockTable, splitTable, tradeTable, withProvenance } from '../../../app/reports/sections/trade-tables.ts';
import { tradePlanFor } from '../../../app/reports/sections/trading.ts';
import type { TaskContext } from './context.ts';
import { sourceOf } from './trades.ts';

export const handOffTasks = {
  async 'trades.export'(input: TradesRequest & { file: TradeFile }, context: TaskContext): Promise<Uint8Array> {
    const source = await sourceOf(input, context);
    const { list, blocks } = await tradePlanFor(source);
    context.progress({ message: 'Writing the file' });
    if (input.file === 'workbook') return renderWorkbook(await tradePlanWorkbook(source));
    const tables = {
      trades: () => tradeTable(source.run, list),
      blocks: () => blockTable(blocks),
      split: () => splitTable(blocks),
    };
    return renderCsv(withProvenance(tables[input.file](), source.run));
  },
};
