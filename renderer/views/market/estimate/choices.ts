import type { CovarianceEstimator, ImpactModel, ReturnEstimator } from '../../../../app/scenario/estimate-options.ts';
import type { Choice } from '../../../kit/index.ts';

export const RETURN_CHOICES: Choice<ReturnEstimator>[] = [
  { value: 'shrunk', label: 'Shrunk means', note: 'Past means, pulled toward the usual return for their risk.' },
  {
    value: 'historical',
    label: 'Historical means',
    note: 'Past means as they are. A few years of them are mostly noise.',
  },
  { value: 'capm', label: 'CAPM', note: "The risk-free rate, plus the market's premium times each asset's beta." },
  { value: 'black-litterman', label: 'Black-Litterman', note: 'The CAPM, moved toward your views.' },
];

export const COVARIANCE_CHOICES: Choice<CovarianceEstimator>[] = [
  { value: 'factor', label: 'Statistical factor model', note: 'Steady, and the quickest to solve with many assets.' },
  { value: 'ledoit-wolf', label: 'Ledoit-Wolf', note: 'Sample correlations, pulled toward their average.' },
  { value: 'exponential', label: 'Exponentially weighted', note: 'Recent returns count for more.' },
  { value: 'sample', label: 'Sample', note: 'As observed. It needs many more dates than assets.' },
];

export const IMPACT_CHOICES: Choice<ImpactModel>[] = [
  { value: 'square-root', label: 'Square root, on blocks', note: 'Buys and sells each form a block, and do not net.' },
  { value: 'linear', label: 'Linear, on the net order', note: 'Matched to the square-root law at one size of order.' },
];

export function noteOn<Value>(choices: Choice<Value>[], value: Value): string | undefined {
  return choices.find((choice) => choice.value === value)?.note;
}

/** The same day `years` earlier; 29 February becomes the 28th. */
export function yearsBefore(date: string, years: number): string {
  return `${String(Number(date.slice(0, 4)) - years).padStart(4, '0')}${date.slice(4).replace('-02-29', '-02-28')}`;
}
