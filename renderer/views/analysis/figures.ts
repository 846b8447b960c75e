import { hasShorts, isAllCash } from '../../../app/analysis/figures.ts';
import type { AccountOverview, BeforeAndAfter } from '../../../app/analysis/overview.ts';
import { spellAmount, spellBook, spellBp } from '../../../app/analysis/wording.ts';
import { formatBp, formatPercent, signed } from '../../../app/format.ts';
import type { LongShort } from '../../../app/analysis/positioning.ts';
import type { Figure } from '../../kit/index.ts';

/** Green or red, unless the figure prints as zero. */
export function toneOf(text: string): Figure['tone'] {
  if (!/[1-9]/.test(text)) return undefined;
  return text.includes('−') ? 'negative' : 'positive';
}

/** Basis points in a table: one precision, so that the decimal points line up, and fine enough for the smallest loss. */
export function bpCell(fraction: number): string {
  return formatBp(fraction, 2);
}

/** Nothing, without shorts. */
export function grossFigures(sides: LongShort): Figure[] {
  const note = spellBook(sides);
  return hasShorts(sides)
    ? [{ label: 'Gross exposure', term: 'grossExposure', value: formatPercent(sides.gross, 1), note }]
    : [];
}

/** The figures that open the overview of the firm, and the page of an account. */
export function rebalanceFigures(
  { budget, hasBenchmark, tracks, idle, before, after }: BeforeAndAfter & Pick<AccountOverview, 'idle'>,
  currency: string,
): Figure[] {
  const from = (value: number, digits = 2): string =>
    isAllCash(before) ? 'from cash' : `from ${formatPercent(value, digits)}`;
  const gain = signed(spellBp(after.utility - before.utility));
  const annual = (label: string, term: 'expectedReturn' | 'volatility' | 'trackingError'): Figure => ({
    label,
    term,
    value: formatPercent(after[term]),
    note: idle ? 'a year' : `a year, ${from(before[term])}`,
  });
  const activeShare: Figure = {
    label: 'Active share',
    term: 'activeShare',
    value: formatPercent(after.activeShare, 1),
    note: idle ? undefined : from(before.activeShare, 1),
  };
  const [expected, risk] = [annual('Expected return', 'expectedReturn'), annual('Risk', 'volatility')];
  // A row holds seven figures at most.
  const joined = { ...expected, note: `at ${risk.value} risk` };
  const outlook = hasBenchmark
    ? [annual('Tracking error', 'trackingError'), activeShare, tracks ? risk : joined]
    : [expected, risk];
  const held = [...outlook, ...grossFigures(after)];
  if (idle) return held;
  const trading: Figure[] = [
    {
      label: 'Trading cost',
      term: 'tradingCost',
      value: spellBp(after.cost),
      note: `${spellAmount(after.cost * budget, currency)}, paid once`,
    },
    {
      label: 'Turnover',
      term: 'turnover',
      value: formatPercent(after.turnover, 1),
      note: `${spellAmount(2 * after.turnover * budget, currency)} bought and sold`,
    },
  ];
  // Without forecasts, utility is only tracking error scaled by a risk aversion, and is no amount that anybody earns.
  if (tracks) return [...held, ...trading];
  return [
    ...held,
    ...trading,
    {
      label: 'Utility over holdings',
      term: 'utility',
      value: gain,
      tone: toneOf(gain),
      note: `${spellAmount((after.utility - before.utility) * budget, currency)} a year`,
    },
  ];
}
