import { sum } from '../collections.ts';
import { formatPercent } from '../format.ts';
import { listSome } from '../lists.ts';
import { frozenWarnings } from '../market/asset-defaults.ts';
import { marketWarnings } from '../market/quality/plausibility.ts';
import { BREACH_TOLERANCE } from '../nested/certificate.ts';
import type { Settings } from '../nested/settings.ts';
import type { Allocation } from '../run/outcome.ts';
import { findExtremes, remarkOn, type Extreme } from '../run/remarks.ts';
import { accountCautions, firmCautions } from '../scenario/cautions.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { firmBreach } from './certificate/breach.ts';
import type { Game } from './game/game.ts';

type Result = Pick<Allocation, 'mode' | 'assumptions' | 'nearEquilibrium' | 'stopReason'>;

function monotonicityWarnings({ mode, assumptions: { lowerMonotone, upperMonotone } }: Result): string[] {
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

/** What the warnings need to know of a thread's accounts. */
export interface Observations {
  breachesFirmLimits: boolean;
  /** Holdings above the budget are usually percentages typed as fractions. */
  overInvested: { id: string; total: number }[];
  extremes: Extreme[];
}

export function observe({ model, mode }: Game, weights: Float64Array): Observations {
  const over = model.accounts.filter(
    (account) =>
      !account.shares && sum(account.holdings) / (1 - account.flow) > Math.max(1, account.invested.max) + 0.01,
  );
  return {
    breachesFirmLimits: mode === 'independent' && firmBreach(model, weights) > BREACH_TOLERANCE,
    overInvested: over.map(({ id, holdings }) => ({ id, total: sum(holdings) })),
    extremes: findExtremes(model, weights),
  };
}

function holdingsWarnings({ overInvested: over }: Observations): string[] {
  if (over.length === 0) return [];
  const others = over.length > 1 ? `, and ${over.length - 1} more accounts also hold more than their budgets` : '';
  return [`The holdings of "${over[0].id}" total ${formatPercent(over[0].total, 1)} of its budget${others}.`];
}

function setAsideWarnings({ accounts }: Scenario): string[] {
  const ids = accounts.filter(({ setAside }) => setAside).map(({ id }) => id);
  return ids.length === 0 ? [] : [`Set aside, so not rebalanced and not held to their limits: ${listSome(ids)}.`];
}

function resultWarnings({ market }: Scenario, found: Result, observations: Observations, settings: Settings): string[] {
  const warnings: string[] = [];
  if (observations.breachesFirmLimits) {
    warnings.push('Accounts that optimise independently ignore the firm limits, and these weights breach them.');
  }
  if (found.nearEquilibrium && settings.method === 'classic') {
    warnings.push('An allowance needs exact points of the Tikhonov path, so the accelerated method was used.');
  } else if (settings.method === 'classic' && market.blockImpact?.coefficients.some((coefficient) => coefficient > 0)) {
    warnings.push('Classic L-PATA needs an affine model, and block impact is not, so the accelerated method was used.');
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
  found: Result,
  observations: Observations,
  settings: Settings,
): string[] {
  return [
    ...monotonicityWarnings(found),
    ...resultWarnings(scenario, found, observations, settings),
    ...setAsideWarnings(scenario),
    ...accountCautions(scenario),
    ...firmCautions(scenario),
    ...holdingsWarnings(observations),
    ...marketWarnings(scenario.market),
    ...frozenWarnings(scenario.market),
    ...remarkOn(observations.extremes),
  ];
}
