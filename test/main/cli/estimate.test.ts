import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { estimateMarket } from '../../../app/market/estimation/estimate.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { runCli, writtenJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/folders.ts';
import { COUNTRIES, COVARIANCE, inPercent, MARKET_WEIGHTS, WITH_GERMAN_VIEW } from '../../support/he-litterman.ts';
import { historyOf, syntheticHistory, wideCsv } from '../../support/histories.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const history = syntheticHistory(8, 120);
history.assets[2].values[60] *= 10;
const FILES = { 'prices.csv': wideCsv(history), 'volumes.csv': wideCsv(history, 'volumes') };

function estimate(words: string[], files: Record<string, string> = FILES) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const { status, stdout, stderr } = runCli(['estimate', '--out', 'market.json', ...words], cwd);
  return { status, stdout, stderr, market: writtenJson(join(cwd, 'market.json')) };
}

test('historical and sample are the annual mean and unbiased covariance, whatever the order of rows', () => {
  const monthly = 'Date,A,B\n2024-04-30,118.8,53.9\n2024-03-31,99,49\n2024-02-29,110,49\n2024-01-31,100,50\n';
  const { market, status } = estimate(['m.csv', '--returns', 'historical', '--covariance', 'sample'], {
    'm.csv': monthly,
  });
  // A returns 10%, −10% and 20%; B returns −2%, 0 and 10%.
  const close = (values: number[]) => values.map((value) => expect.closeTo(value, 12));
  expect(status).toBe(0);
  expect(market.expectedReturns).toEqual(close([0.8, 0.32]));
  expect(market.covariance.dense.flat()).toEqual(close([0.28, 0.076, 0.076, 0.0496]));
});

test('flags reach the estimate, and the market solves in a scenario', async () => {
  const flags = `--volumes volumes.csv --from 2010-02-01 --exclude S8 --exclude-bad-prints --exclude-return S1@2010-03-01
    --view S1=12% --view S2>S3=0.02@80% --market-premium 6% --factors 2 --participation 5% --cross-impact 0.25`;
  const { market, stdout, stderr } = estimate(['prices.csv', ...flags.split(/\s+/)]);
  const expected = estimateMarket(
    { ...history, sources: ['prices.csv', 'volumes.csv'] },
    {
      from: '2010-02-01',
      excludedAssets: ['S8'],
      excludedPrices: [{ asset: 'S3', date: '2010-03-29' }],
      excludedReturns: [{ asset: 'S1', date: '2010-03-01' }],
      returns: 'black-litterman',
      views: [
        { asset: 'S1', expectedReturn: 0.12, confidence: 0.5 },
        { asset: 'S2', versus: 'S3', expectedReturn: 0.02, confidence: 0.8 },
      ],
      marketPremium: 0.06,
      covariance: 'factor',
      factors: 2,
      participation: 0.05,
      crossImpact: 0.25,
    },
  );
  expect(market).toEqual(expected);
  expect(stdout).toContain('99 daily returns, 2010-02-01 to 2010-06-18');
  expect(stderr).toBe('');
  const accounts = ['A', 'B'].map((id) => ({ id, budget: 1e6, riskAversion: 4 }));
  const outcome = await solveScenario(parseScenario({ format: 'equipoise-scenario', version: 1, market, accounts }));
  expect(outcome.status).toBe('solved');
});

test('He and Litterman’s example needs no prices: a covariance, market weights and a view on a basket', () => {
  const files = {
    'risk.csv': [['', ...COUNTRIES], ...COVARIANCE.map((row, k) => [COUNTRIES[k], ...row])].join('\n'),
    'caps.csv': [
      ['Ticker', 'Market cap'],
      ...Object.entries(MARKET_WEIGHTS).map(([id, weight]) => [id, Math.round(2e4 * weight)]),
    ].join('\n'),
  };
  const flags = '--covariance-file risk.csv --market-weights caps.csv --market-risk-aversion 2.5 --risk-free-rate 0';
  const { market } = estimate([...flags.split(' '), '--view', 'DE>FR+UK=5%'], files);
  expect(inPercent(market.expectedReturns)).toEqual(WITH_GERMAN_VIEW);
  expect(market.estimation.covariance).toBe('From risk.csv');
  expect(estimate([...flags.split(' '), '--from', '2020-01-01'], files).stderr).toContain(
    'needs price or return files',
  );
});

test('block impact and a cost are given when asked for, and a delisted asset is frozen with a warning', () => {
  const ended = syntheticHistory(3, 100);
  ended.assets[1].values.fill(NaN, 80);
  const { market, stderr } = estimate(['p.csv', '--impact', 'square-root', '--linear-cost', '8bp'], {
    'p.csv': wideCsv(ended),
  });
  expect(market.blockImpact.exponent).toBe(0.5);
  expect(market.assets[1]).toMatchObject({ linearCost: 0.0008, restriction: 'frozen' });
  expect(stderr).toContain('warning: Frozen, so neither bought nor sold: S2 (no price since 2010-04-23).');
});

test('an absurd estimate is written with a warning', () => {
  const prices = wideCsv(historyOf({ A: [10, 10.1, 30, 30.2], B: [20, 20.1, 20, 20.01] }));
  const { status, stderr } = estimate(['p.csv', '--returns', 'historical'], { 'p.csv': prices });
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining('warning: Implausible expected return a year: A (16,690%)'),
  ]);
});

test.each([
  ['--returns mean', 'one of historical, shrunk, capm, black-litterman'],
  ['--from 01/02/2010', 'YYYY-MM-DD'],
  ['--from 2030-01-01', '--from: An estimate needs prices on at least 3 dates'],
  ['--market-premium 5', 'such as 5% or 0.05'],
  ['--view S1', 'ASSET=RETURN'],
  ['--view X=5%', '--view: View 1 names "X"'],
  ['--exclude s1', '--exclude: The data have no "s1". Did you mean "S1"?'],
  ['--exclude-price S1@2010-01-09', 'no 2010-01-09'],
  ['--covariance sample --factors 3', '--factors is for --covariance factor'],
  ['--impact square-root --cross-impact 10%', '--cross-impact is for --impact linear'],
  ['--market-weights equal --market-index S1', '--market-weights takes the place of --market-index'],
  ['--covariance-file volumes.csv', 'must hold one covariance or factor model'],
  ['--out prices.csv', 'would overwrite the input'],
])('%s is refused, and nothing is written', (flags, message) => {
  const { status, stderr, market } = estimate(['prices.csv', ...flags.split(' ')]);
  expect([status, stderr, market]).toEqual([2, expect.stringContaining(message), undefined]);
});

test.skipIf(!hasShared)('on the S&P 500 panel it tells the bad print from the spin-offs', () => {
  const [close, volume] = ['close', 'volume'].map((name) => sharedPath('data', `sp500_${name}.csv`));
  const { market, stdout } = estimate([close, '--volumes', volume]);
  expect(market.assets).toHaveLength(500);
  expect(market.assets[3]).toMatchObject({ id: 'AAPL', price: 159.54 });
  expect(market.estimation.covariance).toMatch(/^20 statistical factors and \d for near-identical assets/);
  expect(stdout).toMatch(/bad prints .*LNT on 2016-05-19 \(−49%\)/);
  expect(stdout).toMatch(/spin-offs.*NI on 2015-07-02.*EBAY on 2015-07-20.*BAX on 2015-07-01/);
});
