// Benchmarks and models: weights that accounts aim at, and that nobody owns.
import { sum, sumOf } from '../../collections.ts';
import { addModel, updateModel } from '../../editing/models.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import type { Portfolio, Positions } from '../datasets/dataset.ts';
import type { Join, Sourced } from './join.ts';
import { linesOf, totalsByAsset, valueOf } from './lines.ts';

/** Weights that were rounded for print add up to 100% within this. */
const ROUNDING = 0.005;

function weightsOf(join: Join, portfolio: Portfolio, dataset: Sourced<Positions>): Record<string, number> {
  const lines = linesOf(join, portfolio, dataset);
  const total = sumOf(lines, (line) => valueOf(join, line, dataset.file)) || 1;
  return totalsByAsset(lines, (line) => line.weight ?? valueOf(join, line, dataset.file) / total);
}

/** A benchmark that names no account is every account's. */
export function joinBenchmarks(join: Join, dataset: Sourced<Positions>): void {
  const { file, portfolios } = dataset;
  const strangers: string[] = [];
  let count = 0;
  for (const portfolio of portfolios) {
    const named = join.findAccount(portfolio.account, portfolio.name, portfolio.alias);
    if (portfolio.account !== undefined && !named) strangers.push(portfolio.account);
    const benchmark = weightsOf(join, portfolio, dataset);
    const total = sum(Object.values(benchmark));
    const followers = portfolio.account === undefined ? join.accounts : named ? [named] : [];
    if (followers.length > 0 && Math.abs(total - 1) > ROUNDING)
      join.remarks.warnings.push(
        `${file}: the benchmark's assets in this market add up to ${formatPercent(total, 1)}; the rest counts as cash.`,
      );
    for (const account of followers) join.put({ ...account, benchmark });
    count += followers.length;
  }
  if (strangers.length > 0)
    join.remarks.warnings.push(`${file} has benchmarks for accounts that this scenario lacks: ${listSome(strangers)}.`);
  if (count === 0)
    throw new InputError(`No account follows the benchmark in ${file}. Add the accounts first, or choose one for it.`);
  join.changes.push(`A benchmark for ${formatCount(count, 'account')}, from ${file}.`);
}

/** A model of a known name gets the new weights, and so do its accounts. `done` has the file that gave each model. */
export function joinModels(join: Join, dataset: Sourced<Positions>, done: Map<string, string>): void {
  const { file } = dataset;
  for (const portfolio of dataset.portfolios) {
    const known = join.findModel(portfolio.account);
    const name = known?.name ?? (portfolio.account || 'Model');
    if (done.has(name))
      throw new InputError(`Both ${done.get(name)} and ${file} give the model ${quote(name)}. Remove or rename one.`);
    done.set(name, file);
    const weights = weightsOf(join, portfolio, dataset);
    const total = sum(Object.values(weights));
    const statedCash = sumOf(portfolio.positions, ({ cash, weight = 0 }) => (cash ? weight : 0));
    if (Math.abs(total + statedCash - 1) > ROUNDING) {
      const rest = total < 1 ? '; its accounts will hold the rest in cash' : '';
      join.remarks.warnings.push(`${file}: the assets of ${quote(name)} add up to ${formatPercent(total, 1)}${rest}.`);
    }
    join.edit((scenario) =>
      known ? updateModel(scenario, name, (model) => ({ ...model, weights })) : addModel(scenario, { name, weights }),
    );
    const assets = formatCount(Object.keys(weights).length, 'asset');
    const followers = formatCount(join.accounts.filter(({ model }) => model === name).length, 'account');
    join.changes.push(
      known
        ? `New weights of ${assets} for the model ${quote(name)} and its ${followers}, from ${file}.`
        : `A new model ${quote(name)} of ${assets}, from ${file}.`,
    );
  }
}
