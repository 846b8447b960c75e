import type { ConvergencePoint } from '../nested/diagnostics.ts';
import { Monitor } from '../nested/monitor.ts';
import { resolveSettings, type Settings } from '../nested/settings.ts';
import { theoryBounds } from '../nested/theory.ts';
import { bindingLimits } from './binding.ts';
import { assertCostsAgree } from './certificate/costs.ts';
import { findConflicts } from './infeasibility/find.ts';
import { buildGame, type Game } from './game/game.ts';
import { assessMonotonicity } from './game/monotonicity.ts';
import { buildModel } from '../scenario/model.ts';
import type { Conflict, Mode, Outcome } from '../run/outcome.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { selectionIsMonotone } from './selection/criteria.ts';
import { fallBack, search, type Found } from './selection/search.ts';
import { WarmStart } from './equilibrium/warm-start.ts';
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
  return new WarmStart();
}

/** The conflicts that left the search without a point or, if there are none, some feasible point after all. */
async function explainFailure(scenario: Scenario, game: Game): Promise<Conflict[] | Found> {
  const firmRows = game.mode === 'independent' ? [] : game.model.firmRows;
  const blockCaps = game.blockCaps && game.model.blockCaps;
  const conflicts = await findConflicts(scenario, { ...game.model, firmRows, blockCaps });
  const found = conflicts.length > 0 ? conflicts : fallBack(game);
  if (found) return found;
  const message =
    'No weights were found that keep every limit, although no smaller set of limits was shown to conflict. ' +
    'Give tight limits a little room, the firm limits first, and check for figures of extreme size.';
  return [{ limits: firmRows.map(({ name }) => name), message, details: [] }];
}

/** Solves a valid scenario. Whatever the mathematics yields is an outcome; `solved` comes only with its certificate. */
export async function solveScenario(scenario: Scenario, options: SolveOptions = {}): Promise<Outcome> {
  const { mode = 'equilibrium', warmStart } = options;
  const settings = resolveSettings(scenario.solver, options.settings);
  const monitor = new Monitor(settings, options.onProgress);
  const model = buildModel(scenario);
  const game = buildGame(model, mode);
  const monotonicity = assessMonotonicity(game);

  const found = search(game, monotonicity, { settings, monitor, warmStart }) ?? (await explainFailure(scenario, game));
  if (Array.isArray(found))
    return { status: 'infeasible', mode, conflicts: found, warnings: [], seconds: monitor.seconds };

  const { proof, uniqueness, stopReason, nearEquilibrium } = found;
  assertCostsAgree(game, proof.weights);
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
    binding: bindingLimits(game, proof),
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
