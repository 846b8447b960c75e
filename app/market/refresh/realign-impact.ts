import type { Impacts } from '../estimation/impact.ts';
import { combineMatrices, type Positions } from './realign-matrix.ts';
import { QUOTED_TRADE } from '../market-figures.ts';

export interface PlacedImpacts {
  market: Impacts;
  positions: Positions;
}

/**
 * Each asset's impact, both linear and on blocks, from `main` where that has the asset and otherwise from `spare`.
 * A market has one exponent, so a coefficient for another is converted to cost the same at `QUOTED_TRADE`.
 */
export function combineImpacts(main: PlacedImpacts, spare: PlacedImpacts): Impacts {
  const [placed, spares] = [main, spare].map(({ market, positions }) => ({ matrix: market.impact, positions }));
  const impact = combineMatrices(placed, spares);
  const sources = main.positions.map((position) => (position >= 0 ? main : spare));
  const { exponent } =
    [main, spare].find((each) => each.market.blockImpact && sources.includes(each))?.market.blockImpact ?? {};
  if (exponent === undefined) return { impact };
  const coefficients = sources.map(({ market: { blockImpact }, positions }, k) =>
    blockImpact ? blockImpact.coefficients[positions[k]] * QUOTED_TRADE ** (blockImpact.exponent - exponent) : 0,
  );
  return { impact, blockImpact: { exponent, coefficients } };
}
