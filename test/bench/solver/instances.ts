import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { randomScenario, type Feature } from '../../support/random-scenario.ts';
import { retailScenario } from '../../support/retail-scenario.ts';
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
  risk: ['benchmarks', 'cash', 'tagLimits', 'trackingCap', 'activeWeights', 'relativeLimits', 'cashReturn'],
  blocks: ['zeroImpact', 'blocks'],
  participation: ['participation'],
};

export interface Instance {
  accounts: number;
  assets: number;
  features?: string[];
  seed?: number;
}

/** The reference generator works on real prices, and needs Python with numpy. */
export const hasRealData = hasShared && spawnSync('python3', ['-c', 'import numpy']).status === 0;

function standIn({ accounts, assets, features = [], seed = 1 }: Instance) {
  if (features.includes('retail')) return retailScenario(seed, accounts, assets, { costs: features.includes('costs') });
  return randomScenario(seed, accounts, assets, ['holdings', 'bounds', ...features.flatMap((each) => STAND_INS[each])]);
}

export function writeInstance(instance: Instance, path: string) {
  if (!hasRealData) return writeFileSync(path, JSON.stringify(standIn(instance)));
  const { accounts, assets, features = [], seed = 1 } = instance;
  const flags = features.includes('dense') ? ['--factors', '0'] : ['--with', features.join()];
  const file = openSync(path, 'w');
  const words = [sharedPath('make-scenario'), String(accounts), String(assets), '--seed', String(seed), ...flags];
  const { status } = spawnSync('python3', words, { stdio: ['ignore', file, 'inherit'] });
  closeSync(file);
  if (status !== 0) throw new Error(`make-scenario ended with ${status}.`);
}
