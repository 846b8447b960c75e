// The portfolio problems and published frontiers of J. E. Beasley's OR-Library.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { dot, times } from '../../../support/oracle-model.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';
import { solveAndCheck } from './support.ts';

const RISK_AVERSIONS = [0.5, 2, 5, 10, 20, 50, 100, 300];

function readTable(name: string) {
  const lines = readFileSync(sharedPath('data', 'orlib', `${name}.txt`), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}

function readMarket(name: string) {
  const [[size], ...rest] = readTable(name);
  const assets = rest.slice(0, size);
  const covariance = assets.map(() => assets.map(() => 0));
  for (const [i, j, correlation] of rest.slice(size)) {
    covariance[i - 1][j - 1] = covariance[j - 1][i - 1] = correlation * assets[i - 1][1] * assets[j - 1][1];
  }
  return { means: assets.map(([mean]) => mean), covariance };
}

/** Accounts that cannot move the market, so each lies on the frontier by itself. */
async function frontierPoints(means: number[], covariance: number[][]) {
  const assets = means.map((_, k) => ({ id: `S${k}` }));
  const scenario: Scenario = {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets,
      expectedReturns: means,
      covariance: { dense: covariance },
      impact: { diagonal: means.map(() => 0) },
    },
    accounts: RISK_AVERSIONS.map((riskAversion) => ({ id: `${riskAversion}`, budget: 1e6, riskAversion })),
  };
  const { weights } = await solveAndCheck(scenario);
  return RISK_AVERSIONS.map((_, v) => {
    const own = [...weights.subarray(v * means.length, (v + 1) * means.length)];
    return { own, mean: dot(means, own), variance: dot(own, times(covariance, own)) };
  });
}

describe('accounts without impact', () => {
  it.skipIf(!hasShared).each([1, 2, 3, 4, 5])('land on the published frontier %i', async (number) => {
    const { means, covariance } = readMarket(`port${number}`);
    const frontier = readTable(`portef${number}`);
    for (const { mean, variance } of await frontierPoints(means, covariance)) {
      const below = Math.max(
        1,
        frontier.findIndex(([published]) => published <= mean),
      );
      const [[highMean, high], [lowMean, low]] = [frontier[below - 1], frontier[below]];
      const published = low + ((high - low) * (mean - lowMean)) / (highMean - lowMean);
      expect(Math.abs(variance / published - 1)).toBeLessThan(1e-4);
    }
  });

  it('land on the frontier of two assets, which has a closed form', async () => {
    const covariance = [
      [0.09, 0.01],
      [0.01, 0.04],
    ];
    for (const [v, { own }] of (await frontierPoints([0.1, 0.06], covariance)).entries()) {
      expect(own[0]).toBeCloseTo(Math.min(1, (0.04 / RISK_AVERSIONS[v] + 0.03) / 0.11), 6);
    }
  });
});
