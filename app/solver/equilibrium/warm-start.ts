import type { Game } from '../game/game.ts';
import type { Engine } from './engine.ts';
import type { Projector } from './projection.ts';

/** The solvers as a solve left them, with every account's factorisation. */
export interface Solvers {
  engine: Engine;
  projector?: Projector;
}

/** With another mode or number of threads, or other assets or another order of them, nothing carries over. */
function settingOf({ mode, model }: Game): string {
  return JSON.stringify([mode, model.team.size, model.assets.map(({ id }) => id)]);
}

/** What one solve leaves for the next. It changes how soon the answer comes, not which. */
export class WarmStart {
  /** `mark` tells whether the threads have all kept their parts of the same solve. */
  private kept?: Solvers & { setting: string; mark: number };

  keep(game: Game, solvers: Solvers): void {
    this.kept = { ...solvers, setting: settingOf(game), mark: game.model.team.max(Math.random()) };
  }

  /** Hands the solvers over, so that a solve that fails leaves nothing half-changed for the next. */
  take(game: Game): Solvers | undefined {
    const { kept } = this;
    this.kept = undefined;
    const mark = kept?.setting === settingOf(game) ? kept.mark : NaN;
    return game.model.team.max(mark) === game.model.team.min(mark) ? kept : undefined;
  }
}
