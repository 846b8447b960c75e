/** One asset's returns with their moments, which are of one period and over the dates that it has. */
export interface Series {
  id: string;
  /** NaN where missing. */
  returns: Float64Array;
  count: number;
  mean: number;
  /** Unbiased. */
  variance: number;
}

export function describeSeries(id: string, returns: Float64Array): Series {
  let count = 0;
  let sum = 0;
  for (let t = 0; t < returns.length; t++) {
    if (Number.isNaN(returns[t])) continue;
    count++;
    sum += returns[t];
  }
  const mean = sum / count;
  let squares = 0;
  for (let t = 0; t < returns.length; t++) {
    const deviation = returns[t] - mean;
    if (!Number.isNaN(deviation)) squares += deviation * deviation;
  }
  return { id, returns, count, mean, variance: squares / (count - 1) };
}
