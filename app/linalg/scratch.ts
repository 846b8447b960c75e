/** A working vector that all callers of a kernel share, so that hot loops allocate nothing. Its content is arbitrary. */
export function scratchVector(): (length: number) => Float64Array {
  let vector = new Float64Array(0);
  return (length) => (vector.length === length ? vector : (vector = new Float64Array(length)));
}
