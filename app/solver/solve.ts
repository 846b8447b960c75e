import type { ConvergencePoint } from '../nested/diagnostics.ts';
import { Monitor } from '../nested/monitor.ts';
import { resolveSettings, type Settings } from '../nested/settings.ts';
import { blockConflicts, findConflicts } from './infeasibility/find.ts';
import { buildGame, type Game } from './game/game.ts';
import { assessMonotonicity } from './game/monotonicity.ts';
import { buildModel } from '../scenario/model.ts';
import type { Conflict, Mode, Outcome } from '../run/outcome.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Threads } from '../threads.ts';
import { toPart, type Part } from './part.ts';
import { solveShared } from './shared-solve.ts';
import { fallBack, search, type Found, type SearchOptions } from './selection/search.ts';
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
  /** To share the accounts between. Without them the solve uses the caller's thread alone. */
  threads?: Threads;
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

/** Solves on this thread. `hasNoPoint`: a search has already found none. */
async function solveAlone(
  scenario: Scenario,
  mode: Mode,
  options: SearchOptions,
  hasNoPoint: boolean,
): Promise<Part | Conflict[]> {
  const game = buildGame(buildModel(scenario), mode);
  const monotonicity = assessMonotonicity(game);
  const found =
    (hasNoPoint ? undefined : search(game, monotonicity, options)) ?? (await explainFailure(scenario, game));
  return Array.isArray(found) ? found : toPart(game, monotonicity, found, options.monitor, options.settings);
}

/** Solves a valid scenario. Whatever the mathematics yields is an outcome; `solved` comes only with its certificate. */
export async function solveScenario(scenario: Scenario, options: SolveOptions = {}): Promise<Outcome> {
  const { mode = 'equilibrium', warmStart, threads } = options;
  const settings = resolveSettings(scenario.solver, options.settings);
  const monitor = new Monitor(settings, options.onProgress);
  const searching = { settings, monitor, warmStart };
  const early = mode === 'independent' ? undefined : blockConflicts(scenario);
  const shared = early ?? (threads ? await solveShared(scenario, mode, threads, searching) : 'unshared');
  const end = typeof shared === 'string' ? await solveAlone(scenario, mode, searching, shared === 'noPoint') : shared;
  if (Array.isArray(end)) return { status: 'infeasible', mode, conflicts: end, warnings: [], seconds: monitor.seconds };
  const { observations, ...found } = end;
  return { ...found, warnings: solveWarnings(scenario, found, observations, settings), seconds: monitor.seconds };
}
