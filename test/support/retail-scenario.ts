import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import { Random } from './seeded.ts';

/** Index accounts of $10,000 to $300,000 that hold a few names and some cash, with a minimum trade of $250. */
export function retailScenario(
  seed: number,
  accountCount: number,
  assetCount: number,
  { costs = false } = {},
): Scenario {
  const random = new Random(seed);
  const assets = Array.from({ length: assetCount }, (_, k) => ({
    id: `S${k}`,
    price: Math.round(100 * Math.exp(random.uniform(2.5, 6))) / 100,
    linearCost: costs ? random.uniform(2e-4, 1e-3) : 0,
  }));
  const sizes = assets.map(() => Math.exp(random.normal()));
  const total = sizes.reduce((sum, size) => sum + size);
  const benchmark = Object.fromEntries(assets.map(({ id }, k) => [id, sizes[k] / total]));
  const accounts = Array.from({ length: accountCount }, (_, v): Account => {
    const value = 1e4 * 30 ** random.uniform();
    const held = random.shuffled(assets).slice(0, 6);
    return {
      id: `A${v}`,
      positions: Object.fromEntries(held.map(({ id, price }) => [id, Math.floor(value / held.length / price)])),
      cash: Math.round(value * random.pick([0.01, 0.2, 1])),
      objective: 'track',
      riskAversion: random.integer(30, 150),
      benchmark,
      invested: { min: 0.99, max: 1 },
    };
  });
  const covariance = {
    loadings: assets.map(() => [random.uniform(0.08, 0.22), ...random.normals(3, 0.06)]),
    diagonal: assets.map(() => random.uniform(0.1, 0.35) ** 2),
  };
  const expectedReturns = assets.map(() => random.uniform(0.04, 0.1));
  const market = { assets, expectedReturns, covariance, impact: { diagonal: assets.map(() => 1e-10) } };
  return { format: 'equipoise-scenario', version: 1, market, accounts, trading: { minimumTrade: 250 } };
}
