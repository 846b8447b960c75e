import { hasShorts, type Figures } from '../../analysis/figures.ts';
import { COST_KEYS } from '../../terms/costs.ts';
import { COSTS } from '../../terms/registry.ts';
import { tableOf, type Cell, type Table, type Unit } from '../document/document.ts';

interface Measure {
  label: string;
  key: keyof Figures;
  unit: Unit;
  /** What must hold for the row to say anything. */
  needs?: 'someBenchmark' | 'benchmark' | 'shorts';
}

const MEASURES: Measure[] = [
  { label: 'Expected return a year', key: 'expectedReturn', unit: 'percent' },
  { label: 'Risk (annual volatility)', key: 'volatility', unit: 'percent' },
  { label: 'Tracking error', key: 'trackingError', unit: 'percent', needs: 'someBenchmark' },
  { label: 'Active return a year', key: 'activeReturn', unit: 'percent', needs: 'benchmark' },
  { label: 'Active share', key: 'activeShare', unit: 'percent', needs: 'benchmark' },
  { label: 'Largest active weight', key: 'largestActive', unit: 'percent', needs: 'benchmark' },
  { label: 'Invested', key: 'invested', unit: 'percent' },
  { label: 'Long exposure', key: 'long', unit: 'percent', needs: 'shorts' },
  { label: 'Short exposure', key: 'short', unit: 'percent', needs: 'shorts' },
  { label: 'Gross exposure', key: 'gross', unit: 'percent', needs: 'shorts' },
  { label: 'Turnover', key: 'turnover', unit: 'percent' },
  { label: 'Market impact', key: 'impactCost', unit: 'bp' },
  ...COST_KEYS.map((key): Measure => ({
    label: COSTS[key].title,
    key,
    unit: 'bp',
    needs: key === 'borrowCost' ? 'shorts' : undefined,
  })),
  { label: 'Return after costs, a year', key: 'netReturn', unit: 'percent' },
  { label: 'Utility (after risk and costs)', key: 'utility', unit: 'percent' },
];

const PARTLY_BENCHMARKED = 'In the tracking error, an account without a benchmark is measured against cash.';

/** A row for each measure and a column for each set of figures, with the change between two. `hasBenchmark` is of all their accounts. */
export function figureTable(
  title: string,
  columns: [label: string, figures: Figures][],
  hasBenchmark: boolean,
  note?: string,
): Table {
  const all = columns.map(([, figures]) => figures);
  const holds = {
    benchmark: hasBenchmark,
    someBenchmark: hasBenchmark || all.some(({ trackingError, volatility }) => trackingError !== volatility),
    shorts: hasShorts(...all),
  };
  const change = ({ key, unit }: Measure): Cell => ({
    value: columns[1][1][key] - columns[0][1][key],
    unit,
    signed: true,
  });
  return tableOf(
    title,
    MEASURES.filter(({ needs }) => !needs || holds[needs]),
    [
      { label: 'Measure', cell: (measure) => measure.label },
      ...columns.map(([label, figures]) => ({
        label,
        unit: 'percent' as const,
        cell: ({ key, unit }: Measure) => ({ value: figures[key], unit }),
      })),
      ...(columns.length === 2 ? [{ label: 'Change', unit: 'percent' as const, cell: change }] : []),
    ],
    { note: holds.someBenchmark && !hasBenchmark ? PARTLY_BENCHMARKED : note },
  );
}
