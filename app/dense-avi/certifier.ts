import type { LinearSolver } from '../linalg/linear-program.ts';
import { difference, maxAbs, norm } from '../linalg/vector.ts';
import { combine, toDoubleDouble, type DoubleDouble } from '../linalg/double-double.ts';
import { isMonotone, leastEigenvalue } from './assumptions.ts';
import type { Certificate } from '../nested/certificate.ts';
import { linearStep } from './polyhedron/linear-step.ts';
import { gapBound, valuesAt, violations } from './polyhedron/polyhedron.ts';
import { evaluate } from './problem/problem.ts';
import { unscale, type ScaledProblem } from './scaling.ts';
import { selectionBound, type Witness } from './selection-bound.ts';
import { Projector } from './subproblem/solve.ts';
import { lowerLevelBound, type Constants } from '../nested/theory.ts';

/** Proves bounds about points of a scaled problem, and states them in the file's units. */
export class Certifier {
  private readonly problem: ScaledProblem;
  private readonly constants: Constants;
  private readonly solve: LinearSolver;
  private readonly projector: Projector;
  private readonly concavity: number;

  constructor(problem: ScaledProblem, constants: Constants, solve: LinearSolver) {
    const { lower, set } = problem;
    this.problem = problem;
    this.constants = constants;
    this.solve = solve;
    this.projector = new Projector(set);
    const diameter = norm(difference(set.most.subarray(0, set.size), set.least));
    this.concavity = isMonotone(lower) ? 0 : -leastEigenvalue(lower) * diameter ** 2;
  }

  /** The certificate of `point`, with the multipliers at hand. Its residual is the bound √gap, which needs no projection. */
  certify(point: Float64Array, multipliers: DoubleDouble, witness: Witness): Certificate {
    const { lower, upper, set, lowerUnit, upperUnit } = this.problem;
    const y = toDoubleDouble(point);
    const lowerSlope = evaluate(lower, y);
    const equilibriumGap = lowerUnit * gapBound(set, lowerSlope, { point: y, multipliers });
    const tikhonovSlope = combine(lowerSlope, 1 / witness.tau, evaluate(upper, y));
    const epsilon = lowerUnit * gapBound(set, tikhonovSlope, { point: y, multipliers: witness.multipliers });
    const tau = (witness.tau * upperUnit) / lowerUnit;
    return {
      equilibriumGap,
      selectionGap: upperUnit * selectionBound(this.problem, point, witness, this.concavity),
      residual: Math.sqrt(equilibriumGap),
      breach: maxAbs(unscale(this.problem, violations(set, valuesAt(set, y)))),
      lowerBound: lowerLevelBound(epsilon, tau, this.constants),
      tau,
    };
  }

  /** The certificate from the point alone, as its own witness: linear programs supply the multipliers. */
  certifyAlone(point: Float64Array, tau: number): Certificate {
    const { lower, upper, set } = this.problem;
    const y = toDoubleDouble(point);
    const lowerSlope = evaluate(lower, y);
    const multipliersFor = (slope: DoubleDouble): DoubleDouble => linearStep(set, slope.high, this.solve).multipliers;
    const multipliers = multipliersFor(combine(lowerSlope, 1 / tau, evaluate(upper, y)));
    return this.certify(point, multipliersFor(lowerSlope), { point: y, multipliers, tau });
  }

  /** Keeps the better of each bound from `certificate` and from the point alone, and works out the natural residual. */
  complete(point: Float64Array, certificate: Certificate): Certificate {
    const { lowerUnit, upperUnit } = this.problem;
    const alone = this.certifyAlone(point, (certificate.tau * lowerUnit) / upperUnit);
    const least = (key: keyof Certificate): number => Math.min(certificate[key], alone[key]);
    return {
      ...certificate,
      equilibriumGap: least('equilibriumGap'),
      selectionGap: least('selectionGap'),
      lowerBound: least('lowerBound'),
      residual: Math.min(least('residual'), this.naturalResidual(point)),
    };
  }

  /** `V(y) = ‖P(y − F(y)) − y‖` in the file's units, in which a scaled variable weighs its unit squared. */
  private naturalResidual(point: Float64Array): number {
    const { lower, units, lowerUnit } = this.problem;
    const slope = evaluate(lower, toDoubleDouble(point)).high;
    const weights = point.map((_, j) => units[j] ** 2);
    const heaviest = maxAbs(weights);
    const projection = this.projector.project(
      point.map((value, j) => value - (lowerUnit * slope[j]) / weights[j]),
      weights.map((weight) => weight / heaviest),
    );
    const residual = norm(unscale(this.problem, difference(projection.point.high, point)));
    return Number.isNaN(residual) ? Infinity : residual;
  }
}
