import { gram } from './gram.ts';

/** A regressor with less than this share of its variance left by those before it adds nothing but rounding error. */
const COLLINEAR = 1e-6;
/** Each regressor that is chosen leaves at least this many dates for every coefficient. */
const DATES_A_COEFFICIENT = 5;

export interface Selection {
  /** So many of the first regressors are taken whatever they explain. */
  forced: number;
  dateCount: number;
  /** What the square of a further regressor's t-statistic must exceed. */
  threshold: number;
}

/** Goodnight's sweep. Afterwards, a swept row holds its coefficients in the regressions of the unswept columns. */
function sweep(products: Float64Array[], k: number): void {
  const pivot = products[k].map((value) => value / products[k][k]);
  products.forEach((row, i) => {
    const share = row[k];
    for (let j = 0; j < row.length; j++) row[j] = i === k ? pivot[j] : row[j] - share * pivot[j];
  });
}

/** Least squares by forward selection, on vectors of unit length or zero. A regressor that is left out gets 0. */
export function stepwiseCoefficients(target: Float64Array, regressors: Float64Array[], selection: Selection): number[] {
  const { forced, dateCount, threshold } = selection;
  const y = regressors.length;
  const products = gram([...regressors, target]);
  const chosen = new Set<number>();
  const isUsable = (j: number): boolean => !chosen.has(j) && products[j][j] > COLLINEAR;
  const gain = (j: number): number => (isUsable(j) ? products[j][y] ** 2 / products[j][j] : 0);
  const choose = (j: number): void => {
    sweep(products, j);
    chosen.add(j);
  };
  for (let j = 0; j < forced; j++) if (isUsable(j)) choose(j);
  while (products[y][y] > COLLINEAR && dateCount >= DATES_A_COEFFICIENT * (chosen.size + 2)) {
    const best = regressors.reduce((most, _, j) => (gain(j) > gain(most) + COLLINEAR ? j : most), 0);
    if (gain(best) * (dateCount - chosen.size - 2) <= threshold * Math.max(products[y][y] - gain(best), 0)) break;
    choose(best);
  }
  return regressors.map((_, j) => (chosen.has(j) ? products[j][y] : 0));
}
