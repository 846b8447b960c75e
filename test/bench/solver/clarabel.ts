// The equilibrium as one sparse quadratic program for Clarabel. It exists only where all accounts share one impact.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Model } from '../../../app/scenario/model.ts';
import { byForm } from '../../../app/terms/forms.ts';
import { runNpm } from '../../../scripts/npm.js';

/** Clarabel's WebAssembly build ships in this package, which only the benchmark needs. */
const PACKAGE = 'cvxjs@0.1.4';
const BUILD = join(import.meta.dirname, 'node_modules', 'cvxjs', 'wasm', 'pkg', 'nodejs', 'clarabel_wasm.js');

/** Clarabel's defaults. */
const SETTINGS = { verbose: false, max_iter: 200, tol_gap_abs: 1e-8, tol_gap_rel: 1e-8 };

/** Fetches it beside this file, the first time. */
export function installClarabel() {
  if (existsSync(BUILD)) return;
  if (runNpm(process.execPath, `install ${PACKAGE} --no-save --no-package-lock`, import.meta.dirname)) return;
  throw new Error(`npm could not fetch ${PACKAGE}. Add --skip clarabel to do without it.`);
}

type Terms = [variable: number, coefficient: number][];

/** Compressed sparse columns: where each starts, then the rows and the values of its entries. */
function compress(rows: Terms[], width: number) {
  const columns: Terms[] = Array.from({ length: width }, () => []);
  rows.forEach((terms, row) => terms.forEach(([column, value]) => columns[column].push([row, value])));
  const starts = [0];
  for (const column of columns) starts.push(starts.at(-1)! + column.length);
  const entries = columns.flat();
  return [
    Uint32Array.from(starts),
    Uint32Array.from(entries, ([row]) => row),
    Float64Array.from(entries, ([, value]) => value),
  ];
}

/** Minimise `Σ ½ quadratic x² + cost x` under equations and upper limits. */
class Program {
  private readonly hessianDiagonal: number[] = [];
  private readonly costs: number[] = [];
  private readonly equations: [Terms, number][] = [];
  private readonly limits: [Terms, number][] = [];

  variable(quadratic: number, cost: number) {
    this.hessianDiagonal.push(quadratic);
    return this.costs.push(cost) - 1;
  }

  charge(variable: number, cost: number) {
    this.costs[variable] += cost;
    return variable;
  }

  keep(terms: Terms, min: number, max: number) {
    if (min === max) return void this.equations.push([terms, max]);
    if (max < Infinity) this.limits.push([terms, max]);
    if (min > -Infinity) this.limits.push([terms.map(([variable, value]) => [variable, -value]), -min]);
  }

  /** The arguments of Clarabel's `solve`, but for its settings. */
  toArguments() {
    const [rows, n] = [[...this.equations, ...this.limits], this.costs.length];
    const a = compress(
      rows.map(([terms]) => terms),
      n,
    );
    const p = compress(
      this.hessianDiagonal.map((value, j) => (value > 0 ? [[j, value]] : [])),
      n,
    );
    const sides = Float64Array.from(rows, ([, side]) => side);
    const cones = { zero: this.equations.length, nonneg: this.limits.length, soc: [], exp: 0, power: [] };
    return [...p, Float64Array.from(this.costs), ...a, sides, n, rows.length, JSON.stringify(cones)];
  }
}

/**
 * The game's potential, with each account weighted by its budget over the mean budget. Factor exposures and the
 * pooled trade are variables of their own, which leaves the quadratic term diagonal.
 */
function formulate({ accounts, assets, covariance, impact, holdingPeriod, totalBudget }: Model) {
  if (covariance.kind !== 'factor' || impact.kind !== 'factor' || impact.rank > 0) {
    throw new Error('This formulation needs a factor covariance and a diagonal impact.');
  }
  const program = new Program();
  const places = [...assets.keys()];
  const omega = impact.diagonal.map((value) => value / holdingPeriod);
  const weights = accounts.map(({ share, budget, riskAversion, expectedReturns, holdings, benchmark }) =>
    places.map((k) => {
      const [risk, own] = [riskAversion * covariance.diagonal[k], budget * omega[k]];
      const cost = -expectedReturns[k] - risk * benchmark[k] - own * holdings[k];
      return program.variable(accounts.length * share * (risk + own), accounts.length * share * cost);
    }),
  );
  accounts.forEach((account, v) => {
    const [y, scale] = [weights[v], accounts.length * account.share];
    for (const k of places) program.keep([[y[k], 1]], account.min[k], account.max[k]);
    for (const { indices, values, min, max } of byForm(account.constraints).linear) {
      program.keep(
        Array.from(indices, (k, at) => [y[k], values[at]]),
        min,
        max,
      );
    }
    for (let factor = 0; factor < covariance.rank; factor++) {
      const loading = (k: number) => covariance.loadings[k * covariance.rank + factor];
      const offset = places.reduce((sum, k) => sum + loading(k) * account.benchmark[k], 0);
      const exposure = program.variable(scale * account.riskAversion, 0);
      program.keep([...places.map((k): Terms[0] => [y[k], loading(k)]), [exposure, -1]], offset, offset);
    }
    const { maxTurnover = Infinity } = account.stated;
    if (maxTurnover === Infinity && account.kinks.length === 0) return;
    // An asset that cannot be sold needs no variable for its absolute trade.
    const sizes = places.map((k) => {
      const held = account.holdings[k];
      const cost = (scale * (assets[k].linearCost ?? 0)) / holdingPeriod;
      if (held === 0 && account.min[k] >= 0) return program.charge(y[k], cost);
      const size = program.variable(0, cost);
      for (const sign of [-1, 1])
        program.keep(
          [
            [y[k], sign],
            [size, -1],
          ],
          -Infinity,
          sign * held,
        );
      return size;
    });
    program.keep(
      sizes.map((size) => [size, 0.5]),
      -Infinity,
      maxTurnover,
    );
  });
  for (const k of places) {
    const held = accounts.reduce((sum, { share, holdings }) => sum + share * holdings[k], 0);
    const pooled = program.variable(accounts.length * totalBudget * omega[k], 0);
    program.keep([...accounts.map(({ share }, v): Terms[0] => [weights[v][k], share]), [pooled, -1]], held, held);
  }
  return program.toArguments();
}

/** Everything but the solve itself, which is all that the benchmark times. */
export function prepareClarabel(model: Model, timeLimit: number) {
  const clarabel = createRequire(import.meta.url)(BUILD);
  const program = formulate(model);
  return () => {
    const { x, status } = clarabel.solve(...program, JSON.stringify({ ...SETTINGS, time_limit: timeLimit }));
    if (!x) throw new Error(`Clarabel gave no answer: ${status}.`);
    return {
      weights: new Float64Array(x.slice(0, model.accounts.length * model.assets.length)),
      status: String(status),
    };
  };
}
