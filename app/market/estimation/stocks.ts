import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { entry, multiply, toMatrix } from '../../linalg/matrix.ts';
import { dot } from '../../linalg/vector.ts';
import { volatilities } from '../market-figures.ts';

/** Annual volatilities. Few stocks or stock funds are calmer than the first, and few bond funds wilder than the second. */
const [CALMEST_STOCK, WILDEST_BOND] = [0.1, 0.2];
/** In a calm year, an asset with this share of the greatest volatility may still be a stock. */
const SHARE_OF_WILDEST = 0.6;
/** An asset between the two volatilities is a stock only if it has this correlation with the other stocks. */
const LEAST_CORRELATION = 0.15;

/**
 * Which assets make up the stock market, whose premium the CAPM speaks of: not those as calm as cash or bonds, nor
 * those of middling risk that do not move with the rest, such as long bonds and gold. There is always one.
 */
export function findStocks(covariance: MatrixFile): boolean[] {
  const risks = volatilities({ covariance });
  const wildest = risks.reduce((most, risk) => Math.max(most, risk), 0);
  const isRisky = risks.map((risk) => risk >= Math.min(CALMEST_STOCK, SHARE_OF_WILDEST * wildest));
  if (wildest === 0) return isRisky;
  const isStock = [...isRisky];
  const matrix = toMatrix(covariance, risks.length);
  const basket = Float64Array.from(risks, (risk, k) => (isStock[k] ? 1 / risk : 0));
  const withBasket = multiply(matrix, basket);
  const mostOutsiders = Math.max(2, isRisky.filter(Boolean).length / 2);
  // The least related goes first, since it also lowers the others' correlations; of two alone, the calmer.
  for (let dropped = 0; dropped <= mostOutsiders; dropped++) {
    const variance = dot(basket, withBasket);
    let [outsider, least] = [-1, LEAST_CORRELATION];
    risks.forEach((risk, k) => {
      if (!isStock[k] || risk >= WILDEST_BOND) return;
      const withOthers = withBasket[k] / risk - 1;
      const othersVariance = variance - 2 * withOthers - 1;
      const correlation = withOthers / Math.sqrt(othersVariance) + 1e-6 * risk;
      if (othersVariance > 1e-6 && correlation < least) [outsider, least] = [k, correlation];
    });
    if (outsider < 0) return isStock;
    for (let k = 0; k < risks.length; k++) withBasket[k] -= basket[outsider] * entry(matrix, k, outsider);
    [isStock[outsider], basket[outsider]] = [false, 0];
  }
  // Where most assets are unrelated, none of them stands for the market better than the others.
  return isRisky;
}
