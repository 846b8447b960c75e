import type { AccountAcrossModes, ModeValuation } from '../analysis/mode-figures.ts';
import { spellAmount, spellBp } from '../analysis/wording.ts';
import { formatMoneyCompact, signed } from '../format.ts';
import {
  bpTick,
  CLOUD,
  denoise,
  horizontalAxis,
  LEGEND_RIGHT,
  MOST_SEPARATE_POINTS,
  nameColumns,
  nameRows,
  tooltipOf,
  verticalAxis,
} from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

type Comparison = ModeValuation & { currency: string };

/** Up to this many accounts have a pair of bars each; more are plotted against their budgets. */
const MOST_BARS = 24;
const COORDINATED = ['equilibrium', 'collective'] as const;
const SYMBOLS = { equilibrium: 'circle', collective: 'triangle' };

function modeColours(theme: ChartTheme): Record<(typeof COORDINATED)[number], string> {
  return { equilibrium: theme.accent, collective: theme.palette[1] };
}

/** The firm's trading cost: what independent optimisation expects, and what each mode would really pay. */
export function modeCostChart(
  { modes, expectedCost, totalBudget, currency }: Comparison,
  theme: ChartTheme,
): ChartOption {
  const outline = { color: 'transparent', borderColor: theme.muted, borderWidth: 1, borderType: 'dashed' } as const;
  const bars = [
    { name: 'Independent expects', value: expectedCost, itemStyle: outline },
    { name: 'Independent pays', value: modes.independent.firm.cost, itemStyle: { color: theme.neutral } },
    ...COORDINATED.map((mode) => ({
      name: `${modes[mode].name} pays`,
      value: modes[mode].firm.cost,
      itemStyle: { color: modeColours(theme)[mode] },
    })),
  ];
  const spell = (i: number): string =>
    `${spellBp(bars[i].value)} · ${spellAmount(bars[i].value * totalBudget, currency)}`;
  return {
    grid: { top: 4, right: 110 },
    tooltip: tooltipOf((i) => tooltipText(bars[i].name, [['Cost', spell(i)]])),
    xAxis: { ...horizontalAxis('Trading cost, of the total value', bpTick), splitNumber: 3 },
    yAxis: nameRows(
      bars.map(({ name }) => name),
      theme,
    ),
    series: {
      type: 'bar',
      data: bars,
      itemStyle: { borderRadius: 3 },
      label: { show: true, position: 'right', color: theme.text, formatter: ({ dataIndex }) => spell(dataIndex) },
    },
  };
}

function describeGains(account: AccountAcrossModes, { modes, currency }: Comparison): string {
  const gain = (fraction: number): string =>
    `${signed(spellBp(fraction))} · ${signed(spellAmount(fraction * account.budget, currency))}`;
  return tooltipText(account.id, [
    ['Value', formatMoneyCompact(account.budget, currency)],
    ...COORDINATED.map((mode): [string, string] => [modes[mode].name, gain(account[mode].gain)]),
  ]);
}

/** What each account gains or loses a year against independent optimisation. Items are in the order of accounts. */
export function modeGainChart(comparison: Comparison, theme: ChartTheme): ChartOption {
  const { accounts, modes, currency } = comparison;
  const few = accounts.length <= MOST_BARS;
  const series = COORDINATED.map((mode) => ({ name: modes[mode].name, color: modeColours(theme)[mode], mode }));
  const zeroLine = {
    silent: true,
    label: { show: false },
    lineStyle: { type: 'solid' as const },
    data: [{ yAxis: 0 }],
  };
  return {
    legend: { ...LEGEND_RIGHT, ...(!few && { data: series.map(({ name, mode }) => ({ name, icon: SYMBOLS[mode] })) }) },
    tooltip: tooltipOf((v) => describeGains(accounts[v], comparison), few ? 'axis' : 'item'),
    xAxis: few
      ? nameColumns(
          accounts.map(({ id }) => id),
          theme,
        )
      : ({
          ...horizontalAxis(
            accounts.every(({ hypothetical }) => hypothetical) ? 'Account budget' : 'Market value',
            (budget) => formatMoneyCompact(budget, currency),
          ),
          type: 'log',
        } as ChartOption['xAxis']),
    yAxis: verticalAxis('Gain a year over independent', bpTick),
    series: series.map(({ mode, ...common }) =>
      few
        ? {
            ...common,
            type: 'bar',
            barGap: '8%',
            itemStyle: { borderRadius: 2 },
            data: accounts.map((account) => denoise(account[mode].gain)),
          }
        : {
            ...common,
            type: 'scatter',
            z: mode === 'equilibrium' ? 3 : 2,
            symbol: SYMBOLS[mode],
            ...CLOUD,
            symbolSize: accounts.length > MOST_SEPARATE_POINTS ? 4 : 7,
            markLine: zeroLine,
            data: accounts.map((account) => [account.budget, denoise(account[mode].gain)]),
          },
    ),
  };
}
