import { formatBp, formatMoneyCompact, formatPercent } from '../../../../app/format.ts';
import { clamp } from '../../../../app/linalg/vector.ts';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import { quotedTrade } from '../../../../app/market/summary.ts';
import { RESTRICTION_NAMES } from '../../../../app/terms/restrictions.ts';
import type { Column } from '../../../kit/index.ts';
import { cellSize, cellText } from '../../../kit/table.ts';
import type { AssetField } from './fields.ts';

type AssetColumn = Column<AssetRow>;

/** In pixels, roughly. */
const [LETTER, DIGIT, PADDING, NARROWEST, WIDEST] = [6.4, 8.2, 18, 60, 180];
/** A table sets text apart from the figures before it. */
const TEXT_INSET = 16;

/** Ids, prices, tags and scores are the user's own, so no fixed width suits them. */
function fitted(column: AssetColumn, rows: AssetRow[], inset = 0): AssetColumn {
  const size = (row: AssetRow): number => (column.format ? cellSize(column, row) : cellText(column, row).length);
  const longest = rows.reduce((most, row) => (size(row) > size(most) ? row : most));
  const text = cellText(column, longest);
  const isWide = text === text.toUpperCase() || column.format !== undefined;
  const needed = Math.max(LETTER * column.label.length, (isWide ? DIGIT : LETTER) * text.length);
  return {
    ...column,
    width: Math.max(column.width ?? 0, clamp(Math.ceil(PADDING + inset + needed), NARROWEST, WIDEST)),
  };
}

/** The figures that an estimate gives stand together, between the expected return and the other fields. */
export function assetColumns(rows: AssetRow[], fields: AssetField[], currency: string): AssetColumn[] {
  const [expectedReturn, ...others] = fields
    .filter(({ isRare, value }) => !isRare || rows.some((row) => value(row) !== undefined))
    .map((field): AssetColumn => ({
      key: field.key,
      label: field.label,
      value: field.value,
      format: field.rules && field.format,
      term: field.key === 'blockImpact' ? 'impact' : undefined,
    }));
  const name: AssetColumn = { key: 'name', label: 'Name', value: (row) => row.name, width: 110, grow: true };
  const figures: AssetColumn[] = [
    fitted({ ...expectedReturn, label: 'Return', term: 'expectedReturn', width: 70 }, rows),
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
      width: 86,
    },
    {
      key: 'traded',
      label: 'Traded a day',
      value: (row) => row.tradedValue,
      format: (value) => formatMoneyCompact(value, currency),
      width: 92,
    },
  ];
  return [
    fitted({ key: 'id', label: 'Asset', value: (row) => row.id, width: 76 }, rows),
    ...(rows.some((row) => row.name) ? [name] : []),
    // Where all impact is on blocks, the column that can be edited says the same.
    ...figures.filter(({ key }) => key !== 'impact' || rows.some((row) => row.impact !== row.blockImpact)),
    ...others.map((column, at) => fitted(column, rows, !column.format && others[at - 1].format ? TEXT_INSET : 0)),
    {
      key: 'restriction',
      label: 'Restriction',
      term: 'restriction',
      value: ({ restriction }) => restriction && RESTRICTION_NAMES[restriction],
      width: 124,
      grow: 0,
    },
  ];
}
