import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import type { EstimateContext } from '../estimation/estimate.ts';
import { idsOf } from '../market-figures.ts';
import type { Market } from '../../scenario/market-file.ts';
import { combineImpacts } from './realign-impact.ts';
import { combineMatrices, pickMatrix, positionsOf } from './realign-matrix.ts';

const PARTS = ['returns', 'covariance', 'impact'] as const;
const PART_NAMES = { returns: 'expected returns', covariance: 'covariance', impact: 'impact' };
const OWN_FIGURES = 'own figures for';

export type MarketPart = (typeof PARTS)[number];

function suppliedIds(market: Market, part: MarketPart): string[] {
  const supplied = new Set(market.estimation?.supplied?.[part]);
  return idsOf(market).filter((id) => supplied.has(id));
}

/**
 * Records that the user typed or imported these assets' figures, in the words that reports print too. `method`
 * replaces those words when the figures cover the whole market.
 */
export function markSupplied(market: Market, part: MarketPart, ids: string[], method = 'Own figures'): Market {
  const { estimation } = market;
  const all = [...new Set([...suppliedIds(market, part), ...ids])];
  const base = estimation?.[part]?.split(`; ${OWN_FIGURES}`)[0] ?? 'As given';
  const words =
    all.length >= market.assets.length ? method : `${base}; ${OWN_FIGURES} ${formatCount(all.length, 'asset')}`;
  return {
    ...market,
    estimation: { ...estimation, [part]: words, supplied: { ...estimation?.supplied, [part]: all } },
  };
}

/** "expected returns for AAPL and MSFT, and covariance"; empty if every figure was estimated. */
export function describeSupplied(market: Market): string {
  const parts = PARTS.flatMap((part) => {
    const ids = suppliedIds(market, part);
    if (ids.length === 0) return [];
    return ids.length === market.assets.length ? PART_NAMES[part] : `${PART_NAMES[part]} for ${listSome(ids, 3)}`;
  });
  return parts.join(', and ');
}

/** A covariance that the user brought, in the order of `ids`. */
export interface SuppliedCovariance {
  ids: string[];
  matrix: MatrixFile;
}

export function suppliedCovariance(market: Market): SuppliedCovariance | undefined {
  const ids = suppliedIds(market, 'covariance');
  return ids.length === 0 ? undefined : { ids, matrix: pickMatrix(market.covariance, positionsOf(ids, idsOf(market))) };
}

export function overlayOf(supplied: SuppliedCovariance | undefined): EstimateContext['overlay'] {
  if (!supplied) return undefined;
  return (ids, estimated) =>
    combineMatrices(
      { matrix: supplied.matrix, positions: positionsOf(ids, supplied.ids) },
      { matrix: estimated, positions: [...ids.keys()] },
    );
}

/** `next`, but with the figures that the user supplied in `earlier`. */
export function keepSupplied(earlier: Market, next: Market): Market {
  const ids = idsOf(next);
  const before = positionsOf(ids, idsOf(earlier));
  return PARTS.reduce((market, part) => {
    const supplied = new Set(earlier.estimation?.supplied?.[part]);
    const positions = before.map((old, k) => (supplied.has(ids[k]) ? old : -1));
    const kept = ids.filter((_, k) => positions[k] >= 0);
    if (kept.length === 0) return market;
    const wasWhole = suppliedIds(earlier, part).length === earlier.assets.length;
    const marked = markSupplied(market, part, kept, wasWhole ? earlier.estimation?.[part] : undefined);
    if (part === 'returns') {
      const expectedReturns = positions.map((old, k) => earlier.expectedReturns[old] ?? next.expectedReturns[k]);
      return { ...marked, expectedReturns };
    }
    const all = [...ids.keys()];
    if (part === 'impact') {
      return {
        ...marked,
        blockImpact: undefined,
        ...combineImpacts({ market: earlier, positions }, { market: next, positions: all }),
      };
    }
    const estimated = { matrix: next.covariance, positions: all };
    return { ...marked, covariance: combineMatrices({ matrix: earlier.covariance, positions }, estimated) };
  }, next);
}
