import { formatBp, formatCount, formatMoneyCompact, formatPercent, signed } from '../format.ts';
import type { Term } from '../glossary.ts';
import { listAll } from '../lists.ts';
import type { ComparedRun, ComparisonFigures } from './comparison-figures.ts';
import { hasShorts, NEGLIGIBLE_WEIGHT, type Figures } from './figures.ts';
import { spellMove } from './wording.ts';

/** One of the firm's figures across the runs, ready to print. */
export interface FigureLine {
  label: string;
  term?: Term;
  values: string[];
  /** Against the first run; empty for that run, and between amounts in different currencies. */
  changes: string[];
  /** For each run, whether its change is for the better. Undefined where it is nil or a matter of taste. */
  better: (boolean | undefined)[];
}

export interface ComparisonWords {
  headline: string;
  detail: string;
  /** What limits the comparison. Show them wherever its figures are shown. */
  caveats: string[];
  figures: FigureLine[];
}

export interface FigureKind {
  key: keyof Figures;
  label: string;
  term: Term;
  spell: (value: number) => string;
  spellChange: (value: number) => string;
  /** +1 if more is better, −1 if less is. */
  direction?: 1 | -1;
  /** Set where the figure means nothing without a benchmark. */
  isActive?: true;
}

const inBp = (value: number): string => formatBp(value);
const inPercent = (value: number): string => formatPercent(value);

const ACTIVE_KINDS: FigureKind[] = [
  {
    key: 'trackingError',
    label: 'Tracking error',
    term: 'trackingError',
    spell: inPercent,
    spellChange: inBp,
    direction: -1,
    isActive: true,
  },
  {
    key: 'activeShare',
    label: 'Active share',
    term: 'activeShare',
    spell: inPercent,
    spellChange: inPercent,
    isActive: true,
  },
  {
    key: 'largestActive',
    label: 'Largest active weight',
    term: 'activeWeight',
    spell: inPercent,
    spellChange: inPercent,
    isActive: true,
  },
];

const COMMON_KINDS: FigureKind[] = [
  {
    key: 'expectedReturn',
    label: 'Expected return',
    term: 'expectedReturn',
    spell: inPercent,
    spellChange: inBp,
    direction: 1,
  },
  { key: 'volatility', label: 'Risk', term: 'volatility', spell: inPercent, spellChange: inBp, direction: -1 },
  { key: 'cost', label: 'Trading cost', term: 'tradingCost', spell: inBp, spellChange: inBp, direction: -1 },
  { key: 'turnover', label: 'Turnover', term: 'turnover', spell: inPercent, spellChange: inPercent },
  { key: 'utility', label: 'Utility', term: 'utility', spell: inPercent, spellChange: inBp, direction: 1 },
  { key: 'invested', label: 'Invested', term: 'invested', spell: inPercent, spellChange: inPercent },
];

const SHORT_KINDS: FigureKind[] = [
  { key: 'long', label: 'Long exposure', term: 'grossExposure', spell: inPercent, spellChange: inPercent },
  { key: 'short', label: 'Short exposure', term: 'grossExposure', spell: inPercent, spellChange: inPercent },
  { key: 'gross', label: 'Gross exposure', term: 'grossExposure', spell: inPercent, spellChange: inPercent },
  { key: 'borrowCost', label: 'Borrow fees a year', term: 'borrowCost', spell: inBp, spellChange: inBp, direction: -1 },
];

/** The figures that say something of these runs, in the order in which they are shown. */
export function figureKinds(runs: ComparedRun[], isBenchmarked: boolean): FigureKind[] {
  const isShort = hasShorts(...runs.map(({ firm }) => firm));
  return [...(isBenchmarked ? ACTIVE_KINDS : []), ...COMMON_KINDS, ...(isShort ? SHORT_KINDS : [])];
}

export function areBenchmarked(runs: ComparedRun[]): boolean {
  return runs.every(({ hasBenchmark }) => hasBenchmark);
}

function fractionLine(
  runs: ComparedRun[],
  { key, label, term, spell, spellChange, direction }: FigureKind,
): FigureLine {
  const differences = runs.map(({ firm }) => firm[key] - runs[0].firm[key]);
  const changes = differences.map((difference, at) => (at === 0 ? '' : signed(spellChange(difference))));
  const better = differences.map((difference, at) =>
    direction && /[1-9]/.test(changes[at]) ? direction * difference > 0 : undefined,
  );
  return { label, term, values: runs.map(({ firm }) => spell(firm[key])), changes, better };
}

