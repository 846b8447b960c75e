import { InputError } from '../errors.ts';
import { formatPercent } from '../format.ts';
import { multiply } from '../linalg/matrix.ts';
import { difference, dot, isZero } from '../linalg/vector.ts';
import { measureAccount, priceMoves } from '../scenario/measures.ts';
import { accountSlice, type AccountModel, type Model } from '../scenario/model.ts';
import type { Run } from '../run/run.ts';
import { currencyOf, type Account, type OtherHolding } from '../scenario/scenario.ts';
import { priceLimits, type PricedLimit } from './binding.ts';
import { exposuresByTag, type TagExposures } from './exposures.ts';
import { hasShorts, NEGLIGIBLE_WEIGHT, toFigures, type Figures } from './figures.ts';
import { accountTraits, headlineOf, type AccountOverview } from './overview.ts';
import { IDLE_WORDS, spellAmount, spellLongShort, spellPlain, valueName } from './wording.ts';

export interface Position {
  id: string;
  name?: string;
  before: number;
  after: number;
  benchmark: number;
  /** In currency; positive buys. */
  trade: number;
  /** Its part of the target's tracking error, or of its volatility without a benchmark. The parts add up to it. */
  risk: number;
  /** The side of the asset's weight range that the target stands on. A weight of zero is no news, and has none. */
  atBound?: 'min' | 'max';
}

/** One account of a run. It holds nothing of any other account, so a client's statement may print all of it. */
export interface AccountDetail extends AccountOverview, Pick<Account, 'number' | 'asOf' | 'model'> {
  headline: string;
  detail: string;
  currency: string;
  /** In currency, before `cashFlow`. */
  cash: number;
  otherHoldings: OtherHolding[];
  /** What it holds, will hold or is measured against; largest target first. */
  positions: Position[];
  exposures: TagExposures[];
  /** Costliest first. */
  binding: PricedLimit[];
}

export function accountIndex(model: Model, id: string): number {
  const v = model.accounts.findIndex((account) => account.id === id);
  if (v < 0) throw new InputError(`This run has no account “${id}”. Choose one of its accounts.`);
  return v;
}

/** Euler's split of `√(x'Σx)`, for the active weights `x`. */
function riskContributions(account: AccountModel, own: Float64Array): Float64Array {
  const active = difference(own, account.benchmark);
  const marginal = multiply(account.covariance, active);
  const variance = dot(active, marginal);
  return active.map((weight, k) => (variance > 0 ? (weight * marginal[k]) / Math.sqrt(variance) : 0));
}

function boundOf({ min, max, idle }: AccountModel, k: number, weight: number): Position['atBound'] {
  if (idle || Math.abs(weight) < NEGLIGIBLE_WEIGHT) return undefined;
  if (max[k] - weight < NEGLIGIBLE_WEIGHT) return 'max';
  return weight - min[k] < NEGLIGIBLE_WEIGHT ? 'min' : undefined;
}

function positionsOf(model: Model, account: AccountModel, own: Float64Array): Position[] {
  const risks = riskContributions(account, own);
  return model.assets
    .map(({ id, name }, k) => ({
      id,
      name,
      before: account.holdings[k],
      after: own[k],
      benchmark: account.benchmark[k],
      trade: account.budget * (own[k] - account.holdings[k]),
      risk: risks[k],
      atBound: boundOf(account, k, own[k]),
    }))
    .filter(({ before, after, benchmark }) => before !== 0 || benchmark !== 0 || Math.abs(after) >= NEGLIGIBLE_WEIGHT)
    .sort((a, b) => Math.abs(b.after) - Math.abs(a.after) || Math.abs(b.before) - Math.abs(a.before));
}

function describeValue({ budget, cashFlow, hypothetical }: AccountOverview, currency: string): string {
  const value = `Its ${valueName(hypothetical).toLowerCase()} is ${spellAmount(budget, currency)}`;
  if (cashFlow === 0) return value;
  return `${value} after a ${cashFlow > 0 ? 'deposit' : 'withdrawal'} of ${spellAmount(Math.abs(cashFlow), currency)}`;
}

function detailOf(overview: AccountOverview, { cashFlow = 0 }: Account, currency: string): string {
  const { riskAversion, after, idle } = overview;
  const value = describeValue(overview, currency);
  if (idle === 'insideBands') return `${value}. It was not rebalanced, so the certificate says nothing of its weights.`;
  if (idle) {
    const waiting = cashFlow ? ` Its ${cashFlow > 0 ? 'deposit was not invested' : 'withdrawal was not raised'}.` : '';
    return `${value}. It was not rebalanced or held to its limits, and the certificate does not cover it.${waiting}`;
  }
  const basis = ` The figures from before count the ${cashFlow > 0 ? 'deposit as cash' : 'withdrawal as borrowed'}.`;
  const cash = 1 - after.invested;
  const use = cash > 0 ? `leaves ${formatPercent(cash)} in cash` : `borrows ${formatPercent(-cash)}`;
  const target = Math.abs(cash) < NEGLIGIBLE_WEIGHT ? 'is fully invested' : use;
  const sides = hasShorts(after) ? `, at ${spellLongShort(after)}` : '';
  return `${value}, its risk aversion is ${spellPlain(riskAversion)}, and its target ${target}${sides}.${cashFlow ? basis : ''}`;
}

/** A caller that describes many accounts passes the run's price moves, which are costly to add up each time. */
export function describeAccount(
  run: Run,
  id: string,
  moveFor = priceMoves(run.model, run.allocation.weights),
): AccountDetail {
  const { model } = run;
  const v = accountIndex(model, id);
  const account = model.accounts[v];
  const stated = run.scenario.accounts[v];
  const own = accountSlice(model, run.allocation.weights, v);
  const priceMove = moveFor(v);
  const measure = (weights: Float64Array): Figures =>
    toFigures(model, account, weights, measureAccount(model, account, weights, priceMove));
  const overview = {
    ...accountTraits(run, v),
    before: measure(account.holdings),
    after: measure(own),
  };
  return {
    ...overview,
    headline: account.idle
      ? `${id} is ${IDLE_WORDS[account.idle].state}, and makes no trade.`
      : headlineOf(id, overview, !isZero(account.holdings)),
    detail: detailOf(overview, stated, currencyOf(run.scenario)),
    currency: currencyOf(run.scenario),
    number: stated.number,
    asOf: stated.asOf,
    model: stated.model,
    cash: account.cash - overview.cashFlow,
    otherHoldings: stated.otherHoldings ?? [],
    positions: positionsOf(model, account, own),
    exposures: exposuresByTag(
      model.assets,
      account.holdings,
      own,
      overview.hasBenchmark ? account.benchmark : undefined,
    ),
    binding: priceLimits(run, id).sort((a, b) => b.gainPerPoint - a.gainPerPoint),
  };
}
