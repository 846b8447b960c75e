// Benchmarks and models: weights that accounts aim at, and that nobody owns.
import { sum, sumOf } from '../../collections.ts';
import { addModel, updateModel } from '../../editing/models.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import { DEFAULT_RISK_AVERSION, type Account } from '../../scenario/scenario.ts';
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

/**
 * Against a benchmark, risk aversion weighs tracking error, of which clients accept far less than of risk. At the usual
 * figure a 60/40 account would go wholly into stocks; at this one it moves by some 5 points.
 */
const BENCHMARK_RISK_AVERSION = 40;

/** Whether the account gets its first benchmark while nothing has chosen its risk aversion. */
function needsAversion(join: Join, { id, benchmark, mandate, riskAversion }: Account): boolean {
  return !benchmark && !mandate && riskAversion === DEFAULT_RISK_AVERSION && !join.given.riskAversion.has(id);
}

/** A benchmark that names no account is every account's. */
export function joinBenchmarks(join: Join, dataset: Sourced<Positions>): void {
  const { file, portfolios } = dataset;
  const strangers: string[] = [];
  const raised: string[] = [];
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
    for (const account of followers) {
      const isRaised = needsAversion(join, account);
      join.put({ ...account, benchmark, ...(isRaised && { riskAversion: BENCHMARK_RISK_AVERSION }) });
      if (!isRaised) continue;
      raised.push(account.id);
      join.given.riskAversion.add(account.id);
    }
    count += followers.length;
  }
  if (strangers.length > 0)
    join.remarks.warnings.push(`${file} has benchmarks for accounts that this scenario lacks: ${listSome(strangers)}.`);
  if (count === 0)
    throw new InputError(`No account follows the benchmark in ${file}. Add the accounts first, or choose one for it.`);
  join.changes.push(`A benchmark for ${formatCount(count, 'account')}, from ${file}.`);
  if (raised.length > 0)
    join.changes.push(
      `A risk aversion of ${BENCHMARK_RISK_AVERSION}, to stay near the benchmark, for ${listSome(raised)}.`,
    );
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
