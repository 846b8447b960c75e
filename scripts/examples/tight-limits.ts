import type { Market } from '../../app/scenario/market-file.ts';
import type { Account, Mandate, Scenario } from '../../app/scenario/scenario.ts';
import type { Limit } from '../../app/terms/weighted-sums.ts';
import { indexWeights, sectorLimit, SYNTHETIC, wholeShares } from './parts.ts';
import { Random, rounded, significant } from './random.ts';
import { drawStocks, driftedWeights, type Stocks } from './stocks.ts';

/** Name, budget in millions, risk aversion, and turnover cap. */
const ACCOUNTS: [string, number, number, number][] = [
  ['Aries Pension', 310, 10, 0.1],
  ['Cygnus Life', 260, 12, 0.08],
  ['Draco Equity Fund', 220, 6, 0.15],
  ['Hydra Reserve', 170, 14, 0.08],
  ['Lyra Endowment', 140, 8, 0.12],
  ['Orion Staff Plan', 110, 10, 0.1],
  ['Pavo Trust', 70, 7, 0.15],
  ['Vela Foundation', 45, 9, 0.12],
];

const SECTOR_BAND = 0.02;
const CAPPED_STOCKS = 3;

/** Each sector stays within a band around its weight in the index. */
function mandateFor({ market: { assets }, sizes }: Stocks): Mandate {
  const sectors = [...new Set(assets.map((asset) => asset.tags?.sector ?? ''))];
  const limits = sectors.map((sector) => {
    const weight = sizes.reduce((sum, size, k) => sum + (assets[k].tags?.sector === sector ? size : 0), 0);
    return sectorLimit(assets, sector, {
      min: rounded(weight - SECTOR_BAND, 2),
      max: rounded(weight + SECTOR_BAND, 2),
    });
  });
  const invested = { min: 0.98, max: 0.995 };
  return { name: 'Index aware', maxWeight: 0.08, invested, limits, benchmark: indexWeights(assets, sizes) };
}

/** The firm may add only a little to the stocks with the best forecasts. */
function firmCaps({ assets, expectedReturns }: Market, accounts: Account[]): Limit[] {
  const favourites = [...assets.keys()].sort((a, b) => expectedReturns[b] - expectedReturns[a]).slice(0, CAPPED_STOCKS);
  return favourites.map((k) => {
    const { id, name } = assets[k];
    const held = accounts.reduce((sum, { budget, holdings }) => sum + budget * (holdings?.[id] ?? 0), 0);
    return { name: `${name} stake`, weights: { [id]: 1 }, max: significant(1.15 * held, 2) };
  });
}

export function tightLimits(): Scenario {
  const random = new Random(5);
  const stocks = drawStocks(random, 6, 220e6);
  const { assets } = stocks.market;
  const mandate = mandateFor(stocks);
  const { name, ...terms } = mandate;
  const earlierLean = assets.map(() => random.around(0.2));
  const accounts = ACCOUNTS.map(([id, millions, riskAversion, maxTurnover]): Account => {
    const budget = millions * 1e6;
    const holdings = wholeShares(assets, driftedWeights(random, stocks.sizes, earlierLean, 0.99), budget);
    return { id, budget, riskAversion, mandate: name, holdings, ...terms, maxTurnover };
  });
  return {
    format: 'equipoise-scenario',
    version: 1,
    name: 'Example: tight limits',
    description:
      'Eight accounts rebalance 30 stocks under turnover caps, sector bands of two points around the index, and ' +
      `firm-wide caps on the three favourite stocks. Solve, then see which limits bind and what each costs. ${SYNTHETIC}`,
    currency: 'GBP',
    holdingPeriod: 1,
    market: stocks.market,
    accounts,
    mandates: [mandate],
    firmLimits: firmCaps(stocks.market, accounts),
    selection: [{ criterion: 'stability', weight: 1 }],
  };
}
