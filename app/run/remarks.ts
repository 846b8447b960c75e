// Answers that are right, but that a manager would want to look at twice.
import { sum } from '../collections.ts';
import { formatPercent } from '../format.ts';
import { clamp } from '../linalg/vector.ts';
import { listSome } from '../lists.ts';
import { accountSlice, type AccountModel, type Model } from '../scenario/model.ts';

/** A position is extreme at this many times an equal weight, within these bounds, and this far above its benchmark's. */
const CONCENTRATION = { equalWeights: 4, least: 0.25, most: 0.8, aboveBenchmark: 0.15 };
/** The share of an account that is sold to buy something else. */
const MOST_TURNOVER = 2 / 3;
/** A 130/30 book is ordinary. */
const LEVERAGE = { gross: 1.75, net: 1.25 };
const BENCHMARK_SLACK = 0.05;
/** So that a figure which stands at one of these marks is not over it by rounding. */
const ROUNDING = 1e-6;

interface Remark {
  /** How extreme the account is and in what words, if it is. */
  find: (account: AccountModel, weights: Float64Array, model: Model) => { size: number; words: string } | undefined;
  sentence: (accounts: string) => string;
}

const percent = (fraction: number): string => formatPercent(fraction, 0);

const concentration: Remark = {
  find({ benchmark }, weights, { assets }) {
    const { equalWeights, least, most, aboveBenchmark } = CONCENTRATION;
    if (assets.length < 3) return undefined;
    let [size, largest] = [clamp(equalWeights / assets.length, least, most) + ROUNDING, -1];
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] > size && weights[k] > benchmark[k] + aboveBenchmark) [size, largest] = [weights[k], k];
    }
    return largest < 0 ? undefined : { size, words: `${percent(size)} in ${assets[largest].id}` };
  },
  sentence: (accounts) =>
    `Highly concentrated: ${accounts}. A maximum weight, a higher risk aversion or steadier expected returns would spread it.`,
};

const turnover: Remark = {
  find({ holdings }, weights) {
    let [bought, sold] = [0, 0];
    for (let k = 0; k < weights.length; k++) {
      bought += Math.max(weights[k] - holdings[k], 0);
      sold += Math.max(holdings[k] - weights[k], 0);
    }
    const size = Math.min(bought, sold);
    return size > MOST_TURNOVER + ROUNDING ? { size, words: `${percent(size)} replaced` } : undefined;
  },
  sentence: (accounts) => `Very high turnover: ${accounts}. Check the trading costs, or set a turnover cap.`,
};

const leverage: Remark = {
  find(_, weights) {
    let [long, short] = [0, 0];
    for (let k = 0; k < weights.length; k++) {
      long += Math.max(weights[k], 0);
      short += Math.max(-weights[k], 0);
    }
    const isHigh = long + short > LEVERAGE.gross + ROUNDING || long - short > LEVERAGE.net + ROUNDING;
    return isHigh ? { size: long + short, words: `${percent(long)} long, ${percent(short)} short` } : undefined;
  },
  sentence: (accounts) => `High leverage: ${accounts}. Check the cost of borrowing, or cap the gross exposure.`,
};

const benchmarkTotal: Remark = {
  find({ benchmark, invested }) {
    const total = sum(benchmark);
    // An account that may hold no more than its benchmark does means to keep the rest in cash.
    const size = Math.min(Math.abs(total - 1), Math.abs(total - invested.max));
    return total !== 0 && size > BENCHMARK_SLACK + ROUNDING ? { size, words: percent(total) } : undefined;
  },
  sentence: (accounts) =>
    `The benchmark adds up to far from 100%: ${accounts}. The difference counts as cash, so check its unit, and ` +
    'whether some of its assets are missing from the market.',
};

const REMARKS = [concentration, turnover, leverage, benchmarkTotal];

/** An account that draws the remark numbered `kind`. */
export interface Extreme {
  kind: number;
  size: number;
  name: string;
}

export function findExtremes(model: Model, weights: Float64Array): Extreme[] {
  return REMARKS.flatMap(({ find }, kind) =>
    model.accounts.flatMap((account, v) => {
      const found = account.idle ? undefined : find(account, accountSlice(model, weights, v), model);
      return found ? { kind, size: found.size, name: `${account.id} (${found.words})` } : [];
    }),
  );
}

/** One sentence for each kind, which names the most extreme accounts first. */
export function remarkOn(extremes: Extreme[]): string[] {
  return REMARKS.flatMap(({ sentence }, kind) => {
    const found = extremes.filter((extreme) => extreme.kind === kind).sort((a, b) => b.size - a.size);
    return found.length === 0
      ? []
      : sentence(
          listSome(
            found.map(({ name }) => name),
            3,
          ),
        );
  });
}
