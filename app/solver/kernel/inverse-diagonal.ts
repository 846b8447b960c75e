import { Sides } from './sides';
import { newVector, Vector } from './vectors';

/** One over each weight's curvature apart from the factors. Without sides, all three vectors are the form's own. */
export class InverseDiagonal {
  readonly buying: Vector;
  readonly selling: Vector;
  /** On the side that each free weight is on. */
  readonly present: Vector;

  constructor(
    private readonly size: i32,
    private readonly ofForm: Vector,
    private readonly sides: Sides | null,
  ) {
    this.buying = sides ? newVector(size) : ofForm;
    this.selling = sides ? newVector(size) : ofForm;
    this.present = sides ? newVector(size) : ofForm;
  }

  /** Takes up a change in the form or in the sides. */
  refresh(): void {
    const sides = this.sides;
    if (!sides) return;
    for (let k = 0; k < this.size; k++) {
      const plain = this.ofForm[k];
      this.buying[k] = plain / (1 + plain * sides.buyCurvature[k]);
      this.selling[k] = plain / (1 + plain * sides.sellCurvature[k]);
    }
  }

  on(k: i32, segment: i32): f64 {
    const sides = this.sides;
    return sides ? select(this.buying[k], this.selling[k], sides.isBuying(k, segment)) : this.ofForm[k];
  }
}
