import type { Asset, Market } from '../../app/scenario/market-file.ts';
import { ESTIMATION, impactOf, scaledTo } from './parts.ts';
import { rounded, significant, type Random } from './random.ts';

interface Sector {
  name: string;
  beta: number;
  /** Annual volatility of a stock's own. */
  specific: number;
  esg: number;
  /** Each is known by its first word. */
  companies: string[];
}

const sector = (name: string, beta: number, specific: number, esg: number, companies: string): Sector => ({
  name,
  beta,
  specific,
  esg,
  companies: companies.split(', '),
});

const SECTORS = [
  sector('Technology', 1.25, 0.24, 0.68, 'Byte Looms, Cobalt Logic, Indigo Chips, Neon Relay, Pixel Forge'),
  sector('Health care', 0.85, 0.21, 0.66, 'Clover Clinics, Fennel Labs, Myrtle Pharma, Sorrel Devices, Yarrow Bio'),
  sector('Financials', 1.1, 0.17, 0.58, 'Abacus Lending, Ducat Exchange, Florin Insurance, Ledger Trust, Tally Pay'),
  sector('Industrials', 1.05, 0.18, 0.5, 'Anvil Works, Gantry Freight, Piston Motors, Rivet Aero, Winch Marine'),
  sector('Consumer', 0.8, 0.18, 0.6, 'Barley Foods, Damson Drinks, Linen Stores, Nutmeg Cafes, Quince Home'),
  sector('Energy', 1, 0.24, 0.28, 'Cinder Fuels, Ember Drilling, Flint Pipelines, Peat Refining, Tinder Gas'),
  sector('Materials', 1.1, 0.21, 0.4, 'Basalt Cement, Gypsum Boards, Mica Coatings, Pumice Mining, Slate Paper'),
  sector('Utilities', 0.55, 0.14, 0.55, 'Breeze Power, Brook Waters, Pylon Grid, Sluice Hydro, Zenith Solar'),
];

const MARKET_VOLATILITY = 0.15;
const SECTOR_VOLATILITY = 0.08;

export interface Stocks {
  market: Market;
  /** Shares of the market's capitalisation. */
  sizes: number[];
}

interface Stock {
  asset: Asset;
  size: number;
  expectedReturn: number;
  loadings: number[];
  specificVariance: number;
  impact: number;
}

function drawStock(random: Random, name: string, of: Sector, sectors: Sector[], liquidity: number): Stock {
  const size = Math.exp(random.around(0.4));
  const beta = of.beta + random.around(0.1);
  const loadings = [rounded(beta * MARKET_VOLATILITY, 4), ...sectors.map((s) => (s === of ? SECTOR_VOLATILITY : 0))];
  const specificVariance = rounded((of.specific * random.between(0.85, 1.15)) ** 2, 4);
  const variance = loadings.reduce((sum, loading) => sum + loading ** 2, specificVariance);
  const tradedValue = significant(liquidity * size * random.between(0.75, 1.25), 2);
  const asset: Asset = {
    id: name.split(' ')[0].toUpperCase(),
    name,
    price: rounded(random.between(18, 190), 2),
    linearCost: rounded(0.0002 + 0.0003 / size, 4),
    tradedValue,
    tags: { sector: of.name, size: size > 1 ? 'Large' : 'Mid' },
    scores: { ESG: rounded(of.esg + random.around(0.09), 2) },
  };
  const expectedReturn = rounded(0.03 + 0.045 * beta + random.around(0.016), 4);
  return { asset, size, expectedReturn, loadings, specificVariance, impact: impactOf(variance, tradedValue) };
}

/** Five invented companies in each sector. `liquidity` is a typical stock's traded value a day. */
export function drawStocks(random: Random, sectorCount: number, liquidity: number): Stocks {
  const sectors = SECTORS.slice(0, sectorCount);
  const stocks = sectors.flatMap((of) => of.companies.map((name) => drawStock(random, name, of, sectors, liquidity)));
  const market: Market = {
    assets: stocks.map((stock) => stock.asset),
    expectedReturns: stocks.map((stock) => stock.expectedReturn),
    covariance: { loadings: stocks.map((stock) => stock.loadings), diagonal: stocks.map((s) => s.specificVariance) },
    impact: { diagonal: stocks.map((stock) => stock.impact) },
    estimation: ESTIMATION,
  };
  return {
    market,
    sizes: scaledTo(
      1,
      stocks.map((stock) => stock.size),
    ),
  };
}

/** Weights that lean on the desk's earlier forecasts, as every account's do, with a little drift of their own. */
export function driftedWeights(random: Random, base: number[], earlierLean: number[], invested: number): number[] {
  return scaledTo(
    invested,
    base.map((weight, k) => weight * Math.exp(earlierLean[k] + random.around(0.12))),
  );
}
