import { formatBp, formatMoneyCompact, formatPercent } from '../../../../app/format.ts';
import { clamp } from '../../../../app/linalg/vector.ts';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import { quotedTrade } from '../../../../app/market/summary.ts';
import type { Column } from '../../../kit/index.ts';
import { cellText } from '../../../kit/table.ts';
import type { AssetField } from './fields.ts';

type AssetColumn = Column<AssetRow>;

/** In pixels, roughly. */
const [CHARACTER, PADDING, NARROWEST, WIDEST] = [6.6, 20, 60, 180];
const ROWS_MEASURED = 100;

/** Tags and scores are the user's own, so no fixed width suits them. */
function fitted(column: AssetColumn, rows: AssetRow[]): AssetColumn {
  const texts = [column.label, ...rows.slice(0, ROWS_MEASURED).map((row) => cellText(column, row))];
  const width = clamp(PADDING + CHARACTER * Math.max(...texts.map(({ length }) => length)), NARROWEST, WIDEST);
  return { ...column, width: Math.max(column.width ?? 0, Math.ceil(width)) };
}

/** The figures that an estimate gives stand together, between the expected return and the other fields. */
export function assetColumns(rows: AssetRow[], fields: AssetField[], currency: string): AssetColumn[] {
  const [expectedReturn, ...others] = fields.map((field): AssetColumn => ({
    key: field.key,
    label: field.label,
    value: field.value,
    format: field.rules && field.format,
  }));
  const name: AssetColumn = { key: 'name', label: 'Name', value: (row) => row.name, width: 110, grow: true };
  const figures: AssetColumn[] = [
    { ...expectedReturn, label: 'Return', term: 'expectedReturn', width: 72 },
    {
      key: 'risk',
      label: 'Volatility',
      value: (row) => row.volatility,
      format: (risk) => formatPercent(risk, 1),
      width: 72,
    },
    {
      key: 'impact',
      label: `${quotedTrade(currency)} costs`,
      term: 'impact',
      value: (row) => row.impact,
      format: (cost) => formatBp(cost),
    },
    {
      key: 'traded',
      label: 'Traded a day',
      value: (row) => row.tradedValue,
      format: (value) => formatMoneyCompact(value, currency),
    },
  ];
  return [
    fitted({ key: 'id', label: 'Asset', value: (row) => row.id, width: 76 }, rows),
    ...(rows.some((row) => row.name) ? [name] : []),
    ...figures,
    ...others.map((column) => fitted(column, rows)),
  ];
}
