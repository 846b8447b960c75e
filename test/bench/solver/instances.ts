import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { randomScenario, type Feature } from '../../support/random-scenario.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

/** The nearest thing to each of the reference generator's features, and to its dense covariance. */
const STAND_INS: Record<string, Feature[]> = {
  sectors: ['limits'],
  costs: ['costs'],
  turnover: ['turnover'],
  views: ['ownReturns', 'ownImpact'],
  firm: ['firmLimits'],
  twins: ['twins'],
  dense: ['denseRisk'],
};

export interface Instance {
  accounts: number;
  assets: number;
  features?: string[];
  seed?: number;
}

/** The reference generator works on real prices, and needs Python with numpy. */
export const hasRealData = hasShared && spawnSync('python3', ['-c', 'import numpy']).status === 0;

export function writeInstance({ accounts, assets, features = [], seed = 1 }: Instance, path: string) {
  if (!hasRealData) {
    const chosen: Feature[] = ['holdings', 'bounds', ...features.flatMap((feature) => STAND_INS[feature])];
    return writeFileSync(path, JSON.stringify(randomScenario(seed, accounts, assets, chosen)));
  }
  const flags = features.includes('dense') ? ['--factors', '0'] : ['--with', features.join()];
  const file = openSync(path, 'w');
  const words = [sharedPath('make-scenario'), String(accounts), String(assets), '--seed', String(seed), ...flags];
  const { status } = spawnSync('python3', words, { stdio: ['ignore', file, 'inherit'] });
  closeSync(file);
  if (status !== 0) throw new Error(`make-scenario ended with ${status}.`);
}
