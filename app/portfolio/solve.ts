import { InputError } from '../errors.ts';
import type { ConvergencePoint } from '../vi/diagnostics.ts';
import { Monitor } from '../vi/monitor.ts';
import { resolveSettings, type Settings } from '../vi/settings.ts';
import { theoryBounds } from '../vi/theory.ts';
import { bindingLimits } from './binding.ts';
import { findConflicts } from './conflicts/find.ts';
import { buildGame } from './game/game.ts';
import { assessMonotonicity } from './game/monotonicity.ts';
import { buildModel, type Model } from './model.ts';
import type { Conflict, Mode, Outcome } from './outcome.ts';
import type { Scenario } from './scenario.ts';
import { selectionIsMonotone } from './selection.ts';
import { search } from './solver/search.ts';
import type { WarmStart } from './solver/warm-start.ts';
import { solveWarnings } from './warnings.ts';

export type { WarmStart };

export interface SolveOptions {
  mode?: Mode;
  /** These take the place of the scenario's own. */
  settings?: Partial<Settings>;
  onProgress?: (point: ConvergencePoint) => void;
  /** Read at the start and refreshed at the end, so that a related scenario solves sooner. */
  warmStart?: WarmStart;
}

export function createWarmStart(): WarmStart {
  return {};
}

async function explainInfeasibility(scenario: Scenario, model: Model, mode: Mode): Promise<Conflict[]> {
  const conflicts = await findConflicts(scenario, mode === 'independent' ? { ...model, firmRows: [] } : model);
  if (conflicts.length > 0) return conflicts;
  throw new InputError(
    'No weights were found that keep every limit, yet no set of limits conflicts by more than rounding. ' +
      'Give exactly tight limits a little room, and check for figures of extreme size.',
  );
}

/** Solves a valid scenario. Whatever the mathematics yields is an outcome; `solved` comes only with its certificate. */
export async function solveScenario(scenario: Scenario, options: SolveOptions = {}): Promise<Outcome> {
  const { mode = 'equilibrium', warmStart } = options;
  const settings = resolveSettings(scenario.solver, options.settings);
  const monitor = new Monitor(settings, options.onProgress);
  const model = buildModel(scenario);
  const game = buildGame(model, mode);
  const monotonicity = assessMonotonicity(game);

  const found = search(game, monotonicity, { settings, monitor, warmStart });
  if (!found) {
    const conflicts = await explainInfeasibility(scenario, model, mode);
    return { status: 'infeasible', mode, conflicts, warnings: [], seconds: monitor.seconds };
  }

  const { proof, uniqueness, stopReason, nearEquilibrium } = found;
  const assumptions = {
    upperMonotone: selectionIsMonotone(model),
    lowerMonotone: monotonicity.monotone,
    compact: true,
  };
  return {
    status: stopReason ? 'stopped' : 'solved',
    mode,
    weights: proof.weights,
    certificate: proof.certificate,
    binding: bindingLimits(scenario, game, proof),
    ...(nearEquilibrium && { nearEquilibrium }),
    ...(stopReason && { stopReason }),
    iterations: monitor.iterations,
    history: monitor.history,
    assumptions,
    bounds: theoryBounds(proof.constants, settings.tolerance),
    uniqueness,
    warnings: solveWarnings(scenario, game, found, assumptions, settings),
    seconds: monitor.seconds,
  };
}
