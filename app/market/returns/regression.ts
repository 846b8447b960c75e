export interface Regression {
  count: number;
  /** 0 if either does not move. */
  correlation: number;
  /** These two are NaN if the regressor does not move. */
  slope: number;
  intercept: number;
}

/** Of `y` on `x`, over the dates that both have. */
export function regress(y: Float64Array, x: Float64Array): Regression {
  let [count, sumX, sumY, sumXX, sumXY, sumYY] = [0, 0, 0, 0, 0, 0];
  for (let t = 0; t < x.length; t++) {
    if (Number.isNaN(x[t] + y[t])) continue;
    count++;
    sumX += x[t];
    sumY += y[t];
    sumXX += x[t] * x[t];
    sumXY += x[t] * y[t];
    sumYY += y[t] * y[t];
  }
  const [spreadX, spreadY] = [sumXX - sumX ** 2 / count, sumYY - sumY ** 2 / count];
  const slope = spreadX > 1e-10 * sumXX ? (sumXY - (sumX * sumY) / count) / spreadX : NaN;
  const bothMove = !Number.isNaN(slope) && spreadY > 1e-10 * sumYY;
  const correlation = bothMove ? slope * Math.sqrt(spreadX / spreadY) : 0;
  return { count, correlation, slope, intercept: (sumY - slope * sumX) / count };
}
