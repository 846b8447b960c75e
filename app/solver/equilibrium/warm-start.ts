import type { Game } from '../game/game.ts';
import type { Engine } from './engine.ts';
import type { Projector } from './projection.ts';

/** The solvers as a solve left them, with every account's factorisation. */
export interface Solvers {
  engine: Engine;
  projector?: Projector;
}

/** With another mode, or other assets or another order of them, nothing carries over. */
function settingOf({ mode, model }: Game): string {
  return JSON.stringify([mode, model.assets.map(({ id }) => id)]);
}

/** What one solve leaves for the next. It changes how soon the answer comes, not which. */
export class WarmStart {
  private kept?: Solvers & { setting: string };

  keep(game: Game, solvers: Solvers): void {
    this.kept = { ...solvers, setting: settingOf(game) };
  }

  /** Hands the solvers over, so that a solve that fails leaves nothing half-changed for the next. */
  take(game: Game): Solvers | undefined {
    const { kept } = this;
    this.kept = undefined;
    return kept?.setting === settingOf(game) ? kept : undefined;
  }
}
