import { paragraph, type Part } from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { handOffFor } from './check.ts';
import { withOrderColumns, withParticipation } from './order-columns.ts';
import { blockTable, splitTable, tradeTable } from './trade-tables.ts';
import { tradePlanFor } from './trading.ts';

export async function blockParts(source: Source): Promise<Part[]> {
  const [{ blocks }, handOff] = [await tradePlanFor(source), await handOffFor(source)];
  if (blocks.length === 0) return [];
  const [byAsset, split] = [blockTable(blocks), splitTable(blocks)].map((table) => withOrderColumns(table, handOff));
  return [withParticipation(byAsset, blocks), split];
}

export async function tradeParts(source: Source): Promise<Part[]> {
  const { list, summary } = await tradePlanFor(source);
  if (summary.orderCount === 0) return [paragraph(summary.headline)];
  return [withOrderColumns(tradeTable(source.run, list), await handOffFor(source))];
}
