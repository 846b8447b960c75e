import type { Game } from '../game/game.ts';
import { accountSlice } from '../model.ts';
import { accountBreach } from '../proof/breach.ts';
import type { Engine } from './engine.ts';

interface Memory {
  /** The mode and the assets, in their order: with others, nothing else here applies. */
  setting: string;
  aggregates: Float64Array;
  firmMultipliers: Float64Array;
  accounts: Map<string, { duals: Float64Array; weights: Float64Array }>;
}

/** What one solve leaves for the next. It changes how soon the answer comes, not which. */
export interface WarmStart {
  memory?: Memory;
}

function settingOf({ mode, model }: Game): string {
  return JSON.stringify([mode, model.assets.map(({ id }) => id)]);
}

export function remember(warmStart: WarmStart, game: Game, engine: Engine): void {
  const { model } = game;
  warmStart.memory = {
    setting: settingOf(game),
    aggregates: engine.aggregates,
    firmMultipliers: engine.firmMultipliers,
    accounts: new Map(
      model.accounts.map(({ id }, v) => [
        id,
        { duals: engine.desks[v].duals, weights: accountSlice(model, engine.weights, v) },
      ]),
    ),
  };
}

/** Puts what still fits into the engine, and returns the aggregates to start from. */
export function recall({ memory }: WarmStart, game: Game, engine: Engine): Float64Array | undefined {
  if (memory?.setting !== settingOf(game)) return undefined;
  engine.desks.forEach((desk, v) => {
    const known = memory.accounts.get(game.model.accounts[v].id);
    if (!known) return;
    if (known.duals.length > 0) desk.startAtDuals(known.duals);
    else if (accountBreach(desk.set, known.weights) <= 1e-13) desk.startAtWeights(known.weights);
  });
  if (memory.firmMultipliers.length === game.firmRows.length) {
    game.firmRows.forEach(({ min, max }, row) => {
      const multiplier = memory.firmMultipliers[row];
      if (Number.isFinite(multiplier > 0 ? max : min)) engine.firmMultipliers[row] = multiplier;
    });
  }
  return memory.aggregates;
}
