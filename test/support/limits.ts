import fc from 'fast-check';
import { loadLinearSolver } from '../../app/linalg/linear-program.ts';
import { findConflicts } from '../../app/solver/infeasibility/find.ts';
import { buildModel } from '../../app/scenario/model.ts';
import { byForm } from '../../app/terms/forms.ts';

export function scenarioOf(size, accounts, rest = {}) {
  const assets = Array.from({ length: size }, (_, k) => ({ id: `S${k}`, tags: { sector: 'ABC'[k % 3] } }));
  const diagonal = assets.map(() => 0.04);
  return {
    format: 'equipoise-scenario',
    version: 1,
    market: { assets, expectedReturns: diagonal, covariance: { diagonal }, impact: { diagonal } },
    accounts: accounts.map((account, v) => ({ id: `A${v}`, budget: 1e6, riskAversion: 1, ...account })),
    ...rest,
  } as any;
}

export const conflictsOf = (scenario) => findConflicts(scenario, buildModel(scenario));

const FAR = 1e4;

/** The object and key at which a conflicting limit stands in the scenario. */
function placeOf(scenario, { source, side, account }) {
  if (source.kind === 'firmLimits') return [scenario.firmLimits[source.index], side];
  const owner = scenario.accounts.find(({ id }) => id === account);
  if (source.kind === 'invested') return [(owner.invested ??= {}), side];
  if (source.kind === 'bounds') return [owner.bounds[source.asset], side];
  return 'index' in source ? [owner[source.kind][source.index], side] : [owner, source.kind];
}

export function withValue(scenario, limit, value) {
  const copy = JSON.parse(JSON.stringify(scenario));
  const [place, key] = placeOf(copy, limit);
  place[key] = value;
  return copy;
}

/** The scenario with no limits but these. A deleted bound falls back on the account's own only if that is looser. */
export function keepOnly(scenario, limits) {
  const copy = JSON.parse(JSON.stringify(scenario));
  const open = (range) => (delete range.min, delete range.max);
  copy.firmLimits?.forEach(open);
  for (const account of copy.accounts) {
    const [low, high] = [account.minWeight ?? 0, account.maxWeight ?? 1];
    for (const bound of Object.values<any>(account.bounds ?? {})) {
      bound.min = bound.min < low ? -FAR : undefined;
      bound.max = bound.max > high ? FAR : undefined;
    }
    [...(account.limits ?? []), ...(account.tagLimits ?? [])].forEach(open);
    Object.assign(account, { minWeight: -FAR, maxWeight: FAR, invested: { min: -FAR, max: FAR } });
    delete account.maxTurnover;
  }
  return limits.reduce((result, limit) => withValue(result, limit, limit.value), copy);
}

/** GLPK on all weights and absolute trades at once: nothing in common with the code under test. */
export async function isFeasible(scenario) {
  const model = buildModel(scenario);
  const size = model.assets.length;
  // An account's weights, then their distances from the centre of each cap.
  const blocks = 1 + Math.max(...model.accounts.map(({ constraints }) => byForm(constraints).l1.length));
  const row = (entries, min, max) => ({
    indices: Int32Array.from(entries, ([j]) => j),
    values: Float64Array.from(entries, ([, value]) => value),
    min,
    max,
  });
  const entriesOf = (source, v, scale = 1) =>
    Array.from<number, number[]>(source.indices, (k, j) => [blocks * size * v + k, scale * source.values[j]]);
  const rows = model.accounts.flatMap((account, v) => {
    const y = blocks * size * v;
    const { linear, l1 } = byForm(account.constraints);
    const distances = l1.flatMap(({ centre, scale, max }, c) => {
      const t = y + (c + 1) * size;
      const total = row(
        [...centre].map((_, k) => [t + k, scale]),
        -Infinity,
        max,
      );
      const sizes = [...centre].flatMap((at, k) =>
        [1, -1].map((sign) =>
          row(
            [
              [t + k, 1],
              [y + k, sign],
            ],
            sign * at,
            Infinity,
          ),
        ),
      );
      return [...sizes, total];
    });
    return [...linear.map((own) => row(entriesOf(own, v), own.min, own.max)), ...distances];
  });
  for (const firm of model.firmRows) {
    const entries = model.accounts.flatMap((account, v) => entriesOf(firm, v, account.share));
    rows.push(row(entries, firm.min / model.totalBudget, firm.max / model.totalBudget));
  }
  const side = (key, trade) =>
    Float64Array.from(
      model.accounts.flatMap((account) => [...account[key], ...Array((blocks - 1) * size).fill(trade)]),
    );
  const min = side('min', 0);
  const solve = await loadLinearSolver();
  return solve({ cost: min.map(() => 0), min, max: side('max', Infinity), rows }).status === 'optimal';
}

// Values on a coarse grid make exactly tight limits common, and keep real conflicts far above GLPK's tolerance.
const grid = (min, max) => fc.integer({ min: 20 * min, max: 20 * max }).map((steps) => steps / 20);
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
export const SIZE = 6;
const byAsset = (value, minKeys = 0) =>
  fc.dictionary(
    fc.nat(SIZE - 1).map((k) => `S${k}`),
    value,
    { minKeys, maxKeys: 4, noNullPrototype: true },
  );
const range = (low, high) => some({ min: grid(-0.1, low), max: grid(high, 1) });
const weights = byAsset(fc.constantFrom(1, 1, 1, -1, 0.5, 2), 1);

export const randomAccount = some({
  budget: fc.constantFrom(1e6, 2e6, 5e6),
  holdings: byAsset(grid(0, 0.5)),
  minWeight: grid(-0.2, 0.1),
  maxWeight: grid(0.15, 0.7),
  bounds: byAsset(range(0.3, 0)),
  invested: some({ min: grid(0.5, 1), max: grid(0.9, 1.3) }),
  limits: fc.array(
    fc.tuple(weights, range(0.5, 0.1)).map(([weights, sides]) => ({ weights, ...sides })),
    { maxLength: 3 },
  ),
  tagLimits: fc.array(
    fc
      .tuple(fc.constantFrom(undefined, 'A', 'B'), range(0.35, 0.25))
      .map(([value, sides]) => ({ tag: 'sector', value, ...sides })),
    { maxLength: 2 },
  ),
  maxTurnover: grid(0.1, 0.8),
});

export const randomFirmLimit = fc.tuple(weights, range(0.6, 0)).map(([weights, sides]) => ({ weights, ...sides }));
