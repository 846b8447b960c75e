import { sum } from '../../collections.ts';
import { decomposeTridiagonal } from '../../linalg/lanczos.ts';
import { addScaled, dot, norm } from '../../linalg/vector.ts';

/*
 * The leading principal components of Z, one row of unit length an asset, by Lanczos iteration on Z'Z. Neither that matrix nor ZZ'
 * is formed: a step is one pass over Z. The iteration lives in the space of dates, so the order of assets cannot
 * change its course. Loadings are ZU for orthonormal U, so that ZZ' − (ZU)(ZU)' is positive semidefinite however
 * early the iteration stops.
 */

/** A component has converged when its residual is this small beside its variance. */
const TOLERANCE = 1e-4;
const STEPS_BETWEEN_CHECKS = 5;
/** Steps beyond one a component before the first check. */
const SPARE_STEPS = 20;

/**
 * The largest variance that a component of uncorrelated returns would show by chance (Marchenko and Pastur). Smaller
 * components are the slowest to converge and the least determined by the data, so the iteration does not wait for them.
 */
function noiseEdge(assetCount: number, dateCount: number): number {
  return (1 + Math.sqrt(assetCount / dateCount)) ** 2;
}

/** Components that take longer than this to separate have nearly equal variances, and any mix of them serves. */
function mostSteps(count: number): number {
  return 3 * count + 2 * SPARE_STEPS;
}

/** Rows `k … k+3`: sets `image = Zq` and adds `Z'Zq` to `out`, while the rows are still in the cache. */
function passBlock(rows: Float64Array[], k: number, q: Float64Array, image: Float64Array, out: Float64Array): void {
  const [a, b, c, d] = [rows[k], rows[k + 1], rows[k + 2], rows[k + 3]];
  let [aq, bq, cq, dq] = [0, 0, 0, 0];
  for (let t = 0; t < q.length; t++) {
    const x = q[t];
    aq += a[t] * x;
    bq += b[t] * x;
    cq += c[t] * x;
    dq += d[t] * x;
  }
  for (let t = 0; t < q.length; t++) out[t] += aq * a[t] + bq * b[t] + (cq * c[t] + dq * d[t]);
  image.set([aq, bq, cq, dq], k);
}

/** A fixed unit vector with no pattern that returns could be orthogonal to. */
function startingVector(length: number): Float64Array {
  let state = 1;
  const vector = Float64Array.from({ length }, () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5);
  const size = norm(vector);
  return vector.map((value) => value / size);
}

interface RitzPair {
  value: number;
  /** In the Lanczos basis. */
  vector: number[];
}

function leadingPairs(diagonal: number[], beside: number[], count: number): RitzPair[] {
  const { realEigenvalues, eigenvectorMatrix } = decomposeTridiagonal(diagonal, beside);
  return [...realEigenvalues.keys()]
    .sort((a, b) => realEigenvalues[b] - realEigenvalues[a])
    .slice(0, count)
    .map((j) => ({ value: realEigenvalues[j], vector: eigenvectorMatrix.getColumn(j) }));
}

/** The sign of a component is arbitrary; it is chosen so that the loadings add up to something positive. */
function loadingsOf({ vector }: RitzPair, images: Float64Array[], size: number): Float64Array {
  const loadings = new Float64Array(size);
  images.forEach((image, j) => addScaled(loadings, vector[j], image));
  return sum(loadings) < 0 ? loadings.map((loading) => -loading) : loadings;
}

/** The loadings of up to `count` components, largest first, each with an entry an asset. Fewer if Z's rank is lower. */
export function leadingComponents(
  rows: Float64Array[],
  count: number,
  onProgress?: (fraction: number) => void,
): Float64Array[] {
  const dateCount = rows[0].length;
  const zeros = new Float64Array(dateCount);
  const padded = [...rows, zeros, zeros, zeros];
  const negligible = 1e-10 * rows.length;
  const basis = [startingVector(dateCount)];
  const images: Float64Array[] = [];
  const diagonal: number[] = [];
  const beside: number[] = [];
  for (let step = 1; ; step++) {
    const [q, image, next] = [basis[step - 1], new Float64Array(padded.length), new Float64Array(dateCount)];
    for (let k = 0; k < rows.length; k += 4) passBlock(padded, k, q, image, next);
    images.push(image);
    diagonal.push(dot(q, next));
    // The last two directions hold nearly all that must go; the sweep over all of them removes what rounding left.
    for (const earlier of [...basis.slice(-2), ...basis]) addScaled(next, -dot(earlier, next), earlier);
    const length = norm(next);

    const isLast = length <= negligible || step >= Math.min(dateCount, mostSteps(count));
    if (isLast || (step >= count + SPARE_STEPS && step % STEPS_BETWEEN_CHECKS === 0)) {
      const pairs = leadingPairs(diagonal, beside, count).filter(({ value }) => value > negligible);
      const isSettled = ({ value, vector }: RitzPair): boolean =>
        value < noiseEdge(rows.length, dateCount) || Math.abs(length * vector[step - 1]) <= TOLERANCE * value;
      if (isLast || pairs.every(isSettled)) return pairs.map((pair) => loadingsOf(pair, images, rows.length));
    }
    beside.push(length);
    basis.push(new Float64Array(dateCount));
    addScaled(basis[step], 1 / length, next);
    onProgress?.(step / mostSteps(count));
  }
}
