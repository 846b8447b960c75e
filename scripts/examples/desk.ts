import type { Asset } from '../../app/scenario/market-file.ts';
import type { Account, Mandate, Scenario } from '../../app/scenario/scenario.ts';
import { indexWeights, sectorLimit, SYNTHETIC, wholeShares } from './parts.ts';
import { Random } from './random.ts';
import { drawStocks, driftedWeights, type Stocks } from './stocks.ts';

// A little cash stays, to pay the costs of trading.
const invested = { min: 0.98, max: 0.995 };

function mandatesFor({ market: { assets }, sizes }: Stocks): Mandate[] {
  const isFossil = (asset: Asset): boolean => asset.tags?.sector === 'Energy';
  const benchmark = indexWeights(assets, sizes);
  return [
    {
      name: 'Core equity',
      maxWeight: 0.06,
      invested,
      limits: [sectorLimit(assets, 'Technology', { max: 0.18 }), sectorLimit(assets, 'Energy', { max: 0.1 })],
      benchmark,
    },
    { name: 'Active equity', maxWeight: 0.1, invested, benchmark },
    {
      name: 'Fossil free',
      maxWeight: 0.08,
      invested,
      bounds: Object.fromEntries(assets.filter(isFossil).map(({ id }) => [id, { max: 0 }])),
      benchmark: indexWeights(
        assets,
        sizes.map((size, k) => (isFossil(assets[k]) ? 0 : size)),
      ),
    },
  ];
}

/** Name, budget in millions, risk aversion, and the position of the mandate. */
const ACCOUNTS: [string, number, number, number][] = [
  ['Alder Pension', 480, 20, 0],
  ['Birch Insurance', 390, 26, 0],
  ['Cedar Growth Fund', 340, 9, 1],
  ['Elm Endowment', 280, 14, 2],
  ['Fir Retirement Plan', 250, 18, 0],
  ['Hazel Opportunities', 210, 8, 1],
  ['Juniper Foundation', 160, 16, 2],
  ['Larch Mutual', 130, 22, 0],
  ['Maple Family Office', 95, 11, 1],
  ['Willow Charity', 65, 18, 2],
];

/** Ten accounts act on the same new forecasts, so their trades crowd the same stocks. */
export function desk(): Scenario {
  const random = new Random(11);
  const stocks = drawStocks(random, 8, 380e6);
  const { assets } = stocks.market;
  const mandates = mandatesFor(stocks);
  const earlierLean = assets.map(() => random.around(0.3));
  const accounts = ACCOUNTS.map(([id, millions, riskAversion, at]): Account => {
    const { name: mandate, ...terms } = mandates[at];
    const base = assets.map((asset) => terms.benchmark?.[asset.id] ?? 0);
    const budget = millions * 1e6;
    const holdings = wholeShares(assets, driftedWeights(random, base, earlierLean, 0.99), budget);
    return { id, budget, riskAversion, mandate, holdings, ...terms };
  });
  return {
    format: 'equipoise-scenario',
    version: 1,
    name: 'Example: ten-account desk',
    description:
      'Ten accounts act on the same new forecasts for 40 stocks, so their trades crowd each other. ' +
      `Solve, then see under Why together what rebalancing them together saves. ${SYNTHETIC}`,
    currency: 'USD',
    holdingPeriod: 1,
    market: stocks.market,
    accounts,
    mandates,
    selection: [{ criterion: 'score', score: 'ESG', weight: 1 }],
  };
}
