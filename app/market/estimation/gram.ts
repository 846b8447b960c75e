/**
 * The products of rows `i, i+1` with rows `j … j+3`. Eight sums from six loads keep the processor busy, where one dot
 * product at a time waits on memory and on its own last addition.
 */
function multiplyBlock(rows: Float64Array[], i: number, j: number, sums: Float64Array): void {
  const [a, b, p, q, r, s] = [rows[i], rows[i + 1], rows[j], rows[j + 1], rows[j + 2], rows[j + 3]];
  let [ap, aq, ar, as, bp, bq, br, bs] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let t = 0; t < a.length; t++) {
    const x = a[t];
    const y = b[t];
    ap += x * p[t];
    bp += y * p[t];
    aq += x * q[t];
    bq += y * q[t];
    ar += x * r[t];
    br += y * r[t];
    as += x * s[t];
    bs += y * s[t];
  }
  sums.set([ap, aq, ar, as, bp, bq, br, bs]);
}

/** Every row's dot product with every other: an exactly symmetric matrix. */
export function gram(rows: Float64Array[], onProgress?: (fraction: number) => void): Float64Array[] {
  const size = rows.length;
  const padded = [...rows, rows[0], rows[0], rows[0]];
  const products = rows.map(() => new Float64Array(size));
  const sums = new Float64Array(8);
  for (let i = 0; i < size; i += 2) {
    for (let j = 0; j <= i; j += 4) {
      multiplyBlock(padded, i, j, sums);
      for (let at = 0; at < 8; at++) {
        const row = i + (at >> 2);
        const column = j + (at & 3);
        if (row < size && column <= row) products[row][column] = products[column][row] = sums[at];
      }
    }
    if (i % 64 === 0) onProgress?.((i / size) ** 2);
  }
  return products;
}
