import { buildModel, type Model } from '../scenario/model.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { selectionIsMonotone } from '../solver/selection/criteria.ts';
import { criteriaOf } from './selection.ts';

const BISECTIONS = 30;

/** The game acts on each asset alike, so one asset decides whether it is monotone. */
function onOneAsset(scenario: Scenario): Model {
  const nothing = { diagonal: [0] };
  return buildModel({
    format: scenario.format,
    version: scenario.version,
    market: { assets: [{ id: 'any' }], expectedReturns: [0], covariance: nothing, impact: nothing },
    accounts: scenario.accounts.map(({ id, budget, aims }) => ({ id, budget, riskAversion: 0, aims })),
    selection: criteriaOf(scenario).filter(({ criterion }) => criterion !== 'custom'),
  });
}

/**
 * The weight on stability that every account must add for the selection game to be monotone, rounded up to two digits.
 * It is 0 when the game is monotone as it stands. Quick enough to follow each edit.
 */
export function stabilityNeeded(scenario: Scenario): number {
  const model = onOneAsset(scenario);
  const holdsWith = (added: number): boolean =>
    selectionIsMonotone({
      ...model,
      accounts: model.accounts.map((one) => ({ ...one, aims: { ...one.aims, stability: one.aims.stability + added } })),
    });
  if (selectionIsMonotone(model)) return 0;
  // The overlap terms have a norm of at most twice the largest weight on overlap.
  let [low, high] = [0, 2 * model.accounts.reduce((most, { aims }) => Math.max(most, Math.abs(aims.overlap)), 0)];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (holdsWith(middle)) high = middle;
    else low = middle;
  }
  const unit = 10 ** (Math.floor(Math.log10(high)) - 1);
  return Number((Math.ceil(high / unit) * unit).toPrecision(2));
}
