import { InputError } from '../errors.ts';
import type { Allocation } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { solveScenario, type SolveOptions } from '../solver/solve.ts';

/**
 * Solves a problem that an analysis of `run` needs, under the run's tolerance and limits. The method is always the
 * accelerated one, since the classic one would keep every view of its runs waiting.
 */
export async function solveVariant(run: Run, scenario: Scenario, options: SolveOptions = {}): Promise<Allocation> {
  const settings = { ...run.summary.settings, method: 'accelerated' as const };
  const outcome = await solveScenario(scenario, { settings, ...options });
  if (outcome.status !== 'infeasible') return outcome;
  const causes = outcome.conflicts.map(({ message }) => message).join(' ');
  throw new InputError(`This analysis needs weights that keep every limit, and there are none. ${causes}`);
}
