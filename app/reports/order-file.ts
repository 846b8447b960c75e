import type { OrderFile } from './document/order-files.ts';
import type { Source } from './document/source.ts';
import { renderCsv } from './formats/csv.ts';
import { renderWorkbook } from './formats/workbook.ts';
import { renderBasket } from './orders/basket.ts';
import { layoutOf } from './orders/file-findings.ts';
import { renderFix } from './orders/fix.ts';
import { renderLayout } from './orders/own-layout.ts';
import { tradePlanWorkbook } from './rebalance.ts';
import { handOffFor, refuseUnlessCleared } from './sections/check.ts';
import { tradeListInParts, withParticipation, withProvenance } from './sections/order-columns.ts';
import { blockTable, splitTable } from './sections/trade-tables.ts';
import { tradePlanFor } from './sections/trading.ts';

/** Throws an `InputError` where the pre-trade check does not let the orders leave. */
export async function renderOrderFile(source: Source, file: OrderFile): Promise<Uint8Array> {
  const handOff = await handOffFor(source, { file });
  refuseUnlessCleared(handOff.check, source.confirmed);
  const { list, blocks } = await tradePlanFor(source);
  source.onProgress?.({ message: 'Writing the file' });
  switch (file) {
    case 'workbook':
      return renderWorkbook(await tradePlanWorkbook(source));
    case 'trades':
      return renderCsv(tradeListInParts(list, handOff));
    case 'blocks':
      return renderCsv(withParticipation(withProvenance(blockTable(blocks), handOff), blocks));
    case 'split':
      return renderCsv(withProvenance(splitTable(blocks), handOff));
    case 'basket':
      return renderBasket(handOff);
    case 'fix':
      return renderFix(handOff, source.preparedAt);
    case 'layout':
      return renderLayout(handOff, layoutOf(handOff.options));
  }
}
