import type { Figures } from '../../../app/analysis/figures.ts';
import { RISK_NAMES } from '../../../app/analysis/sweep-words.ts';
import { formatPercent } from '../../../app/format.ts';
import type { Column } from '../../kit/index.ts';
import { bpCell } from '../analysis/figures.ts';

/** The outcome at a point of a sweep or a frontier, and a last column for the button that saves it. */
export function pointColumns<Point>(
  figuresOf: (point: Point) => Figures | undefined,
  risk: keyof typeof RISK_NAMES,
  ...more: Column<Point>[]
): Column<Point>[] {
  const percent = (fraction: number): string => formatPercent(fraction);
  return [
    {
      key: 'netReturn',
      label: 'Return after costs',
      width: 136,
      value: (point) => figuresOf(point)?.netReturn,
      format: percent,
    },
    { key: 'risk', label: RISK_NAMES[risk], term: risk, value: (point) => figuresOf(point)?.[risk], format: percent },
    { key: 'cost', label: 'Cost', term: 'tradingCost', value: (point) => figuresOf(point)?.cost, format: bpCell },
    {
      key: 'turnover',
      label: 'Turnover',
      term: 'turnover',
      value: (point) => figuresOf(point)?.turnover,
      format: (share) => formatPercent(share, 1),
    },
    ...more,
    { key: 'save', label: 'Save', actions: true, width: 168, value: () => undefined },
  ];
}
