import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { scenarioFaults } from '../../../app/scenario/faults.ts';
import { InputError } from '../../../app/errors.ts';
import { loadScenario, readCase, scenarioCases } from '../../support/cases.ts';

function small(): any {
  return {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: [{ id: 'AAPL', tags: { sector: 'Technology' }, scores: { esg: 1 } }, { id: 'BRK.B' }, { id: 'XOM' }],
      expectedReturns: [0.07, 0.06, 0.05],
      covariance: { diagonal: [0.04, 0.04, 0.04] },
      impact: { diagonal: [1e-10, 1e-10, 1e-10] },
    },
    accounts: [
      { id: 'Pension', budget: 5e7, riskAversion: 4 },
      { id: 'Trust', budget: 1e6, riskAversion: 0 },
    ],
  };
}

function changed(path: string, value: unknown) {
  const scenario = small();
  const keys = path.split('.');
  keys.slice(0, -1).reduce((parent, key) => parent[key], scenario)[keys.at(-1)!] = value;
  return scenario;
}

const dense = (a: number, b: number, c: number, reverse = a) => ({
  dense: [
    [1, a, b],
    [reverse, 1, c],
    [b, c, 1],
  ],
});

describe('parseScenario', () => {
  it.each(scenarioCases)('accepts %s as it stands', (name) => {
    expect(parseScenario(readCase(name))).toEqual(loadScenario(name));
  });

  it.each([
    ['version', 2, /version is 2.*newer Equipoise/],
    ['version', '1', /version must be 1, not "1"/],
    ['format', 'equipoise-result', /format is "equipoise-result"; it must be "equipoise-scenario"/],
    ['firmlimits', [], /firmlimits is not a known field. Did you mean "firmLimits"\?/],
    ['holdingPeriod', 1e-300, /holdingPeriod must be at least 1e-12/],
    ['accounts', [], /accounts is empty/],
    ['accounts.1.max_weight', 0.1, /accounts\[1\].max_weight \(account "Trust"\).*Did you mean "maxWeight"/],
    ['accounts.1.turnover', 0.1, /Did you mean "maxTurnover"/],
    ['accounts.1.colour', 'red', /colour.*Remove it, or use "id", "budget"/],
    ['accounts.1', { id: 'Trust', bugdet: 1, riskAversion: 1 }, /bugdet.*Did you mean "budget"/],
    ['accounts.1.bounds', { XOM: { maximum: 1 } }, /bounds.XOM.maximum.*Did you mean "max"/],
    ['accounts.1.budget', undefined, /budget \(account "Trust"\) is missing. Add it, as a finite number/],
    ['accounts.1.budget', -5, /must be above 0, not -5/],
    ['accounts.1.budget', '5m', /must be a finite number, not the text "5m"/],
    ['accounts.1.budget', 1e300, /budget \(account "Trust"\) is 1e\+300; the largest figure/],
    ['accounts.1.id', 'Pension', /accounts\[1\].id \(account "Pension"\) is a duplicate of accounts\[0\].id/],
    ['accounts.0.holdings', { APPL: 1 }, /account "Pension".*"APPL".*Did you mean "AAPL"/],
    ['accounts.0.benchmark', { 'BRK-B': 1 }, /Did you mean "BRK.B"/],
    ['accounts.0.limits', [{ weights: { constructor: 1 } }], /"constructor", which is not in market.assets/],
    ['accounts.0.tagLimits', [{ tag: 'Sector' }], /no asset has that tag. Did you mean "sector"/],
    ['accounts.0.tagLimits', [{ tag: 'sector', value: 'Energy' }], /no asset has that sector. Use "Technology"/],
    ['accounts.0.expectedReturns', [0.1], /\(account "Pension"\) has 1 entry; it needs 3/],
    ['accounts.1.covariance', dense(1.2, 0, 0), /account "Trust".*"AAPL" and "BRK.B" have a correlation of 1.200/],
    ['market.assets.2.id', 'AAPL', /assets\[2\].id \(asset "AAPL"\) is a duplicate/],
    ['market.expectedReturns.2', Infinity, /expectedReturns\[2\] \(asset "XOM"\) must be a finite number/],
    ['market.impact', { diagonal: [1] }, /market.impact has 1 diagonal entries; it needs 3/],
    ['market.covariance', dense(0.5, 0, 0, 0.4), /not symmetric: "AAPL" with "BRK.B" is 0.5, but the reverse is 0.4/],
    ['market.covariance', dense(0.9, 0.9, -0.9), /not positive semidefinite: a mix of "XOM"/],
    ['market.covariance', { diagonal: [1, -0.1, 1] }, /"BRK.B" has a variance of -0.1/],
    ['market.covariance', { loadings: [[1], [1], [1]], diagonal: [0, -0.5, 0] }, /not positive semidefinite/],
    ['firmLimits', [{ weights: { ZZZZ: 1 }, max: 1 }], /firmLimits\[0\].weights.ZZZZ.*Add it there/],
    ['selection', [{ criterion: 'stabilty' }], /selection\[0\].criterion must be .*Did you mean "stability"/],
    ['selection', [{ criterion: 'score', score: 'ESG' }], /no asset has that score. Did you mean "esg"/],
    ['selection', [{ criterion: 'custom', matrix: { diagonal: [1, 1, 1] }, vector: [] }], /it needs 6/],
  ])('refuses a wrong %s: %j', (path, value, message) => {
    expect(() => parseScenario(changed(path, value))).toThrow(message);
    expect(() => parseScenario(changed(path, value))).toThrow(InputError);
  });

  it.each([
    ['market.covariance', dense(1, 0.5, 0.5001)],
    ['market.covariance', dense(0.5, 0, 0, 0.5 + 1e-12)],
    ['market.covariance', { dense: Array(3).fill([0, 0, 0]) }],
    ['market.covariance', { loadings: [[1], [1], [1]], diagonal: [0, -1e-17, 0] }],
    ['market.impact', dense(0.5, 0, 0, -0.5)],
    ['accounts.0.invested', { min: 1, max: 0.5 }],
    ['accounts.0.id', 'constructor'],
  ])('accepts %s = %j', (path, value) => {
    expect(parseScenario(changed(path, value))).toEqual(changed(path, value));
  });
});

describe('scenarioFaults', () => {
  it('points at every faulty field', () => {
    const scenario = changed('accounts.1.holdings', { A: 1, XOM: 1, B: 1 });
    expect(scenarioFaults(scenario).map((fault) => fault.field)).toEqual([
      ['accounts', 1, 'holdings', 'A'],
      ['accounts', 1, 'holdings', 'B'],
    ]);
  });
});
