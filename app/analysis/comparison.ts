import { pooledHoldings, pooledWeights } from '../scenario/measures.ts';
import { accountSlice } from '../scenario/model.ts';
import type { Run } from '../run/run.ts';
import { distinctRunLabels } from '../run/run-label.ts';
import { currencyOf } from '../scenario/scenario.ts';
import type { ByRun, ComparedAccount, ComparedAsset, ComparisonFigures } from './comparison-figures.ts';
import { compareInputs, matchById } from './comparison-inputs.ts';
import { describeComparison, type ComparisonWords } from './comparison-words.ts';
import { hasBenchmark, NEGLIGIBLE_WEIGHT, pooledBenchmark, valueWeights, type Figures } from './figures.ts';
import { allocationName } from './wording.ts';

export type RunComparison = ComparisonFigures & ComparisonWords;

/** One run's side of a comparison of weights. */
interface Portfolio {
  weights: Float64Array;
  holdings: Float64Array;
  benchmark?: Float64Array;
  budget: number;
}

type AssetMatches = Map<string, ByRun<number>>;

const matchAssets = (runs: Run[]): AssetMatches => matchById(runs.map((run) => run.model.assets));

/** The change from the first run. What a run lacks, it holds and trades none of. */
export function changeFromFirst(values: ByRun<number>, run: number): number {
  return (values[run] ?? 0) - (values[0] ?? 0);
}

function compareAssets(matches: AssetMatches, portfolios: ByRun<Portfolio>): ComparedAsset[] {
  const assets = [...matches].flatMap(([id, positions]) => {
    const read = (pick: (portfolio: Portfolio, k: number) => number | undefined): ByRun<number> =>
      portfolios.map((portfolio, run) =>
        portfolio && positions[run] !== undefined ? pick(portfolio, positions[run]) : undefined,
      );
    const sizes = read(
      ({ weights, holdings, benchmark }, k) =>
        Math.abs(weights[k]) + Math.abs(holdings[k]) + Math.abs(benchmark?.[k] ?? 0),
    );
    if (sizes.every((size = 0) => size < NEGLIGIBLE_WEIGHT)) return [];
    const trades = read(({ weights, holdings, budget }, k) => budget * (weights[k] - holdings[k]));
    const active = read(({ weights, benchmark }, k) => benchmark && weights[k] - benchmark[k]);
    return [{ id, weights: read(({ weights }, k) => weights[k]), active, trades }];
  });
  const largestChange = ({ weights }: ComparedAsset): number =>
    Math.max(...weights.map((_, run) => Math.abs(changeFromFirst(weights, run))));
  return assets.sort((a, b) => largestChange(b) - largestChange(a));
}

/** Half the sum of the absolute differences, cash included: 0 for the same weights, and 1 for none in common. */
function distance(matches: AssetMatches, first: Float64Array, other: Float64Array, run: number): number {
  let [absolute, net] = [0, 0];
  for (const positions of matches.values()) {
    const [before, after] = [positions[0], positions[run]];
    const change = (after === undefined ? 0 : other[after]) - (before === undefined ? 0 : first[before]);
    absolute += Math.abs(change);
    net += change;
  }
  return (absolute + Math.abs(net)) / 2;
}

function ownPortfolio({ model, allocation }: Run, v: number): Portfolio {
  const { holdings, budget } = model.accounts[v];
  const benchmark = hasBenchmark(model.accounts[v]) ? model.accounts[v].benchmark : undefined;
  return { weights: accountSlice(model, allocation.weights, v), holdings, benchmark, budget };
}

function pooledPortfolio({ model, allocation }: Run): Portfolio {
  const holdings = pooledHoldings(model);
  const benchmark = model.accounts.every(hasBenchmark) ? pooledBenchmark(model) : undefined;
  return { weights: pooledWeights(model, allocation.weights), holdings, benchmark, budget: model.totalBudget };
}

function compareAccounts(runs: Run[], figures: Figures[][], matches: AssetMatches): ComparedAccount[] {
  return [...matchById(runs.map((run) => run.model.accounts))].map(([id, positions]) => {
    const weights = positions.map((v, run) => (v === undefined ? undefined : ownPortfolio(runs[run], v).weights));
    return {
      id,
      figures: positions.map((v, run) => (v === undefined ? undefined : figures[run][v])),
      hasBenchmark: positions.map((v, run) =>
        v === undefined ? undefined : hasBenchmark(runs[run].model.accounts[v]),
      ),
      moved: weights.map((own, run) => own && weights[0] && distance(matches, weights[0], own, run)),
    };
  });
}

/** Two or more runs, from any scenarios. Each is valued under its own estimates. */
export function compareRuns(runs: Run[]): RunComparison {
  const labels = distinctRunLabels(runs.map((run) => run.summary));
  const valuations = runs.map(({ model, allocation }) => valueWeights(model, allocation.weights));
  const matches = matchAssets(runs);
  const figures = {
    runs: runs.map(({ summary, scenario, model, allocation }, at) => ({
      summary,
      label: labels[at],
      name: allocationName(allocation),
      currency: currencyOf(scenario),
      budget: model.totalBudget,
      hypothetical: model.accounts.every(({ shares }) => !shares),
      hasBenchmark: model.accounts.every(hasBenchmark),
      firm: valuations[at].firm,
    })),
    inputs: compareInputs(runs),
    assets: compareAssets(matches, runs.map(pooledPortfolio)),
    accounts: compareAccounts(
      runs,
      valuations.map(({ accounts }) => accounts),
      matches,
    ),
  };
  return { ...figures, ...describeComparison(figures) };
}

/** One account's weights and trades in each run, as `RunComparison.assets` has the firm's. */
export function compareAccount(runs: Run[], id: string): ComparedAsset[] {
  const portfolios = runs.map((run) => {
    const v = run.model.accounts.findIndex((account) => account.id === id);
    return v < 0 ? undefined : ownPortfolio(run, v);
  });
  return compareAssets(matchAssets(runs), portfolios);
}
