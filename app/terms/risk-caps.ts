// Caps on volatility, by the account's own covariance.
import { z } from 'zod';
import { quadraticForm } from '../linalg/matrix.ts';
import { difference } from '../linalg/vector.ts';
import type { NumberLimit, Subject } from './declaration.ts';

function volatilityOf({ covariance }: Subject, weights: Float64Array): number {
  return Math.sqrt(Math.max(0, quadraticForm(covariance, weights)));
}

export const maxTrackingError: NumberLimit = {
  shape: 'number',
  schema: z.number().nonnegative(),
  side: 'max',
  label: 'Tracking error cap',
  quantity: 'tracking error',
  glossary: 'trackingError',
  field: {
    label: 'Max tracking error',
    headings:
      'maxtrackingerror maximumtrackingerror trackingerrorcap trackingerrorlimit trackingerrormax maxte tecap telimit maxactiverisk',
    hint: () => 'A year, against the benchmark',
    sweep: (_, isStated) => (isStated ? undefined : { from: 0.01, to: 0.08 }),
  },
  compile: (max, { covariance, benchmark }) => [{ form: 'quadratic', matrix: covariance, centre: benchmark, max }],
  measure: (max, subject, weights) => [
    { name: 'tracking error', value: volatilityOf(subject, difference(weights, subject.benchmark)), max },
  ],
};

export const maxRisk: NumberLimit = {
  shape: 'number',
  schema: z.number().nonnegative(),
  side: 'max',
  label: 'Risk cap',
  quantity: 'risk',
  glossary: 'volatility',
  field: {
    label: 'Max risk',
    headings: 'maxrisk maximumrisk riskcap risklimit riskmax maxvolatility maximumvolatility volatilitycap maxvol',
    hint: () => 'Volatility a year',
    sweep: (_, isStated) => (isStated ? undefined : { from: 0.1, to: 0.2 }),
  },
  compile: (max, { covariance, universe }) => [
    { form: 'quadratic', matrix: covariance, centre: universe.constant(0), max },
  ],
  measure: (max, subject, weights) => [{ name: 'risk', value: volatilityOf(subject, weights), max }],
};
