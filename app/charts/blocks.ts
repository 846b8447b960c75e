import { formatMoneyCompact, signed } from '../format.ts';
import type { Block } from '../trading/blocks.ts';
import { LEGEND_RIGHT, nameColumns, tooltipOf, verticalAxis } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

type Charted = Pick<Block, 'asset' | 'bought' | 'sold' | 'net'>;

/** The blocks that `blockChart` draws: the largest by gross value, from the most bought to the most sold. */
export function largestBlocks<Each extends Charted>(blocks: Each[], count: number): Each[] {
  return [...blocks]
    .sort((a, b) => b.bought + b.sold - a.bought - a.sold)
    .slice(0, count)
    .sort((a, b) => b.net - a.net);
}

/** Gross buys above the line and gross sells below it, so that opposite sides show as a bar on both. */
export function blockChart(blocks: Charted[], currency: string, theme: ChartTheme): ChartOption {
  const spell = (amount: number): string => formatMoneyCompact(amount, currency);
  const bars = { type: 'bar', stack: 'block' } as const;
  const ids = blocks.map(({ asset }) => asset.id);
  return {
    legend: LEGEND_RIGHT,
    tooltip: tooltipOf(
      (at) =>
        tooltipText(ids[at], [
          ['Buys', spell(blocks[at].bought)],
          ['Sells', spell(blocks[at].sold)],
          ['Net', signed(spell(blocks[at].net))],
        ]),
      'axis',
    ),
    xAxis: nameColumns(ids, theme),
    yAxis: verticalAxis('Value traded', spell),
    series: [
      { ...bars, name: 'Buys', color: theme.accent, data: blocks.map(({ bought }) => bought) },
      { ...bars, name: 'Sells', color: theme.negative, data: blocks.map(({ sold }) => -sold) },
    ],
  };
}