function moneyLine(runs: ComparedRun[], label: string, amountOf: (run: ComparedRun) => number): FigureLine {
  const change = (run: ComparedRun): string =>
    signed(formatMoneyCompact(Math.round(amountOf(run) - amountOf(runs[0])), run.currency));
  return {
    label,
    values: runs.map((run) => formatMoneyCompact(amountOf(run), run.currency)),
    changes: runs.map((run, at) => (at === 0 || run.currency !== runs[0].currency ? '' : change(run))),
    better: runs.map(() => undefined),
  };
}

/** In a sentence, a name that the user chose needs quotation marks. */
function quoted(run: ComparedRun): ComparedRun {
  return /^Run \d+$/.test(run.label) ? run : { ...run, label: `“${run.label}”` };
}

function headlineOf({ runs, accounts }: ComparisonFigures): string {
  const [first, second] = runs;
  // Solves of one problem agree to about 1e-5 in each weight.
  if (accounts.every(({ moved }) => moved.every((share = 1) => share < 200 * NEGLIGIBLE_WEIGHT))) {
    return runs.length === 2
      ? `${second.label} reaches the same weights as ${first.label}.`
      : `All ${runs.length} runs reach the same weights.`;
  }
  const isBenchmarked = areBenchmarked(runs);
  const riskName = isBenchmarked ? 'tracking error' : 'risk';
  const riskOf = ({ firm }: ComparedRun): number => (isBenchmarked ? firm.trackingError : firm.volatility);
  if (runs.length === 2) {
    const returns = spellMove('expected return', first.firm.expectedReturn, second.firm.expectedReturn);
    const risk = spellMove(riskName, riskOf(first), riskOf(second));
    return `Against ${first.label}, ${second.label} ${isBenchmarked ? `${risk} and ${returns}` : `${returns} and ${risk}`}.`;
  }
  const richest = runs.reduce((best, run) => (run.firm.expectedReturn > best.firm.expectedReturn ? run : best));
  const safest = runs.reduce((best, run) => (riskOf(run) < riskOf(best) ? run : best));
  const lowest = `${safest === richest ? '' : `${safest.label} `}the lowest ${riskName}, ${formatPercent(riskOf(safest))}`;
  return `${richest.label} has the highest expected return, ${formatPercent(richest.firm.expectedReturn)}, and ${lowest}.`;
}

function detailOf({ inputs }: ComparisonFigures): string {
  const labels = [...new Set(inputs.map(({ label }) => label.toLowerCase()))];
  if (labels.length === 0) return 'The runs have the same inputs.';
  const named = labels.length > 4 ? [...labels.slice(0, 3), formatCount(labels.length - 3, 'other input')] : labels;
  return `The runs differ in ${listAll(named)}.`;
}

function sameAversion(inputs: ComparisonFigures['inputs']): boolean {
  return inputs.every(({ label }) => label !== 'Risk aversion');
}

function caveatsOf({ runs, inputs }: ComparisonFigures): string[] {
  const ofRuns = runs.flatMap(({ label, name, summary }) => [
    ...(summary.status === 'stopped' ? [`${label} stopped before it was certified.`] : []),
    ...(summary.nearEquilibrium ? [`${label} is a near-equilibrium.`] : []),
    ...(summary.mode === 'equilibrium' ? [] : [`${label} is the ${name.toLowerCase()} baseline.`]),
  ]);
  const estimated = /expected returns|volatility|correlations|impact|return on cash|borrow/i;
  return [
    ...ofRuns,
    ...(inputs.some(({ label }) => estimated.test(label))
      ? ['The estimates differ, and each run is valued under its own.']
      : []),
    ...(inputs.some(({ label }) => /^benchmark$/i.test(label))
      ? ['The benchmarks differ, and each run is measured against its own.']
      : []),
    ...(sameAversion(inputs) ? [] : ['Risk aversion differs, so a higher utility need not be better.']),
    ...(runs.some(({ currency }) => currency !== runs[0].currency)
      ? ['The currencies differ, and amounts are not converted.']
      : []),
  ];
}

export function describeComparison(compared: ComparisonFigures): ComparisonWords {
  const { runs, inputs } = compared;
  const kinds = figureKinds(runs, areBenchmarked(runs)).map((kind) =>
    kind.key === 'utility' && !sameAversion(inputs) ? { ...kind, direction: undefined } : kind,
  );
  const figures = [
    ...kinds.map((kind) => fractionLine(runs, kind)),
    moneyLine(
      runs,
      runs.every(({ hypothetical }) => hypothetical) ? 'Total budget' : 'Total market value',
      ({ budget }) => budget,
    ),
    moneyLine(runs, 'Buys and sells', ({ budget, firm }) => 2 * firm.turnover * budget),
    moneyLine(runs, 'Cost in currency', ({ budget, firm }) => firm.cost * budget),
  ];
  const spoken = { ...compared, runs: runs.map(quoted) };
  return { headline: headlineOf(spoken), detail: detailOf(spoken), caveats: caveatsOf(spoken), figures };
}
