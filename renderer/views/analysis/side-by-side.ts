import { hasShorts, type Figures } from '../../../app/analysis/figures.ts';
import { spellBp } from '../../../app/analysis/wording.ts';
import { formatPercent } from '../../../app/format.ts';
import type { Term } from '../../../app/glossary.ts';

export interface Line {
  label: string;
  term?: Term;
  explanation?: string;
  /** One for each heading. */
  cells: string[];
}

export function firmLines(columns: Figures[], hasBenchmark: boolean): Line[] {
  const tracking = { label: 'Tracking error', cells: columns.map((firm) => formatPercent(firm.trackingError)) };
  const gross = { label: 'Gross exposure', cells: columns.map((firm) => formatPercent(firm.gross, 1)) };
  return [
    ...(hasBenchmark ? [tracking] : []),
    { label: 'Expected return', cells: columns.map((firm) => formatPercent(firm.expectedReturn)) },
    { label: 'Risk', cells: columns.map((firm) => formatPercent(firm.volatility)) },
    ...(hasShorts(...columns) ? [gross] : []),
    { label: 'Turnover', cells: columns.map((firm) => formatPercent(firm.turnover, 1)) },
    { label: 'Trading cost', cells: columns.map((firm) => spellBp(firm.cost)) },
    { label: 'Utility', term: 'utility', cells: columns.map((firm) => formatPercent(firm.utility)) },
  ];
}
