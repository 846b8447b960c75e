import { expect, test } from 'vitest';
import { rowValue } from '../../../app/linalg/sparse-row.ts';
import { buildModel, type AccountModel } from '../../../app/scenario/model.ts';
import { COST_KEYS } from '../../../app/terms/costs.ts';
import { boundAt, kinkCost, l1Value, quadraticValue, type Form } from '../../../app/terms/forms.ts';
import { LIMIT_KEYS } from '../../../app/terms/limits.ts';
import { excessOver } from '../../../app/terms/range.ts';
import { COSTS, LIMITS } from '../../../app/terms/registry.ts';
import { RESTRICTIONS } from '../../../app/terms/restrictions.ts';
import { randomScenario } from '../../support/random-scenario.ts';
import { Random } from '../../support/seeded.ts';

const ASSETS = 8;
const STATING = ['holdings', 'benchmarks', 'turnover', 'shorts', 'cash', 'bounds', 'limits', 'tagLimits'] as const;

function* samples() {
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const scenario = randomScenario(seed, 3, ASSETS, STATING);
    const restrictions = { [scenario.market.assets[seed % ASSETS].id]: RESTRICTIONS[seed % 3] };
    for (const account of scenario.accounts) {
      const cashFlow = account.budget * random.uniform(-0.2, 0.2);
      Object.assign(account, { restrictions, cashFlow, benchmarkOnly: random.chance(0.5) });
      Object.assign(account, { maxTrackingError: 0.1, maxRisk: 0.2, maxGross: 1.6, maxActiveWeight: 0.3 });
      for (const limit of [...account.limits!, ...account.tagLimits!]) limit.relative = random.chance(0.5);
    }
    for (const account of buildModel(scenario).accounts) {
      yield { random, account, weights: Float64Array.from(random.normals(ASSETS, 0.4)) };
    }
  }
}

function excessOf(form: Form, weights: Float64Array): number {
  if (form.form === 'linear') return excessOver(form, rowValue(form, weights));
  if (form.form === 'l1') return l1Value(form, weights) - form.max;
  if (form.form === 'quadratic') return quadraticValue(form, weights) - form.max;
  return Math.max(...Array.from(form.assets, (k) => excessOver({ [form.side]: boundAt(form, k) }, weights[k])));
}

/** A general bound also compiles onto the assets with a tighter one of their own, so each limit is tried alone. */
const alone = (account: AccountModel) => ({ ...account, bounds: {} });

// A new limit that the random scenarios never state fails here until they do.
test.each(LIMIT_KEYS)('%s compiles to what it measures', (key) => {
  const limit: any = LIMITS[key];
  let breached = 0;
  for (const { account, weights } of samples()) {
    const value = account.stated[key] ?? limit.fallback;
    if (value === undefined) continue;
    const readings = limit.measure(value, alone(account), weights);
    const measured = Math.max(0, ...readings.map((reading) => excessOver(reading, reading.value)));
    const compiled = Math.max(0, ...limit.compile(value, alone(account)).map((form) => excessOf(form, weights)));
    expect(compiled).toBeCloseTo(measured, 12);
    if (measured > 0) breached++;
  }
  expect(breached).toBeGreaterThan(10);
});

test.each(COST_KEYS)('%s compiles to what it charges', (key) => {
  const { basis, charge, compile } = COSTS[key];
  for (const { random, account, weights } of samples()) {
    const rates = weights.map(() => random.uniform(0, 0.01));
    const amounts = weights.map((weight, k) => (basis === 'trade' ? weight - account.holdings[k] : weight));
    const charged = amounts.reduce((sum, amount, k) => sum + charge(rates[k], amount), 0);
    expect(kinkCost(compile(rates, account), weights)).toBeCloseTo(charged, 15);
  }
});
