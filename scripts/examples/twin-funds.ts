import type { Asset, Market } from '../../app/scenario/market-file.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import { ESTIMATION, impactOf, scaledTo, SYNTHETIC, wholeShares } from './parts.ts';
import { Random, rounded } from './random.ts';

interface Exposure {
  code: string;
  name: string;
  assetClass: string;
  expectedReturn: number;
  /** On an equity factor and an interest rate factor. */
  loadings: [number, number];
  specific: number;
  /** In a typical holding. */
  weight: number;
}

// prettier-ignore
const EXPOSURES: Exposure[] = [
  { code: 'HOME', name: 'Home Equity', assetClass: 'Equities', expectedReturn: 0.066, loadings: [0.15, 0], specific: 0.05, weight: 0.26 },
  { code: 'WORLD', name: 'World Equity', assetClass: 'Equities', expectedReturn: 0.068, loadings: [0.145, 0], specific: 0.07, weight: 0.16 },
  { code: 'SMALL', name: 'Small Companies', assetClass: 'Equities', expectedReturn: 0.078, loadings: [0.17, -0.01], specific: 0.1, weight: 0.08 },
  { code: 'LAND', name: 'Property', assetClass: 'Property', expectedReturn: 0.06, loadings: [0.11, 0.04], specific: 0.1, weight: 0.1 },
  { code: 'CREDIT', name: 'Corporate Bonds', assetClass: 'Bonds', expectedReturn: 0.036, loadings: [0.03, 0.05], specific: 0.04, weight: 0.18 },
  { code: 'GOVT', name: 'Government Bonds', assetClass: 'Bonds', expectedReturn: 0.025, loadings: [-0.005, 0.06], specific: 0.02, weight: 0.22 },
];

const RANGES = [
  { suffix: 'STD', name: 'Standard', esg: 0.45, held: 0.6 },
  { suffix: 'ENG', name: 'Engaged', esg: 0.8, held: 0.4 },
];

/** Name, budget in millions, and risk aversion. */
const ACCOUNTS: [string, number, number][] = [
  ['Heron Balanced', 320, 3],
  ['Kestrel Growth', 240, 2],
  ['Linnet Cautious', 180, 5.5],
  ['Osprey Pension', 150, 3.8],
  ['Plover Endowment', 110, 2.4],
  ['Wren Income', 60, 7],
];

const FUNDS = EXPOSURES.flatMap((exposure) => RANGES.map((range) => ({ exposure, range })));
const TRADED_VALUE = 400e6;

function covarianceOf(a: Exposure, b: Exposure): number {
  const common = a.loadings[0] * b.loadings[0] + a.loadings[1] * b.loadings[1];
  return rounded(common + (a === b ? a.specific ** 2 : 0), 8);
}

/** Two funds on one index have the same return and risk, and trade in one pool of liquidity. */
function fundMarket(random: Random): Market {
  const assets = FUNDS.map(({ exposure, range }): Asset => ({
    id: `${exposure.code}-${range.suffix}`,
    name: `${exposure.name} Fund, ${range.name}`,
    price: rounded(random.between(20, 120), 2),
    tradedValue: TRADED_VALUE,
    tags: { class: exposure.assetClass, index: exposure.name, range: range.name },
    scores: { ESG: rounded(range.esg + random.around(0.04), 2) },
  }));
  const matrix = (entry: (a: Exposure, b: Exposure) => number): number[][] =>
    FUNDS.map((a) => FUNDS.map((b) => entry(a.exposure, b.exposure)));
  return {
    assets,
    expectedReturns: FUNDS.map(({ exposure }) => exposure.expectedReturn),
    covariance: { dense: matrix(covarianceOf) },
    impact: { dense: matrix((a, b) => (a === b ? impactOf(covarianceOf(a, a), TRADED_VALUE) : 0)) },
    estimation: ESTIMATION,
  };
}

/** Every split between twin funds is an equilibrium, so the firm's criterion decides. */
export function twinFunds(): Scenario {
  const random = new Random(23);
  const market = fundMarket(random);
  const accounts = ACCOUNTS.map(([id, millions, riskAversion]): Account => {
    const lean = (exposure: Exposure): number => (exposure.assetClass === 'Bonds' ? riskAversion / 3 : 1);
    const sizes = FUNDS.map(
      ({ exposure, range }) => exposure.weight * lean(exposure) * range.held * Math.exp(random.around(0.15)),
    );
    const budget = millions * 1e6;
    const holdings = wholeShares(market.assets, scaledTo(0.995, sizes), budget);
    return { id, budget, riskAversion, holdings, maxWeight: 0.2, invested: { min: 0.99, max: 0.995 } };
  });
  return {
    format: 'equipoise-scenario',
    version: 1,
    name: 'Example: twin funds',
    description:
      'Each of six indices comes as two funds with the same return, risk and liquidity, and switching between them is ' +
      'free. No account minds which it holds, so there are many equilibria, and the firm selects one with a high ESG ' +
      `score. Solve, then see what selection did. ${SYNTHETIC}`,
    currency: 'EUR',
    holdingPeriod: 1,
    market,
    accounts,
    selection: [{ criterion: 'score', score: 'ESG', weight: 1 }],
  };
}
