import type { Allocation, Mode } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import { currencyOf } from '../scenario/scenario.ts';
import type { ReportProgress } from '../progress.ts';
import { hasFirmLimits } from '../scenario/model.ts';
import { MODE_ORDER, valueModes, type ModeValuation } from './mode-figures.ts';
import { describeModes, type ModeWords } from './mode-words.ts';
import { solveVariant } from './variant.ts';

export interface ModeComparison extends ModeValuation, ModeWords {
  currency: string;
}

const known = new WeakMap<Run, ModeComparison>();

/** Independent, equilibrium and collective side by side. It solves the two modes that the run is not, once a run. */
export async function compareModes(run: Run, onProgress?: ReportProgress): Promise<ModeComparison> {
  const kept = known.get(run);
  if (kept) return kept;
  const allocationFor = async (mode: Mode): Promise<Allocation> => {
    if (mode === run.allocation.mode) return run.allocation;
    onProgress?.({
      message: `Solving for the ${mode} weights`,
      fraction: MODE_ORDER.indexOf(mode) / MODE_ORDER.length,
    });
    return solveVariant(run, run.scenario, { mode });
  };
  const valuation = valueModes(run.model, {
    independent: await allocationFor('independent'),
    equilibrium: await allocationFor('equilibrium'),
    collective: await allocationFor('collective'),
  });
  const currency = currencyOf(run.scenario);
  const comparison = { ...valuation, ...describeModes(valuation, currency, hasFirmLimits(run.model)), currency };
  known.set(run, comparison);
  return comparison;
}
