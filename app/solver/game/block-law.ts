// Blocks are numbered as the buys of each asset, then the sells of each. Their sizes are shares of the total budget.
import type { Mode } from '../../run/outcome.ts';
import type { Model } from '../../scenario/model.ts';

/**
 * The power law's slope is infinite at 0, so below this size the solver follows its chord. That underprices a speck of
 * a trade, which forgoes next to nothing; overpricing it would leave a gain on the whole of a weight's room.
 */
export const LEAST_BLOCK = 1e-12;
/** No trial price stands for a larger block than this, however small the exponent. */
const LARGEST_BLOCK = 1e6;

/** The price, in utility a year, that a block sets for each unit traded in it: `coefficient × size^exponent`. */
export class BlockLaw {
  readonly mode: Mode;
  readonly exponent: number;
  /** By block. */
  readonly coefficients: Float64Array;
  private readonly chord: number;

  /** Without block impact, every price is 0. */
  constructor({ assets, totalBudget, holdingPeriod }: Model, impact: Model['blockImpact'], mode: Mode) {
    this.mode = mode;
    this.exponent = impact?.exponent ?? 1;
    // The firm as a whole counts what each unit adds to the cost of the rest of the block.
    const counted = mode === 'collective' ? 1 + this.exponent : 1;
    const scale = (counted * totalBudget ** this.exponent) / holdingPeriod;
    const each = Array.from(assets, (_, k) => scale * (impact?.coefficients[k] ?? 0));
    this.coefficients = Float64Array.from([...each, ...each]);
    this.chord = LEAST_BLOCK ** (this.exponent - 1);
  }

  /** `size^(exponent − 1)`, held level below the least block. */
  density(size: number): number {
    if (size <= LEAST_BLOCK) return this.chord;
    return this.exponent === 0.5 ? 1 / Math.sqrt(size) : size ** (this.exponent - 1);
  }

  price(j: number, size: number): number {
    return this.coefficients[j] * this.density(size) * size;
  }

  /** The inverse of `price`, for a block whose coefficient is positive. */
  size(j: number, price: number): number {
    const relative = price / this.coefficients[j];
    const onChord = relative / this.chord;
    return onChord <= LEAST_BLOCK ? onChord : Math.min(relative ** (1 / this.exponent), LARGEST_BLOCK);
  }

  slope(j: number, size: number): number {
    return this.coefficients[j] * this.density(size) * (size < LEAST_BLOCK ? 1 : this.exponent);
  }

  /** At an equilibrium an account pays the price, and this times its own part of the block for moving it. */
  ownCurvature(j: number, size: number): number {
    return this.mode === 'equilibrium' ? this.coefficients[j] * this.density(size) * this.exponent : 0;
  }
}

export function blockLawOf(model: Model, mode: Mode): BlockLaw | undefined {
  return model.blockImpact && new BlockLaw(model, model.blockImpact, mode);
}

/** By block, its cap. Accounts that optimise independently ignore it, as they do the firm's other limits. */
export function blockCapsByShare({ blockCaps, totalBudget }: Model, mode: Mode): Float64Array | undefined {
  if (!blockCaps || mode === 'independent') return undefined;
  return Float64Array.from([...blockCaps, ...blockCaps], (cap) => cap / totalBudget);
}
