import { median } from '../collections.ts';
import { formatBp, formatCount, formatMoneyCompact, formatPercent } from '../format.ts';
import { quadraticForm, toMatrix } from '../linalg/matrix.ts';
import { listSome } from '../lists.ts';
import { QUOTED_TRADE, quotedImpacts, volatilities } from './market-figures.ts';
import type { Estimation, Market } from '../scenario/market-file.ts';

export interface Spread {
  median: number;
  least: number;
  most: number;
}

export interface MarketSummary {
  headline: string;
  detail: string;
  expectedReturn: Spread;
  volatility: Spread;
  /** Of trading `QUOTED_TRADE` of one asset, as a fraction of the amount. */
  impact: Spread;
  /** Over all pairs of assets that have risk; NaN without a pair. */
  averageCorrelation: number;
}

function spreadOf(values: number[]): Spread {
  const sorted = Float64Array.from(values).sort();
  return { median: median(sorted), least: sorted[0], most: sorted[sorted.length - 1] };
}

function averageCorrelation(market: Market, risks: number[]): number {
  const inverses = Float64Array.from(risks, (risk) => (risk > 0 ? 1 / risk : 0));
  const count = risks.filter((risk) => risk > 0).length;
  const total = quadraticForm(toMatrix(market.covariance, risks.length), inverses);
  return count < 2 ? NaN : (total - count) / (count * (count - 1));
}

/** "$10M". */
export function quotedTrade(currency: string): string {
  return formatMoneyCompact(QUOTED_TRADE, currency);
}

/** "3.8 bp", "117 bp". */
export function spellImpact(fraction: number): string {
  return formatBp(fraction, fraction < 0.001 ? 1 : 0);
}

function describeBasis({ assets, estimation = {} }: Market): string {
  const { window: span, options, supplied } = estimation;
  const count = formatCount(assets.length, 'asset');
  if (!span) return `The market has ${count}.`;
  const isAssumed = options && !supplied?.impact && assets.every(({ tradedValue }) => !tradedValue);
  return `${count}, estimated from ${describeWindow(span)}.${isAssumed ? ' Without volumes, the cost is an assumption.' : ''}`;
}

/** The market must have an asset. */
export function summariseMarket(market: Market, currency: string): MarketSummary {
  const { assets } = market;
  const risks = volatilities(market);
  const [expectedReturn, volatility, impact] = [market.expectedReturns, risks, quotedImpacts(market)].map(spreadOf);
  const subject = assets.length === 1 ? assets[0].id : 'A typical asset';
  const headline =
    `${subject} is expected to return ${formatPercent(expectedReturn.median, 1)} a year; trading ` +
    `${quotedTrade(currency)} of it costs ${spellImpact(impact.median)}.`;
  return {
    headline,
    detail: describeBasis(market),
    expectedReturn,
    volatility,
    impact,
    averageCorrelation: averageCorrelation(market, risks),
  };
}

/** "756 daily returns, 2015-02-06 to 2018-02-07". */
function describeWindow({ from, to, frequency, observations }: NonNullable<Estimation['window']>): string {
  return `${formatCount(observations, `${frequency} return`)}, ${from} to ${to}`;
}

/** How a market was made, as labelled lines; only what it records. */
export function describeEstimation(estimation: Estimation = {}): [label: string, text: string][] {
  const lines = Object.entries({
    Source: listSome(estimation.sources ?? []),
    Window: estimation.window && describeWindow(estimation.window),
    Returns: estimation.returns,
    Covariance: estimation.covariance,
    Impact: estimation.impact,
    Costs: estimation.cost,
  });
  return lines.flatMap(([label, text]) => (text ? [[label, text]] : []));
}
