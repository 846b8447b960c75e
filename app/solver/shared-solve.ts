import { Monitor } from '../nested/monitor.ts';
import type { Settings } from '../nested/settings.ts';
import type { Mode } from '../run/outcome.ts';
import { buildModel, totalBudgetOf } from '../scenario/model.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { ALONE, seatsFor, Team, TeamBrokenUp, type Seat } from '../team.ts';
import { splitEvenly, type Job, type Threads } from '../threads.ts';
import { WarmStart } from './equilibrium/warm-start.ts';
import { buildGame } from './game/game.ts';
import { hasSymmetricImpact } from './game/lower-level.ts';
import { proveMonotonicity } from './game/monotonicity.ts';
import { joinParts, toPart, type Part } from './part.ts';
import { search, type SearchOptions } from './selection/search.ts';

/** One thread's accounts, in a scenario of their own. */
interface Share {
  scenario: Scenario;
  totalBudget: number;
  mode: Mode;
  seat: Seat;
}

/** `unshared`: the game needs all its accounts on one thread. */
type SharedEnd = Part | 'noPoint' | 'unshared';

function solveOwnShare({ scenario, totalBudget, mode, seat }: Share, options: SearchOptions): SharedEnd | Error {
  const { monitor, settings } = options;
  const team = (monitor.team = new Team(seat));
  try {
    const game = buildGame(buildModel(scenario, team, totalBudget), mode);
    const monotonicity = hasSymmetricImpact(game.model) && proveMonotonicity(game);
    if (!monotonicity) return 'unshared';
    const found = search(game, monotonicity, options);
    return found ? toPart(game, monotonicity, found, monitor, settings) : 'noPoint';
  } catch (error) {
    if (error instanceof TeamBrokenUp) return error;
    throw error;
  } finally {
    team.leave();
    monitor.team = ALONE;
  }
}

/** A thread keeps its part of the latest solve only. */
const lastSolve = new WarmStart();

export const solveShare: Job<Share & { settings: Settings; warm: boolean }, SharedEnd | Error> = {
  name: 'solve',
  run: ({ settings, warm, ...share }) =>
    solveOwnShare(share, { settings, monitor: new Monitor(settings), warmStart: warm ? lastSolve : undefined }),
};

/** The classic method and these two criteria work on all weights at once. */
function canShare({ selection = [] }: Scenario, { method }: Settings): boolean {
  return method !== 'classic' && selection.every(({ criterion }) => criterion !== 'custom' && criterion !== 'game');
}

/** Each thread builds, solves and certifies its own accounts, and they meet wherever something is pooled. */
export async function solveShared(
  scenario: Scenario,
  mode: Mode,
  threads: Threads,
  options: SearchOptions,
): Promise<SharedEnd> {
  const { settings, warmStart } = options;
  const { accounts, market } = scenario;
  const count = canShare(scenario, settings)
    ? await threads.enlist(accounts.length * market.assets.length, accounts.length)
    : 1;
  if (count === 1) return 'unshared';
  const [seats, totalBudget] = [seatsFor(count), totalBudgetOf(scenario)];
  const [own, ...others] = splitEvenly(accounts, count).map((part, thread): Share => {
    return { scenario: { ...scenario, accounts: part }, totalBudget, mode, seat: seats[thread] };
  });
  const running = others.map((share, at) =>
    threads.run(at + 1, solveShare, { ...share, settings, warm: Boolean(warmStart) }),
  );
  const here = async (): Promise<SharedEnd | Error> => solveOwnShare(own, options);
  // A thread that fails rejects, and its cause is then thrown in place of the others' report that it left.
  const ends = await Promise.all([here(), ...running]);
  const parts: Part[] = [];
  for (const end of ends) {
    if (end instanceof Error) throw end;
    if (typeof end !== 'string') parts.push(end);
  }
  return parts.length === count ? joinParts(parts) : (ends[0] as SharedEnd);
}
