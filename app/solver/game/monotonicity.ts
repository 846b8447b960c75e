import { extremeEigenvalues } from '../../linalg/lanczos.ts';
import { addProduct, addTransposedProduct, type Matrix } from '../../linalg/matrix.ts';
import { diagonalEntries, diagonalFloor, isSemidefinite, symmetricPart } from '../../linalg/matrix-facts.ts';
import { addScaled } from '../../linalg/vector.ts';
import { accountSlice, type AccountModel, type Model } from '../../scenario/model.ts';
import type { Game } from './game.ts';
import { sharesImpact } from './lower-level.ts';

/** What is known of the lower level's matrix `M`. */
export interface Monotonicity {
  monotone: boolean;
  /** A proved diagonal with `x'Mx ≥ Σ s_v modulus_vk x_vk²`, by weight. If it is positive, the solution is unique. */
  modulus?: Float64Array;
}

const LANCZOS_STEPS = 80;

/** The least eigenvalue of `I + (p q' + q p')/2`, from `p'q`, `p'p` and `q'q`. */
function leastEigenvalue(pq: number, pp: number, qq: number): number {
  return 1 + (pq - Math.sqrt(pp * qq)) / 2;
}

/** The diagonal floors of the accounts' own Hessians, or undefined if one of their matrices is indefinite. */
function ownModulus({ model, lower }: Game): Float64Array | undefined {
  const modulus = new Float64Array(lower.atHoldings.length);
  for (let v = 0; v < model.accounts.length; v++) {
    for (const { matrix, scale } of lower.own(v).terms) {
      const floor = diagonalFloor(matrix);
      if (!floor) return undefined;
      addScaled(accountSlice(model, modulus, v), scale, floor);
    }
  }
  return modulus;
}

const isDiagonal = (matrix: Matrix): boolean => matrix.kind === 'factor' && matrix.rank === 0;

/**
 * Where each account has its own diagonal impact, each asset is a game of its own: a diagonal and a rank-one matrix.
 * Scales `modulus` down to what that leaves of it, and says whether anything is left for every asset.
 */
function discountForViews({ model, mode }: Game, modulus: Float64Array): boolean {
  const size = model.assets.length;
  const [pq, pp, qq] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const scale = ((mode === 'collective' ? 2 : 1) * model.totalBudget) / model.holdingPeriod;
  model.accounts.forEach(({ impact, share }, v) => {
    const own = diagonalEntries(impact);
    for (let k = 0; k < size; k++) {
      const weight = share / modulus[v * size + k];
      pq[k] += weight * scale * own[k];
      pp[k] += weight * (scale * own[k]) ** 2;
      qq[k] += weight;
    }
  });
  for (const sums of [pq, pp, qq]) model.team.addUp(sums);
  const left = pq.map((_, k) => Math.min(1, leastEigenvalue(pq[k], pp[k], qq[k])));
  for (let i = 0; i < modulus.length; i++) modulus[i] *= left[i % size];
  return left.every((value) => value > 0);
}

/** `out += scale × (Ω_v T + Σ b_u Ω_u' x_u)`, the symmetric part of what the pooled trade adds, taken twice. */
function addPooledPart(model: Model, x: Float64Array, scale: number, out: Float64Array): void {
  const [pooled, externality] = [new Float64Array(model.assets.length), new Float64Array(model.assets.length)];
  model.accounts.forEach(({ budget, impact }, v) => {
    addScaled(pooled, budget, accountSlice(model, x, v));
    addTransposedProduct(impact, accountSlice(model, x, v), budget, externality);
  });
  model.accounts.forEach(({ impact }, v) => {
    addProduct(impact, pooled, scale, accountSlice(model, out, v));
    addScaled(accountSlice(model, out, v), scale, externality);
  });
}

/** Searches the symmetric part of the whole matrix, scaled to a unit diagonal, for negative curvature. */
function findsNegativeCurvature({ model, mode, lower }: Game): boolean {
  const pooledScale = { equilibrium: 0.5, independent: 0, collective: 1 }[mode] / model.holdingPeriod;
  const size = model.assets.length;
  const diagonal = new Float64Array(lower.atHoldings.length);
  model.accounts.forEach(({ impact, budget }, v) => {
    const terms = [...lower.own(v).terms, { matrix: impact, scale: 2 * pooledScale * budget }];
    for (const { matrix, scale } of terms) {
      addScaled(accountSlice(model, diagonal, v), scale, diagonalEntries(matrix).map(Math.abs));
    }
  });
  const shareAt = (i: number): number => model.accounts[Math.floor(i / size)].share;
  const unit = diagonal.map((value, i) => 1 / Math.sqrt(shareAt(i) * (value || 1)));
  const weight = unit.map((value, i) => value * shareAt(i));
  const apply = (scaled: Float64Array): Float64Array => {
    const x = scaled.map((value, i) => value * unit[i]);
    const out = new Float64Array(x.length);
    model.accounts.forEach((_, v) => {
      for (const { matrix, scale } of lower.own(v).terms) {
        addTransposedProduct(matrix, accountSlice(model, x, v), scale, accountSlice(model, out, v));
      }
    });
    addPooledPart(model, x, pooledScale, out);
    return out.map((value, i) => value * weight[i]);
  };
  const start = unit.map((_, i) => Math.sin(1 + i * i));
  const { least, greatest } = extremeEigenvalues(apply, start, LANCZOS_STEPS);
  return least < -1e-8 * Math.max(1, greatest);
}

/** Undefined where the accounts' matrices prove nothing. */
export function proveMonotonicity(game: Game): Monotonicity | undefined {
  const { model, mode } = game;
  const modulus = ownModulus(game);
  if (model.team.some(!modulus) || !modulus) return undefined;
  const hasGoodImpact = ({ impact }: AccountModel): boolean => isSemidefinite(symmetricPart(impact));
  const isProved =
    mode === 'independent' ||
    (sharesImpact(model) && hasGoodImpact(model.accounts[0])) ||
    (model.team.every(model.accounts.every(({ impact }) => isDiagonal(impact))) && discountForViews(game, modulus));
  return isProved ? { monotone: true, modulus } : undefined;
}

/** The search for negative curvature needs all the accounts on one thread. */
export function assessMonotonicity(game: Game): Monotonicity {
  return proveMonotonicity(game) ?? { monotone: !findsNegativeCurvature(game) };
}
