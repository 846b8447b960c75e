import { difference, maxAbs } from '../linalg/vector.ts';
import type { DoubleDouble } from '../linalg/double-double.ts';
import { BREACH_TOLERANCE, holds, selectionTolerance, type Certificate } from '../nested/certificate.ts';
import type { Certifier } from './certifier.ts';
import type { CertifiedPoint } from '../nested/classic.ts';
import type { ScaledProblem } from './scaling.ts';
import type { Witness } from './selection-bound.ts';
import type { Iterate } from './subproblem/subproblem.ts';

/** A lower gap counts this much more than a selection gap: the lower matrix may hold a point that weakly. */
const LOWER_WEIGHT = 1e3;
/** The rounding of the lower level's data, which τ magnifies into a shift of the subproblem's solution. */
const DATA_ROUNDING = 2 ** -56;
/** An error, in scaled units, that is not worth a further stage. */
const ACCURATE = 3e-8;
/** A move this far from an accurate point follows the rounding of the data, not the problem. */
const LARGEST_DRIFT = 3e-6;

interface Candidate extends CertifiedPoint {
  multipliers: DoubleDouble;
  /** Of the subproblem that it came from. */
  tau: number;
  /** A sharper certificate that takes the point for an exact lower solution, which it is up to rounding. */
  assumed?: Certificate;
}

/**
 * The points that the accelerated method could return. The tolerance is absolute, so meeting it says little about a
 * problem in small units: points are ranked by their error in scaled units, and the tolerance then decides the status.
 */
export class Candidates {
  private readonly problem: ScaledProblem;
  private readonly certifier: Certifier;
  private readonly tolerance: number;
  private readonly all: Candidate[] = [];

  constructor(problem: ScaledProblem, certifier: Certifier, tolerance: number) {
    this.problem = problem;
    this.certifier = certifier;
    this.tolerance = tolerance;
  }

  /** Tries witnesses until one is good enough. */
  add(point: Float64Array, multipliers: DoubleDouble, witnesses: Iterable<Witness>, tau: number): Certificate {
    const enough = Math.min(selectionTolerance(this.tolerance), (ACCURATE / 2) * this.problem.upperUnit);
    const proved: Certificate[] = [];
    const assumed: Certificate[] = [];
    for (const witness of witnesses) {
      const certificate = this.certifier.certify(point, multipliers, witness);
      (witness.bound === 'exact' ? assumed : proved).push(certificate);
      if (certificate.selectionGap <= enough) break;
    }
    const sharpest = (list: Certificate[]): Certificate => list.sort((a, b) => a.selectionGap - b.selectionGap)[0];
    const certificate = sharpest(proved);
    this.all.push({ point, multipliers, certificate, tau, assumed: sharpest(assumed) });
    return certificate;
  }

  /** A later witness may prove more about an earlier point. */
  review(witness: Witness): void {
    for (const candidate of this.all) {
      const certificate = this.certifier.certify(candidate.point, candidate.multipliers, witness);
      if (certificate.selectionGap < candidate.certificate.selectionGap) candidate.certificate = certificate;
    }
  }

  isAccurate(): boolean {
    return this.error(this.ranked()[0]) <= ACCURATE;
  }

  /** Whether this stage is so far into the rounding of the data that no later one could certify anything. */
  isExhausted({ gap, tau }: Iterate & Witness): boolean {
    const blurred = tau * gap * this.problem.upperUnit > selectionTolerance(this.tolerance);
    return blurred && tau * DATA_ROUNDING > ACCURATE;
  }

  /** The certified point nearest to the one of least error, unless rounding has led it astray; otherwise that one. */
  best(): CertifiedPoint & { assumesExact: boolean } {
    const { closest, certified, distance } = this.choose();
    const astray = distance > Math.max(LARGEST_DRIFT, 30 * this.error(closest));
    const chosen = certified && !astray ? certified : closest;
    const certificate = this.holding(chosen) ?? chosen.certificate;
    return { point: chosen.point, certificate, assumesExact: certificate === chosen.assumed };
  }

  /** Whether some point is certified, and a subproblem at `tau` could not usefully improve on it. */
  suffice(tau: number): boolean {
    const { closest, distance } = this.choose();
    return Math.max(this.error(closest), distance) <= Math.max(ACCURATE, tau * DATA_ROUNDING);
  }

  private choose(): { closest: Candidate; certified?: Candidate; distance: number } {
    const [closest] = this.ranked();
    const certified = this.all.filter((candidate) => this.holding(candidate));
    const distances = certified.map(({ point }) => maxAbs(difference(closest.point, point)));
    const distance = Math.min(...distances);
    return { closest, certified: certified[distances.indexOf(distance)], distance };
  }

  private holding({ certificate, assumed }: Candidate): Certificate | undefined {
    return [certificate, assumed].find((each) => each && holds(each, this.tolerance));
  }

  private ranked(): Candidate[] {
    const outside = ({ certificate }: Candidate): number => Number(!(certificate.breach <= BREACH_TOLERANCE));
    return [...this.all].sort((a, b) => outside(a) - outside(b) || this.error(a) - this.error(b));
  }

  private error({ certificate, assumed, tau }: Candidate): number {
    const { lowerUnit, upperUnit } = this.problem;
    const lowerError = (LOWER_WEIGHT * certificate.equilibriumGap) / lowerUnit;
    const selectionGap = Math.min(certificate.selectionGap, assumed?.selectionGap ?? Infinity);
    return lowerError + selectionGap / upperUnit + tau * DATA_ROUNDING;
  }
}
