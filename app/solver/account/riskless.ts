// A cap of 0 on risk has no tangent plane and no multiplier, but it is linear: `matrix × (y − centre) = 0`.
import { diagonalFloor } from '../../linalg/matrix-facts.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import { dot, isZero } from '../../linalg/vector.ts';
import type { QuadraticRow } from '../../terms/forms.ts';
import type { Side } from '../../terms/range.ts';

type Bounds = Record<Side, Float64Array>;

/** A centre that is this near to a bound differs from it by rounding. */
const ROUNDING = 1e-12;

function hasOwnRisk({ matrix }: QuadraticRow, k: number): boolean {
  return (diagonalFloor(matrix)?.[k] ?? 0) > 0;
}

/** A weight with a risk that no other can hedge must stand at the centre. */
export function risklessBox(row: QuadraticRow, bounds: Bounds): Bounds {
  const [min, max] = [bounds.min.slice(), bounds.max.slice()];
  row.centre.forEach((centre, k) => {
    if (!hasOwnRisk(row, k)) return;
    if (centre > min[k]) min[k] = centre - max[k] < ROUNDING ? Math.min(centre, max[k]) : centre;
    if (centre < max[k]) max[k] = min[k] - centre < ROUNDING ? Math.max(centre, min[k]) : centre;
  });
  return { min, max };
}

/** The other weights must leave each factor, or each row of a dense matrix, as the centre has it. */
export function risklessRows(row: QuadraticRow): SparseRow[] {
  const { matrix } = row;
  const indices = Int32Array.from(row.centre.keys()).filter((k) => !hasOwnRisk(row, k));
  const [table, width] = matrix.kind === 'dense' ? [matrix.values, matrix.size] : [matrix.loadings, matrix.rank];
  const centre = Float64Array.from(indices, (k) => row.centre[k]);
  return Array.from({ length: width }, (_, column) => Float64Array.from(indices, (k) => table[k * width + column]))
    .filter((values) => !isZero(values))
    .map((values) => ({ indices, values, min: dot(values, centre), max: dot(values, centre) }));
}
