import type { Scenario } from '../../../app/scenario/scenario.ts';
import { Random } from '../../support/seeded.ts';

const FACTORS = 20;
const SECTORS = 11;
const HOLDINGS = 60;

/** A synthetic desk with prices, volumes, scores and costs, in which every account spells out its own sector limits. */
export function largeDesk(accountCount: number, assetCount: number): Scenario {
  const random = new Random(1);
  const assets = Array.from({ length: assetCount }, (_, k) => ({
    id: `S${k + 1}`,
    price: random.integer(1_000, 30_000) / 100,
    linearCost: random.uniform(2e-4, 1e-3),
    tradedValue: random.uniform(1e8, 2e9),
    tags: { sector: `Sector ${(k % SECTORS) + 1}` },
    scores: { ESG: random.uniform() },
  }));
  const sectors = Array.from({ length: SECTORS }, (_, at) => ({
    name: assets[at].tags.sector,
    weights: Object.fromEntries(assets.filter((_, k) => k % SECTORS === at).map(({ id }) => [id, 1])),
    max: 0.2,
  }));
  const market = {
    assets,
    expectedReturns: assets.map(() => 0.07 + 0.02 * random.normal()),
    covariance: {
      loadings: assets.map(() => [random.uniform(0.1, 0.2), ...random.normals(FACTORS - 1, 0.025)]),
      diagonal: assets.map(() => random.uniform(0.02, 0.08)),
    },
    impact: { diagonal: assets.map(({ tradedValue }) => 0.03 / tradedValue) },
  };
  const accounts = Array.from({ length: accountCount }, (_, v) => {
    const held = random.shuffled(assets).slice(0, HOLDINGS);
    return {
      id: `Account ${v + 1}`,
      budget: random.integer(5, 100) * 1e5,
      riskAversion: random.integer(3, 12),
      maxWeight: 0.05,
      invested: { min: 0.98, max: 0.995 },
      holdings: Object.fromEntries(held.map(({ id }) => [id, 0.99 / HOLDINGS])),
      limits: sectors,
    };
  });
  return { format: 'equipoise-scenario', version: 1, name: 'Large desk', market, accounts };
}
