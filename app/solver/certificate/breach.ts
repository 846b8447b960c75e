import type { Mode } from '../../run/outcome.ts';
import { firmReadings } from '../../scenario/measures.ts';
import { accountSlice, type AccountModel, type Model } from '../../scenario/model.ts';
import type { Reading } from '../../terms/declaration.ts';
import { measureLimits } from '../../terms/limits.ts';
import { excessOver } from '../../terms/range.ts';

function largestExcess(readings: Reading[]): number {
  return readings.reduce((most, reading) => Math.max(most, excessOver(reading, reading.value)), 0);
}

export function accountBreach(account: AccountModel, weights: Float64Array): number {
  return largestExcess(measureLimits(account.stated, account, weights));
}

/** As a share of the total budget. */
export function firmBreach(model: Model, weights: Float64Array): number {
  return largestExcess(firmReadings(model, weights)) / model.totalBudget;
}

/** The largest violation of any limit, as the limits themselves measure it and not as the solver was given them. */
export function largestBreach({ model, mode }: { model: Model; mode: Mode }, weights: Float64Array): number {
  const largest = model.accounts.reduce(
    (most, account, v) => Math.max(most, accountBreach(account, accountSlice(model, weights, v))),
    mode === 'independent' ? 0 : firmBreach(model, weights),
  );
  return model.team.max(largest);
}
