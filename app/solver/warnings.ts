import { sum } from '../collections.ts';
import { formatPercent } from '../format.ts';
import { listSome } from '../lists.ts';
import { frozenWarnings } from '../market/asset-defaults.ts';
import { marketWarnings } from '../market/quality/plausibility.ts';
import { BREACH_TOLERANCE } from '../nested/certificate.ts';
import type { Assumptions } from '../nested/diagnostics.ts';
import type { Settings } from '../nested/settings.ts';
import { portfolioRemarks } from '../run/remarks.ts';
import { trackingCautions } from '../scenario/tracking-cautions.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { firmBreach } from './certificate/breach.ts';
import type { Game } from './game/game.ts';
import type { Found } from './selection/search.ts';

function monotonicityWarnings({ mode }: Game, { lowerMonotone, upperMonotone }: Assumptions): string[] {
  const lower =
    mode === 'collective'
      ? "The firm's total utility is not concave (the problem is not monotone), so these weights may be best only " +
        "among nearby ones. Bring the accounts' impact matrices closer together, and make each positive semidefinite."
      : 'The game is not monotone: there may be other equilibria that selection did not consider, and the solve may ' +
        "not converge. Bring the accounts' impact matrices closer together, and make each positive semidefinite.";
  const upper =
    'The selection is not monotone, so it may have several answers or fail to converge. Raise the weights on ' +
    'stability, or lower those on overlap; a custom matrix must be positive semidefinite.';
  return [...(lowerMonotone ? [] : [lower]), ...(upperMonotone ? [] : [upper])];
}

/** Holdings above the budget are usually percentages typed as fractions. */
function holdingsWarnings({ model }: Game): string[] {
  const over = model.accounts.filter(
    (account) =>
      !account.shares && sum(account.holdings) / (1 - account.flow) > Math.max(1, account.invested.max) + 0.01,
  );
  if (over.length === 0) return [];
  const others = over.length > 1 ? `, and ${over.length - 1} more accounts also hold more than their budgets` : '';
  return [`The holdings of "${over[0].id}" total ${formatPercent(sum(over[0].holdings), 1)} of its budget${others}.`];
}

function setAsideWarnings({ model }: Game): string[] {
  const ids = model.accounts.filter(({ idle }) => idle === 'setAside').map(({ id }) => id);
  return ids.length === 0 ? [] : [`Set aside, so not rebalanced and not held to their limits: ${listSome(ids)}.`];
}

function resultWarnings(game: Game, found: Found, settings: Settings): string[] {
  const warnings: string[] = [];
  const { model, mode } = game;
  if (mode === 'independent' && firmBreach(model, found.proof.weights) > BREACH_TOLERANCE) {
    warnings.push('Accounts that optimise independently ignore the firm limits, and these weights breach them.');
  }
  if (found.nearEquilibrium && settings.method === 'classic') {
    warnings.push('An allowance needs exact points of the Tikhonov path, so the accelerated method was used.');
  }
  if (settings.method === 'classic' && game.lower.blocks && !found.nearEquilibrium) {
    warnings.push(
      'Classic L-PATA is for the affine model, which block impact is not, so the accelerated method was used.',
    );
  }
  if (found.stopReason === 'stalled') {
    warnings.push(
      'The solver could not reach the tolerance within the precision of its arithmetic. ' +
        'A looser tolerance, or selection weights nearer 1, may let it.',
    );
  }
  return warnings;
}

export function solveWarnings(
  scenario: Scenario,
  game: Game,
  found: Found,
  assumptions: Assumptions,
  settings: Settings,
): string[] {
  return [
    ...monotonicityWarnings(game, assumptions),
    ...resultWarnings(game, found, settings),
    ...setAsideWarnings(game),
    ...trackingCautions(scenario.accounts),
    ...holdingsWarnings(game),
    ...marketWarnings(scenario.market),
    ...frozenWarnings(scenario.market),
    ...portfolioRemarks(game.model, found.proof.weights),
  ];
}
