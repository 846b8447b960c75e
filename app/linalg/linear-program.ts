import type { GLPK } from 'glpk.js/node';
import type { SparseRow } from './sparse-row.ts';

/** Minimise `cost'x` over a box and rows. */
export interface LinearProgram {
  cost: Float64Array;
  min: Float64Array;
  max: Float64Array;
  rows: SparseRow[];
  /** The variables that must be whole numbers. */
  integers?: number[];
  /** Seconds. */
  timeLimit?: number;
}

/** `multipliers[r]` is the change in the value for each unit by which the binding side of row `r` rises. */
export type LinearOutcome =
  | { status: 'optimal' | 'feasible'; x: Float64Array; value: number; multipliers: Float64Array }
  | { status: 'infeasible' | 'unbounded' | 'unknown' };

export type LinearSolver = (program: LinearProgram) => LinearOutcome;

let loading: Promise<LinearSolver> | undefined;

/** GLPK, compiled on first use. Its tolerance is about 1e-7: recompute anything that a certificate rests on. */
export function loadLinearSolver(): Promise<LinearSolver> {
  loading ??= import('glpk.js/node').then(async (module) => {
    const glpk = await module.default();
    return (program) => solveWith(glpk, program);
  });
  return loading;
}

function range(glpk: GLPK, lb: number, ub: number): { type: number; lb: number; ub: number } {
  if (lb === -Infinity) return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
  if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
  return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
}

function solveWith(glpk: GLPK, program: LinearProgram): LinearOutcome {
  const { cost, min, max, rows, integers, timeLimit } = program;
  const hasCrossedSides = min.some((value, j) => value > max[j]) || rows.some((row) => row.min > row.max);
  if (hasCrossedSides) return { status: 'infeasible' };
  const names = Array.from(cost, (_, j) => `x${j}`);
  const { result } = glpk.solve(
    {
      name: 'program',
      objective: { direction: glpk.GLP_MIN, name: 'cost', vars: names.map((name, j) => ({ name, coef: cost[j] })) },
      subjectTo: rows.map((row, r) => ({
        name: `r${r}`,
        vars: Array.from(row.indices, (index, j) => ({ name: names[index], coef: row.values[j] })),
        bnds: range(glpk, row.min, row.max),
      })),
      bounds: names.map((name, j) => ({ name, ...range(glpk, min[j], max[j]) })),
      generals: integers?.map((j) => names[j]),
    },
    // Without presolve the simplex method tells infeasible from unbounded; the integer search needs it on.
    { msglev: glpk.GLP_MSG_OFF, presol: Boolean(integers?.length), tmlim: timeLimit },
  );
  if (result.status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
  if (result.status === glpk.GLP_UNBND) return { status: 'unbounded' };
  if (result.status !== glpk.GLP_OPT && result.status !== glpk.GLP_FEAS) return { status: 'unknown' };
  return {
    status: result.status === glpk.GLP_OPT ? 'optimal' : 'feasible',
    x: Float64Array.from(names, (name) => result.vars[name]),
    value: result.z,
    multipliers: Float64Array.from(rows, (_, r) => result.dual?.[`r${r}`] ?? 0),
  };
}
