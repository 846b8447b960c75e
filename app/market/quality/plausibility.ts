import { median } from '../../collections.ts';
import { formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { Market } from '../../scenario/market-file.ts';
import { COST_KEYS, type CostKey } from '../../terms/costs.ts';
import { COSTS } from '../../terms/registry.ts';
import { quotedImpacts, volatilities } from '../market-figures.ts';

/** The largest figures that pass without a warning, as fractions; returns and volatilities are annual. */
const PLAUSIBLE = { expectedReturn: 1, volatility: 2, impact: 0.1 };

/** Ratios of expected return to volatility, for the typical asset, outside which the two have different periods. */
const REWARD_TO_RISK = { min: 0.005, max: 3 };
/** Fewer assets than this may well all be cash-like, or all have earned nothing. */
const ASSETS_FOR_A_PATTERN = 5;

function outliers(market: Market, values: number[], limit: number, subject: string, fix: string): string[] {
  const named = [...values.keys()]
    .filter((k) => Math.abs(values[k]) > limit)
    .sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]))
    .map((k) => `${market.assets[k].id} (${formatPercent(values[k], 0)})`);
  return named.length === 0 ? [] : [`Implausible ${subject}: ${listSome(named)}. ${fix}`];
}

function costOutliers(market: Market, key: CostKey): string[] {
  const { plausible, label } = COSTS[key];
  const rates = market.assets.map((asset) => asset[key] ?? 0);
  return outliers(market, rates, plausible, label.toLowerCase(), 'Check the unit: 5 bp is 0.05%, or 0.0005.');
}

function mismatchedPeriods(returns: number[], risks: number[]): string[] {
  if (returns.length < ASSETS_FOR_A_PATTERN) return [];
  const reward = median(returns.map(Math.abs));
  const risk = median(risks);
  const ratio = reward / risk;
  const comparable = reward > 0 && risk > 0 && reward <= PLAUSIBLE.expectedReturn && risk <= PLAUSIBLE.volatility;
  if (!comparable || (ratio >= REWARD_TO_RISK.min && ratio <= REWARD_TO_RISK.max)) return [];
  return [
    `The typical expected return (${formatPercent(reward)}) is out of scale with the typical volatility ` +
      `(${formatPercent(risk)}). Check that both are annual.`,
  ];
}

/** Figures that no real market has, whether estimated, imported or typed. It reads only the matrices' diagonals. */
export function marketWarnings(market: Market): string[] {
  const { assets, expectedReturns } = market;
  const risks = volatilities(market);
  const smallTradeImpacts = quotedImpacts(
    market,
    assets.map(({ tradedValue = 0 }) => 0.01 * tradedValue),
  );
  const checkData = 'Look for a bad price, a very short history, or a percentage where a fraction belongs.';
  return [
    ...outliers(market, expectedReturns, PLAUSIBLE.expectedReturn, 'expected return a year', checkData),
    ...outliers(market, risks, PLAUSIBLE.volatility, 'volatility a year', checkData),
    ...COST_KEYS.flatMap((key) => costOutliers(market, key)),
    ...outliers(
      market,
      smallTradeImpacts,
      PLAUSIBLE.impact,
      "impact for 1% of a day's traded value",
      'Impact is a fraction of the price for each unit of currency traded.',
    ),
    ...mismatchedPeriods(expectedReturns, risks),
  ];
}
