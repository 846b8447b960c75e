import { NEGLIGIBLE_WEIGHT } from '../analysis/figures.ts';
import type { AllocationGrid } from '../analysis/grid.ts';
import { formatPercent, signed } from '../format.ts';
import { heightForRows, nameColumns, nameRows, tooltipOf } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

const MEASURE_NAMES = {
  target: 'Target weight',
  trade: 'Trade',
  holdings: 'Current weight',
  active: 'Active weight',
} as const;

/** With more columns, a cell is too narrow for its figure. */
const MOST_LABELLED_COLUMNS = 16;

function rowHeight({ rows }: AllocationGrid): number {
  return rows.length <= 6 ? 36 : rows.length <= 14 ? 26 : 17;
}

export function heatMapHeight(grid: AllocationGrid): number {
  return heightForRows(grid.rows.length, rowHeight(grid), 100);
}

/** The row and column of an item of the heat map. */
export function cellAt({ columns }: AllocationGrid, item: number): { row: number; column: number } {
  return { row: Math.floor(item / columns.length), column: item % columns.length };
}

/** Accounts down the side, and assets or tag values across. Colours diverge from zero once any cell is negative. */
export function heatMapChart(grid: AllocationGrid, theme: ChartTheme): ChartOption {
  const { rows, columns, measure } = grid;
  const values = rows.flatMap((row) => row.values);
  const largest = Math.max(NEGLIGIBLE_WEIGHT, ...values.map(Math.abs));
  const diverges = measure === 'trade' || measure === 'active' || values.some((value) => value <= -NEGLIGIBLE_WEIGHT);
  const spell = (value: number, digits = 2): string =>
    diverges ? signed(formatPercent(value, digits)) : formatPercent(value, digits);
  const labelled = columns.length <= MOST_LABELLED_COLUMNS;
  const digits = largest < 0.01 ? 2 : 1;
  return {
    // The columns' names must stay below the colour key.
    grid: { top: 48, right: 8, outerBounds: { top: 24, left: 0, right: 0, bottom: 0 } },
    tooltip: tooltipOf((item) => {
      const { row, column } = cellAt(grid, item);
      return tooltipText(rows[row].label, [
        [`${MEASURE_NAMES[measure]} in ${columns[column].label}`, spell(values[item])],
      ]);
    }),
    xAxis: {
      ...nameColumns(
        columns.map(({ label }) => label),
        theme,
        760,
        'top',
      ),

      axisLine: { show: false, onZero: false },
    },
    yAxis: {
      ...nameRows(
        rows.map(({ label }) => label),
        theme,
        grid.bandedBy,
      ),
      axisLine: { show: false },
    },
    visualMap: {
      type: 'continuous',
      orient: 'horizontal',
      top: 0,
      right: 8,
      padding: 2,
      itemWidth: 10,
      itemHeight: 160,
      hoverLink: false,
      min: diverges ? -largest : 0,
      max: largest,
      text: [
        spell(largest, digits),
        `${MEASURE_NAMES[measure]}, of value   ${diverges ? spell(-largest, digits) : '0%'}`,
      ],
      inRange: { color: diverges ? theme.diverging : theme.sequential },
    },
    series: {
      type: 'heatmap',
      // A full grid is drawn over a few frames.
      progressiveThreshold: 500,
      progressive: 320,
      itemStyle: { borderColor: theme.surface, borderWidth: 2, borderRadius: 3 },
      emphasis: { itemStyle: { borderColor: theme.text, borderWidth: 1 } },
      label: {
        show: labelled,
        fontSize: 11,
        formatter: ({ dataIndex }) =>
          Math.abs(values[dataIndex]) < NEGLIGIBLE_WEIGHT ? '' : formatPercent(values[dataIndex], digits),
      },
      data: values.map((value, item) => {
        const { row, column } = cellAt(grid, item);
        // Styled items are several times slower to draw, so only labelled cells are styled.
        if (!labelled) return [column, row, value];
        return {
          value: [column, row, value],
          label: { color: Math.abs(value) > 0.58 * largest ? theme.surface : theme.text },
        };
      }),
    },
  };
}
