import { sumOf } from '../../collections.ts';
import type { LinearProgram, LinearSolver } from '../../linalg/linear-program.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import type { Line } from './line.ts';
import type { RoundingProblem } from './problem.ts';

/** A variable, and what one unit of it adds to a sum. */
type Term = [variable: number, coefficient: number];

/** How much more a miss counts where the run closes the position or leaves it alone. */
const STIFF = 16;

class ProgramBuilder {
  private readonly cost: number[] = [];
  private readonly max: number[] = [];
  private readonly integers: number[] = [];
  private readonly rows: SparseRow[] = [];

  /** A new variable from 0 to `max`. */
  variable(max: number, kind: 'whole' | 'real', cost = 0): number {
    if (kind === 'whole') this.integers.push(this.cost.length);
    this.max.push(max);
    return this.cost.push(cost) - 1;
  }

  require(terms: Term[], min: number, max: number): void {
    const used = terms.filter(([, coefficient]) => coefficient !== 0);
    const indices = Int32Array.from(used, ([variable]) => variable);
    this.rows.push({ indices, values: Float64Array.from(used, ([, coefficient]) => coefficient), min, max });
  }

  build(timeLimit: number): LinearProgram {
    const { rows, integers } = this;
    const cost = Float64Array.from(this.cost);
    return { cost, min: new Float64Array(cost.length), max: Float64Array.from(this.max), rows, integers, timeLimit };
  }
}

/**
 * A line's trade as a sum of steps bought, steps sold and a closing trade, in units of `unit` currency. Switches keep
 * these apart where a minimum trade or an odd lot needs it.
 */
function addLine(program: ProgramBuilder, line: Line, unit: number): Term[] {
  const step = line.divisible ? unit : line.step;
  const oddLot = !line.divisible && Math.abs(line.closing / step - Math.round(line.closing / step)) > 1e-6;
  const canClose = oddLot && Math.abs(line.closing) >= line.minimum;
  const terms: Term[] = [];
  const switches: Term[] = [];
  for (const [sign, reach] of [
    [1, line.high],
    [-1, -line.low],
  ]) {
    const most = line.divisible ? reach / step : Math.floor(reach / step + 1e-7);
    if (most <= 0) continue;
    const steps: Term = [program.variable(most, line.divisible ? 'real' : 'whole'), 1];
    terms.push([steps[0], (sign * step) / unit]);
    if (!canClose && line.minimum <= line.step) continue;
    const used = program.variable(1, 'whole');
    program.require([steps, [used, -most]], -Infinity, 0);
    program.require([steps, [used, -line.minimum / step]], 0, Infinity);
    switches.push([used, 1]);
  }
  if (canClose) {
    const closed = program.variable(1, 'whole');
    terms.push([closed, line.closing / unit]);
    switches.push([closed, 1]);
  }
  if (switches.length > 1) program.require(switches, -Infinity, 1);
  return terms;
}

/** Terms that total at least `|trade − centre|`, and can total just that. */
function distanceTerms(program: ProgramBuilder, trade: Term[], centre: number): Term[] {
  if (centre === 0) return trade.map(([variable, value]) => [variable, Math.abs(value)]);
  const [over, under] = [program.variable(Infinity, 'real'), program.variable(Infinity, 'real')];
  program.require([...trade, [over, -1], [under, 1]], centre, centre);
  return [
    [over, 1],
    [under, 1],
  ];
}

/**
 * The trades nearest to the aims, by absolute distance, that keep every constraint but the risk caps. Undefined when
 * there are none, or when none was found in `seconds`. They hold to GLPK's tolerance only, so the caller rounds and
 * checks them again.
 */
export function searchTrades(
  problem: RoundingProblem,
  budget: number,
  solve: LinearSolver,
  seconds: number,
): Float64Array | undefined {
  const { lines, constraints, aims } = problem;
  const unit = budget / 1e4;
  const program = new ProgramBuilder();
  const termsByLine = lines.map((line, j) => {
    const terms = addLine(program, line, unit);
    const stiffness = line.wanted === 0 || line.wanted === line.closing ? STIFF : 1;
    const over = program.variable(Infinity, 'real', stiffness);
    const under = program.variable(Infinity, 'real', stiffness);
    program.require([...terms, [over, -1], [under, 1]], aims[j] / unit, aims[j] / unit);
    if (line.low > 0 || line.high < 0) program.require(terms, line.low / unit, line.high / unit);
    return terms;
  });
  for (const { signed, absolute, centre, min, max } of constraints.filter((each) => each.kind !== 'risk')) {
    const terms = termsByLine.flatMap((own, j) => {
      const sums = new Map(own.map(([variable, value]) => [variable, signed[j] * value]));
      for (const [variable, value] of distanceTerms(program, own, (centre?.[j] ?? 0) / unit)) {
        sums.set(variable, (sums.get(variable) ?? 0) + absolute[j] * value);
      }
      return [...sums];
    });
    program.require(terms, min / unit, max / unit);
  }
  const outcome = solve(program.build(seconds));
  if (!('x' in outcome)) return undefined;
  return Float64Array.from(termsByLine, (terms) =>
    sumOf(terms, ([variable, value]) => unit * value * outcome.x[variable]),
  );
}
