import type { Figures } from '../../analysis/figures.ts';
import { COST_KEYS } from '../../terms/costs.ts';
import { COSTS } from '../../terms/registry.ts';
import { tableOf, type Cell, type Table, type Unit } from '../document/document.ts';

interface Measure {
  label: string;
  key: keyof Figures;
  unit: Unit;
}

const MEASURES: Measure[] = [
  { label: 'Expected return a year', key: 'expectedReturn', unit: 'percent' },
  { label: 'Risk (annual volatility)', key: 'volatility', unit: 'percent' },
  { label: 'Tracking error', key: 'trackingError', unit: 'percent' },
  { label: 'Invested', key: 'invested', unit: 'percent' },
  { label: 'Turnover', key: 'turnover', unit: 'percent' },
  { label: 'Market impact', key: 'impactCost', unit: 'bp' },
  ...COST_KEYS.map((key): Measure => ({ label: COSTS[key].title, key, unit: 'bp' })),
  { label: 'Return after costs, a year', key: 'netReturn', unit: 'percent' },
  { label: 'Utility (after risk and costs)', key: 'utility', unit: 'percent' },
];

/** A row for each measure and a column for each set of figures, with the change between two. Without a benchmark, tracking error is left out. */
export function figureTable(title: string, columns: [label: string, figures: Figures][], note?: string): Table {
  const benchmarked = columns.some(([, { trackingError, volatility }]) => trackingError !== volatility);
  const change = ({ key, unit }: Measure): Cell => ({
    value: columns[1][1][key] - columns[0][1][key],
    unit,
    signed: true,
  });
  return tableOf(
    title,
    MEASURES.filter(({ key }) => benchmarked || key !== 'trackingError'),
    [
      { label: 'Measure', cell: (measure) => measure.label },
      ...columns.map(([label, figures]) => ({
        label,
        unit: 'percent' as const,
        cell: ({ key, unit }: Measure) => ({ value: figures[key], unit }),
      })),
      ...(columns.length === 2 ? [{ label: 'Change', unit: 'percent' as const, cell: change }] : []),
    ],
    { note },
  );
}
