import { addScaled, difference, maxAbs } from '../../linalg/vector.ts';
import type { Mismatch } from './mismatch.ts';
import { blockCorrection, poolCorrection } from './preconditioner.ts';
import { Responses } from './responses.ts';

/** A point at which every account has been solved. */
export interface Trial {
  unknowns: Float64Array;
  residual: Float64Array;
}

/**
 * The equations that join the accounts. The unknowns are each coupling's aggregate, the firm's multipliers, then the
 * blocks' prices. The residual is how far the trades that answer them are from what they assumed.
 */
export class PriceSystem extends Responses {
  /** By firm row. A row may be breached by its dual regularisation times its multiplier's distance from `anchor`. */
  private readonly dualRegularisation = new Float64Array(this.domain.firmRows.length);
  private readonly anchor = new Float64Array(this.domain.firmRows.length);

  /** Puts a proximal term on the firm's multipliers, which makes redundant and flat rows harmless. */
  regulariseDuals(share: number, priceScale: number, unknowns: Float64Array): void {
    const weight = share / priceScale;
    this.blocks?.regulariseDuals(weight, priceScale, this.ofBlocks(unknowns));
    this.domain.firmRows.forEach(
      ({ values }, row) => (this.dualRegularisation[row] = weight * (maxAbs(values) || 1) ** 2),
    );
    this.anchor.set(this.ofFirm(unknowns));
  }

  /** The largest breach of a firm limit that this term allows. */
  allowedBreach(unknowns: Float64Array): number {
    const moves = difference(this.ofFirm(unknowns), this.anchor);
    const ofRows = maxAbs(moves.map((move, row) => this.dualRegularisation[row] * move));
    return Math.max(ofRows, this.blocks?.allowedBreach(this.ofBlocks(unknowns)) ?? 0);
  }

  largestMultiplier(unknowns: Float64Array): number {
    const ofBlocks = this.blocks ? maxAbs(this.blocks.multipliers(this.ofBlocks(unknowns))) : 0;
    return Math.max(maxAbs(this.ofFirm(unknowns)), ofBlocks);
  }

  /** Takes `length` of a step, in place. No block's price falls below 0. */
  advance(unknowns: Float64Array, length: number, direction: Float64Array): void {
    addScaled(unknowns, length, direction);
    for (let i = this.blockStart; i < this.size; i++) unknowns[i] = Math.max(0, unknowns[i]);
  }

  /** A firm row's entry is negative above its maximum, positive below its minimum, and zero if it is slack and free. */
  residual(unknowns: Float64Array): Float64Array {
    const { firmStart, dualRegularisation, anchor } = this;
    const residual = this.totals();
    for (let i = 0; i < firmStart; i++) residual[i] = unknowns[i] - residual[i];
    this.domain.firmRows.forEach(({ min, max }, row) => {
      const multiplier = unknowns[firmStart + row];
      const value = residual[firmStart + row] - dualRegularisation[row] * (multiplier - anchor[row]);
      const breachedSide = value > max ? 1 : value < min ? -1 : 0;
      const side = Math.sign(multiplier) || breachedSide;
      residual[firmStart + row] = side === 0 ? 0 : (side > 0 ? max : min) - value;
    });
    this.blocks?.toResidual(this.ofBlocks(unknowns), this.ofBlocks(residual));
    return residual;
  }

  mismatch({ unknowns, residual }: Trial): Mismatch {
    const ofBlocks = this.blocks?.mismatch(this.ofBlocks(unknowns), this.ofBlocks(residual));
    return {
      price: this.largestPrice(residual.slice().fill(0, this.firmStart)) + (ofBlocks?.price ?? 0),
      firm: Math.max(maxAbs(this.ofFirm(residual)), ofBlocks?.firm ?? 0),
    };
  }

  /** The blocks' prices that a step leaves at 0. */
  unpriced({ unknowns, residual }: Trial): number[] {
    return (
      this.blocks?.unpriced(this.ofBlocks(unknowns), this.ofBlocks(residual)).map((j) => this.blockStart + j) ?? []
    );
  }

  /** The residual's derivative along `change`, while the same limits bind in every account. */
  derivative(change: Float64Array): Float64Array {
    const { firmStart, blockStart, dualRegularisation } = this;
    const supply = this.blocks?.supply ?? [];
    const result = this.changeInTotals(change);
    for (let i = 0; i < result.length; i++) {
      const direct = i < firmStart ? 1 : i < blockStart ? dualRegularisation[i - firmStart] : supply[i - blockStart];
      result[i] = direct * change[i] - result[i];
    }
    return result;
  }

  /** An estimate of the derivative: its diagonal, and what to do to a vector, after dividing by that, to invert it. */
  estimate(at: Trial): { diagonal: Float64Array; correct: (vector: Float64Array) => void } {
    const { blocks, stiff } = this;
    const { firmRows } = this.domain;
    blocks?.linearise(this.ofBlocks(at.unknowns), this.ofBlocks(at.residual));
    const { inverseDiagonal, demand } = this.demandSlopes();
    const diagonal = new Float64Array(this.size).fill(1);
    this.split(diagonal).forEach((part, c) =>
      this.couplings[c].feedback?.forEach((feedback, k) => (part[k] += Math.max(0, feedback) * inverseDiagonal[k])),
    );
    firmRows.forEach(({ indices, values }, r) => {
      const sum = values.reduce((total, value, j) => total + value * value * inverseDiagonal[indices[j]], 0);
      diagonal[this.firmStart + r] = sum + this.dualRegularisation[r];
    });
    const feedback = this.couplings[0]?.feedback;
    const ofPool = feedback && stiff && poolCorrection(stiff, inverseDiagonal, feedback);
    blocks?.supply.forEach((supply, j) => (diagonal[this.blockStart + j] = supply + demand[j]));
    const unpriced = blocks?.unpriced(this.ofBlocks(at.unknowns), this.ofBlocks(at.residual)) ?? [];
    const ofBlocks = blocks && stiff && blockCorrection(stiff, demand, blocks.supply, unpriced);
    const correct = (vector: Float64Array): void => {
      ofPool?.(vector);
      ofBlocks?.(this.ofBlocks(vector));
    };
    return { diagonal, correct };
  }

  importance(): Float64Array {
    const importance = new Float64Array(this.size).fill(1);
    this.split(importance).forEach((part, c) => part.set(this.couplings[c].importance));
    return importance;
  }

  /** Where the game has a potential, this times the residual is the dual function's slope along `change`, negated. */
  pairing(change: Float64Array): Float64Array {
    const pairing = change.slice();
    this.split(pairing).forEach((part, c) => {
      const { meanPrice } = this.couplings[c];
      if (meanPrice) part.set(meanPrice(part));
      else part.fill(0);
    });
    return pairing;
  }
}
