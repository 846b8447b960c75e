import { addScaled, clamp, dot, maxAbs } from '../../linalg/vector.ts';
import { toDoubleDouble } from '../../linalg/double-double.ts';
import { valuesAt } from '../polyhedron/polyhedron.ts';
import { NewtonSystem, type NewtonStep } from './newton-system.ts';
import { measure, type Iterate, type Proceed, type Subproblem } from './subproblem.ts';

const MOST_ITERATIONS = 120;
/** How much of the way to the boundary a step may go. */
const STEP_SHARE = 0.995;
/** Slacks and prices may both be as small as the resolution, so their products must fall well below its square. */
const FINAL_SHARE = 1e-6;
const LEAST_FINAL = 1e-12;
const LEAST_CENTRING = 1e-4;
const ROUNDING = 4 * Number.EPSILON;

/** A finite side of a constraint that is no equation: `slack = sign × (bound − value)`. */
interface Side {
  constraint: number;
  sign: number;
  bound: number;
}

interface Direction extends NewtonStep {
  slacks: Float64Array;
  prices: Float64Array;
}

/** Mehrotra's predictor-corrector method, which needs neither a feasible start nor a symmetric matrix. */
class CentralPath {
  private readonly subproblem: Subproblem;
  private readonly sides: Side[];
  private readonly point: Float64Array;
  private readonly slacks: Float64Array;
  private readonly prices: Float64Array;
  /** By constraint; only equations use theirs. */
  private readonly equationPrices: Float64Array;

  constructor(subproblem: Subproblem) {
    const { size, min, max, least, most } = subproblem.set;
    this.subproblem = subproblem;
    this.sides = [...min.keys()]
      .filter((c) => min[c] < max[c])
      .flatMap((constraint) => [
        { constraint, sign: -1, bound: min[constraint] },
        { constraint, sign: 1, bound: max[constraint] },
      ])
      .filter((side) => Number.isFinite(side.bound));
    this.point = Float64Array.from({ length: size }, (_, j) => {
      const inset = Math.min(1, (most[j] - least[j]) / 2);
      return clamp(0, least[j] + inset, most[j] - inset);
    });
    const values = valuesAt(subproblem.set, toDoubleDouble(this.point)).high;
    this.slacks = Float64Array.from(this.sides, (side) => Math.max(1, Math.abs(side.bound - values[side.constraint])));
    this.prices = this.slacks.map((slack) => 1 / slack);
    this.equationPrices = new Float64Array(min.length);
  }

  /** The mean product of slack and price, after a step of `length` along `direction` if one is given. */
  complementarity(direction?: Direction, length = 0): number {
    const [slacks, prices] = [this.slacks.slice(), this.prices.slice()];
    if (direction) addScaled(slacks, length, direction.slacks);
    if (direction) addScaled(prices, length, direction.prices);
    return dot(slacks, prices) / (this.sides.length || 1);
  }

  /** Takes one step, and returns its length: 0 if there is none to take. */
  advance(): number {
    const towards = this.linearise();
    const predictor = towards(new Float64Array(this.sides.length));
    if (!predictor) return 0;
    const now = this.complementarity();
    const reach = Math.min(1, this.longestStep(predictor));
    const predicted = this.complementarity(predictor, reach);
    const centring = clamp((predicted / now) ** 3, LEAST_CENTRING, 1);
    const goal = now * centring;
    // After a short predictor its second-order term is a poor guess, and can make the method cycle.
    const trust = reach < 0.1 ? reach : 1;
    const corrected = predictor.slacks.map((change, s) => goal - trust * change * predictor.prices[s]);
    const direction = towards(corrected);
    if (!direction) return 0;
    const length = Math.min(1, STEP_SHARE * this.longestStep(direction));
    addScaled(this.point, length, direction.values);
    addScaled(this.slacks, length, direction.slacks);
    addScaled(this.prices, length, direction.prices);
    addScaled(this.equationPrices, length, direction.multipliers);
    return length;
  }

  iterate(): Iterate {
    const { size, min, max } = this.subproblem.set;
    const face = Int8Array.from(min, (side, c) => (side === max[c] ? 1 : 0));
    const multipliers = this.multipliers();
    this.sides.forEach(({ constraint, sign }, s) => {
      if (this.prices[s] > this.slacks[s] && sign * multipliers[constraint] >= 0) face[constraint] = sign;
    });
    const point = toDoubleDouble(this.point.map((value, j) => clamp(value, min[j], max[j])));
    return measure(this.subproblem, { point, multipliers: toDoubleDouble(multipliers.subarray(size)) }, face);
  }

  private multipliers(): Float64Array {
    const { min, max } = this.subproblem.set;
    const multipliers = this.equationPrices.map((price, c) => (min[c] === max[c] ? price : 0));
    this.sides.forEach(({ constraint, sign }, s) => (multipliers[constraint] += sign * this.prices[s]));
    return multipliers;
  }

  /** Factors Newton's system here, and returns its direction towards given products of slack and price. */
  private linearise(): (products: Float64Array) => Direction | undefined {
    const { sides, slacks, prices, subproblem } = this;
    const { size, rows, min, max } = subproblem.set;
    const point = toDoubleDouble(this.point);
    const values = valuesAt(subproblem.set, point).high;
    const multipliers = this.multipliers();
    const residual = subproblem.at(point).high;
    addScaled(residual, 1, multipliers);
    rows.forEach((row, r) => addScaled(residual, multipliers[size + r], row));
    // Dependent constraints disagree in their last digits; chasing that would only drag their multipliers off.
    const rounding = ROUNDING * Math.max(1, maxAbs(this.point));
    const beyondRounding = (miss: number): number => (Math.abs(miss) > rounding ? miss : 0);
    const drifts = Float64Array.from(sides, ({ sign, bound, constraint }, s) =>
      beyondRounding(sign * (bound - values[constraint]) - slacks[s]),
    );
    const weights = min.map((side, c) => (side === max[c] ? Infinity : 0));
    sides.forEach(({ constraint }, s) => (weights[constraint] += prices[s] / slacks[s]));
    const system = new NewtonSystem(subproblem, weights);

    return (products) => {
      const targets = min.map((side, c) => (side === max[c] ? beyondRounding(side - values[c]) : 0));
      sides.forEach(({ constraint, sign }, s) => {
        const priceChange = (products[s] - prices[s] * drifts[s]) / slacks[s] - prices[s];
        targets[constraint] -= (sign * priceChange) / weights[constraint];
      });
      const step = system.solve(residual, targets);
      if (!step) return undefined;
      const slackSteps = drifts.map((drift, s) => drift - sides[s].sign * step.values[sides[s].constraint]);
      const priceSteps = slackSteps.map((change, s) => (products[s] - prices[s] * change) / slacks[s] - prices[s]);
      return { ...step, slacks: slackSteps, prices: priceSteps };
    };
  }

  private longestStep({ slacks, prices }: Direction): number {
    const rates = slacks.map((change, s) => Math.max(0, -change / this.slacks[s], -prices[s] / this.prices[s]));
    return 1 / maxAbs(rates);
  }
}

/** Follows the central path from a cold start until the solution's face shows. */
export function followCentralPath(subproblem: Subproblem, proceed: Proceed): Iterate {
  const path = new CentralPath(subproblem);
  const resolution = Math.max(subproblem.resolution, Number.EPSILON);
  const final = Math.min(LEAST_FINAL, FINAL_SHARE * resolution ** 2);
  for (let iteration = 0; iteration < MOST_ITERATIONS && proceed(); iteration++) {
    if (!(path.advance() > 1e-10 && path.complementarity() > final)) break;
  }
  return path.iterate();
}
