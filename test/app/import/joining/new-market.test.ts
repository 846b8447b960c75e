import { expect, test } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import { quotedImpacts } from '../../../../app/market/market-figures.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { textFile } from '../../../support/data-files.ts';
import { fundPrices, historyOf, wideCsv } from '../../../support/histories.ts';
import { join } from '../../../support/importing.ts';

const DRAFT: Scenario = {
  format: 'equipoise-scenario',
  version: 1,
  market: { assets: [], expectedReturns: [], covariance: { diagonal: [] }, impact: { diagonal: [] } },
  accounts: [],
};

const named = (name: string, text: string) => textFile(text, name);

const DAYS = 757;
const [stocks, rates] = [
  fundPrices(DAYS, { drift: 0.1, risk: 0.16, seed: 5 }),
  fundPrices(DAYS, { drift: 0.01, risk: 0.05 }),
];
const FUNDS = {
  LRG: [0.25, stocks],
  GRO: [0.1, fundPrices(DAYS, { drift: 0.12, risk: 0.07, seed: 1_234 }, [1.1, stocks])],
  SML: [0.05, fundPrices(DAYS, { risk: 0.11, seed: 23_456 }, [1.1, stocks])],
  DEV: [0.15, fundPrices(DAYS, { drift: -0.03, risk: 0.09, seed: 345 }, [0.85, stocks])],
  EMG: [0.05, fundPrices(DAYS, { risk: 0.15, seed: 4_567 }, [0.9, stocks])],
  AGG: [0.25, rates],
  CRP: [0.1, fundPrices(DAYS, { risk: 0.03, seed: 5_678 }, [1.1, rates], [0.1, stocks])],
  BIL: [0.05, fundPrices(DAYS, { drift: 0.02, risk: 0.003, seed: 678 })],
} as const;
const funds = Object.entries(FUNDS);
const prices = named(
  'prices.csv',
  wideCsv(historyOf(Object.fromEntries(funds.map(([id, [, values]]) => [id, values])))),
);
const weights = (name: string) =>
  named(name, `Account,Ticker,Weight\n${funds.map(([id, [weight]]) => `Smith,${id},${weight}`).join('\n')}`);

async function solved(scenario: Scenario) {
  const outcome = await solveScenario(parseScenario(scenario));
  if (outcome.status !== 'solved') throw new Error(outcome.status);
  return outcome;
}

test('with the defaults, an account on eight funds stays near its benchmark', async () => {
  const { scenario, changes } = await join(DRAFT, [prices, weights('holdings.csv'), weights('benchmark.csv')]);
  expect(changes).toContain('A risk aversion of 40, to stay near the benchmark, for Smith.');
  const outcome = await solved(scenario);
  funds.forEach(([, [weight]], k) => expect(Math.abs(outcome.weights[k] - weight)).toBeLessThan(0.05));
  expect(outcome.warnings).toEqual([]);
});

test('without a benchmark it holds every stock fund, though one fund has done far better', async () => {
  const outcome = await solved((await join(DRAFT, [prices, weights('holdings.csv')])).scenario);
  const inStocks = outcome.weights.subarray(0, 5);
  expect(Math.min(...inStocks)).toBeGreaterThan(0.04);
  expect(Math.max(...inStocks)).toBeLessThan(0.25);
  expect(outcome.warnings).toEqual([]);
});

test('a risk aversion that a file gives is kept', async () => {
  const terms = named('accounts.csv', 'Account,Budget,Risk aversion\nSmith,1000000,4');
  const { accounts } = await join(DRAFT, [prices, terms, weights('benchmark.csv')]);
  expect(accounts[0].riskAversion).toBe(4);
});

test('an imported impact takes the place of block impact, for its own assets', async () => {
  const { scenario } = await join(DRAFT, [prices]);
  const own = await join(scenario, [named('impact.csv', 'Ticker,Impact\nGRO,1e-10')]);
  const expected = quotedImpacts(scenario.market).map((cost, k) => expect.closeTo(k === 1 ? 0.001 : cost, 12));
  expect(quotedImpacts(own.scenario.market)).toEqual(expected);
});

test('a covariance alone makes a market, whose returns follow the next covariance', async () => {
  const covariance = (variance: number) => named('covariance.csv', `,A,B\nA,0.04,0.02\nB,0.02,${variance}`);
  const { scenario } = await join(DRAFT, [covariance(0.04)]);
  expect(scenario.market.expectedReturns).toEqual([expect.closeTo(0.07, 12), expect.closeTo(0.07, 12)]);
  const { market } = (await join(scenario, [covariance(0.12)])).scenario;
  expect(market.expectedReturns).toEqual([expect.closeTo(0.05, 12), expect.closeTo(0.09, 12)]);
});
