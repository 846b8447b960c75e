import { sumOf } from '../collections.ts';
import { formatNumber, formatPercent } from '../format.ts';
import { clamp } from '../linalg/vector.ts';
import type { Criterion } from '../scenario/scenario.ts';

/** How to read a criterion's value in a manager's units. */
export interface CriterionScale {
  label: string;
  unit: 'percent' | 'count' | 'number';
  higherIsBetter: boolean;
  explanation: string;
}

interface Conversion extends CriterionScale {
  convert: (value: number) => number;
}

/** Undoes the `½ x²` of a quadratic criterion. */
const length = (value: number): number => Math.sqrt(2 * Math.max(0, value));
const asLength = { unit: 'percent', higherIsBetter: false, convert: length } as const;
const asItIs = { unit: 'number', higherIsBetter: false, convert: (value: number): number => value } as const;

const CONVERSIONS: Record<Exclude<Criterion['criterion'], 'score'>, Conversion> = {
  stability: {
    ...asLength,
    label: 'Distance from holdings',
    explanation: 'Distance from holdings is the root of an account’s summed squared trades, averaged by value.',
  },
  diversification: {
    label: 'Effective holdings',
    unit: 'count',
    higherIsBetter: true,
    convert: (value) => (value > 0 ? 1 / (2 * value) : 0),
    explanation:
      'Effective holdings is the number of equal positions that would be as concentrated as the accounts are.',
  },
  firmRisk: {
    ...asLength,
    label: 'Firm risk',
    explanation: 'Firm risk is the annual volatility of all accounts as one portfolio.',
  },
  similarity: {
    ...asLength,
    label: 'Distance between accounts',
    explanation: 'Distance between accounts is how far their weights lie from the pooled portfolio, averaged by value.',
  },
  custom: {
    ...asItIs,
    label: 'Custom criterion',
    explanation: 'The custom criterion is the scenario’s own, in its own units.',
  },
  game: {
    ...asItIs,
    label: 'Accounts’ own aims',
    explanation: 'Each account has its own aim in the selection game; this is their average by value.',
  },
};

const BLEND: CriterionScale = {
  label: 'Firm’s criterion',
  unit: 'number',
  higherIsBetter: false,
  explanation: 'The firm’s criterion is the weighted sum of the scenario’s selection criteria.',
};

function conversionOf(criterion: Criterion): Conversion {
  if (criterion.criterion !== 'score') return CONVERSIONS[criterion.criterion];
  return {
    label: `Average ${criterion.score} score`,
    unit: 'number',
    higherIsBetter: (criterion.weight ?? 1) >= 0,
    convert: (value) => -value,
    explanation: 'The average score weighs the assets’ scores by the firm’s positions.',
  };
}

/** One scale for each criterion, led by their weighted sum unless there is just one. The first is what the firm judges by. */
export function criterionScales(selection: Criterion[]): CriterionScale[] {
  const scales = selection.map(conversionOf).map(({ label, unit, higherIsBetter, explanation }) => ({
    label,
    unit,
    higherIsBetter,
    explanation,
  }));
  return selection.length === 1 ? scales : [BLEND, ...scales];
}

/** From each criterion's unweighted value to the readings on `criterionScales`. */
export function readCriteria(selection: Criterion[], values: number[]): number[] {
  const readings = selection.map((criterion, i) => conversionOf(criterion).convert(values[i]));
  if (selection.length === 1) return readings;
  return [sumOf(selection, ({ weight = 1 }, i) => weight * values[i]), ...readings];
}

/** The place among `criterionScales` of the criterion that does most to lower the weighted sum, between two sets of values. */
export function leadingScale(selection: Criterion[], from: number[], to: number[]): number {
  const gains = selection.map(({ weight = 1 }, i) => weight * (from[i] - to[i]));
  return selection.length > 1 ? 1 + gains.indexOf(Math.max(...gains)) : 0;
}

export function spellReading({ unit }: CriterionScale, reading: number): string {
  if (unit === 'percent') return formatPercent(reading);
  if (unit === 'count') return formatNumber(reading, 1);
  const magnitude = Math.floor(Math.log10(Math.abs(reading) || 1));
  return formatNumber(reading, clamp(3 - magnitude, 0, 8));
}

/** "average esg score goes from 0.52 to 0.61", or "… stays at 0.52". */
export function spellReadings(scale: CriterionScale, from: number, to: number): string {
  const subject =
    scale.label === BLEND.label ? 'the firm’s criterion' : scale.label[0].toLowerCase() + scale.label.slice(1);
  const [start, end] = [spellReading(scale, from), spellReading(scale, to)];
  return start === end ? `${subject} stays at ${end}` : `${subject} goes from ${start} to ${end}`;
}
