// The yardstick for rounding, written without any of the product's code: a greedy pass on tracking variance.
import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { Run } from '../../app/run/run.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import type { TradeList } from '../../app/trading/trade-list.ts';

function denseOf({ dense, loadings, diagonal }: MatrixFile, size: number): number[][] {
  const common = (i: number, j: number) => loadings?.[i].reduce((sum, each, f) => sum + each * loadings[j][f], 0) ?? 0;
  const row = (i: number) =>
    Array.from({ length: size }, (_, j) => common(i, j) + (i === j ? (diagonal?.[i] ?? 0) : 0));
  return dense ?? Array.from({ length: size }, (_, i) => row(i));
}

/** Measures and rounds the accounts of a scenario in which all hold shares and cash, and all assets have prices. */
class PlainGreedy {
  private readonly scenario: Scenario;
  private readonly covariance: number[][];

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.covariance = denseOf(scenario.market.covariance, scenario.market.assets.length);
  }

  /** Of account `v` once it has traded these shares of each asset. */
  trackingError(v: number, orders: number[]): number {
    const { active, value } = this.activeValues(v, orders);
    const variance = this.times(active).reduce((sum, risk, k) => sum + risk * active[k], 0);
    return Math.sqrt(variance) / value;
  }

  /**
   * Repeatedly places the affordable order that cuts tracking variance most, until none does. A step opens an order of
   * the fewest whole shares that reach the minimum trade, changes one by a share, or takes one back. Given `weights`,
   * it starts from the trades towards them, rounded down, and first takes back any overspend.
   */
  orders(v: number, weights?: ArrayLike<number>): number[] {
    const { market, accounts, trading } = this.scenario;
    const { assets } = market;
    const held = assets.map(({ id }) => accounts[v].positions?.[id] ?? 0);
    const fewest = assets.map(({ price }) => Math.max(1, Math.ceil((trading?.minimumTrade ?? 0) / price!)));
    const { value } = this.activeValues(
      v,
      held.map(() => 0),
    );
    const orders = assets.map(({ price }, k) => {
      const shares = weights ? Math.max(-held[k], Math.floor((weights[k] * value) / price! - held[k])) : 0;
      return Math.abs(shares) < fewest[k] ? 0 : shares;
    });
    const costOf = (k: number, shares: number) =>
      assets[k].price! * (shares + (assets[k].linearCost ?? 0) * Math.abs(shares));
    const risk = this.times(this.activeValues(v, orders).active);
    let cash = orders.reduce((left, shares, k) => left - costOf(k, shares), accounts[v].cash ?? 0);
    for (;;) {
      let best = { k: -1, shares: 0, spent: 0, change: cash < 0 ? Infinity : -1e-9 };
      assets.forEach(({ price }, k) => {
        for (const side of [-1, 1]) {
          const next = orders[k] === 0 ? side * fewest[k] : orders[k] + side;
          const shares = Math.abs(next) < fewest[k] ? 0 : next;
          const amount = (shares - orders[k]) * price!;
          const spent = costOf(k, shares) - costOf(k, orders[k]);
          const change = amount * (2 * risk[k] + amount * this.covariance[k][k]);
          if (change < best.change && spent <= Math.max(0, cash) && held[k] + shares >= 0)
            best = { k, shares, spent, change };
        }
      });
      if (best.k < 0) return orders;
      const amount = (best.shares - orders[best.k]) * assets[best.k].price!;
      this.covariance[best.k].forEach((each, k) => (risk[k] += each * amount));
      orders[best.k] = best.shares;
      cash -= best.spent;
    }
  }

  private activeValues(v: number, orders: number[]) {
    const { assets } = this.scenario.market;
    const { positions = {}, cash = 0, benchmark = {} } = this.scenario.accounts[v];
    const value = assets.reduce((sum, { id, price }) => sum + (positions[id] ?? 0) * price!, cash);
    const active = assets.map(
      ({ id, price }, k) => ((positions[id] ?? 0) + orders[k]) * price! - value * (benchmark[id] ?? 0),
    );
    return { active, value };
  }

  private times(vector: number[]): number[] {
    return this.covariance.map((row) => row.reduce((sum, each, k) => sum + each * vector[k], 0));
  }
}

function weightsOf({ scenario, allocation }: Run, v: number): Float64Array {
  const size = scenario.market.assets.length;
  return allocation.weights.subarray(v * size, (v + 1) * size);
}

/** The run's scenario with each account's weights as its benchmark, so that tracking error is that of rounding alone. */
export function withRunAsBenchmark(run: Run): Scenario {
  const { market, accounts } = run.scenario;
  const benchmarkOf = (v: number) => Object.fromEntries(market.assets.map(({ id }, k) => [id, weightsOf(run, v)[k]]));
  return { ...run.scenario, accounts: accounts.map((account, v) => ({ ...account, benchmark: benchmarkOf(v) })) };
}

/**
 * Each account's tracking error against its benchmark in `scenario`: at the run's exact weights, after the list's
 * orders, and after the better of two greedy passes, one from the holdings and one from the run.
 */
export function trackingErrors(scenario: Scenario, run: Run, list: TradeList) {
  const plain = new PlainGreedy(scenario);
  const { assets } = scenario.market;
  return list.accounts.map(({ budget, trades }, v) => {
    const weights = weightsOf(run, v);
    const held = scenario.accounts[v].positions ?? {};
    const exact = assets.map(({ id, price }, k) => (weights[k] * budget) / price! - (held[id] ?? 0));
    const rounded = assets.map(() => 0);
    for (const { asset, shares } of trades) rounded[asset] = shares!;
    const passes = [plain.orders(v), plain.orders(v, weights)];
    return {
      exact: plain.trackingError(v, exact),
      rounded: plain.trackingError(v, rounded),
      greedy: Math.min(...passes.map((orders) => plain.trackingError(v, orders))),
    };
  });
}
