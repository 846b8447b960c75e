import { formatCount, formatPercent } from '../format.ts';
import { spellSweepValue, type SweepChoice } from './sweep-choices.ts';
import type { SolvedPoint, SweepPoint } from './sweep.ts';
import { NEAR_EQUILIBRIUM, spellBp } from './wording.ts';

export function hasFigures(point: SweepPoint): point is SolvedPoint {
  return point.status !== 'infeasible';
}

/** "Equilibrium", "Near-equilibrium", "Not certified" or "Infeasible". */
export function pointStanding(point: SweepPoint): string {
  if (!hasFigures(point)) return 'Infeasible';
  if (point.status === 'stopped') return 'Not certified';
  return point.nearEquilibrium ? NEAR_EQUILIBRIUM : 'Equilibrium';
}

function headlineOf(choice: SweepChoice, solved: SolvedPoint[]): string {
  if (solved.length === 0) return 'The limits cannot hold together at any of these points.';
  const [first, last] = [solved[0], solved[solved.length - 1]];
  const [start, end] = [first, last].map(({ value }) => spellSweepValue(choice, value));
  if (solved.length === 1) {
    return `At ${start}, return after costs is ${formatPercent(first.firm.netReturn)} and risk is ${formatPercent(first.firm.volatility)}.`;
  }
  const move = (key: 'netReturn' | 'volatility'): string => {
    const [from, to] = [formatPercent(first.firm[key]), formatPercent(last.firm[key])];
    return from === to
      ? `stays at ${to}`
      : `${last.firm[key] > first.firm[key] ? 'rises' : 'falls'} from ${from} to ${to}`;
  };
  return `From ${start} to ${end}, return after costs ${move('netReturn')} and risk ${move('volatility')}.`;
}

export function describeSweep(choice: SweepChoice, points: SweepPoint[]): { headline: string; detail: string } {
  const solved = points.filter(hasFigures);
  const costs = solved.map(({ firm }) => firm.cost);
  const infeasible = points.length - solved.length;
  const stopped = solved.filter(({ status }) => status === 'stopped').length;
  const details = [
    solved.length > 1 && `Trading costs range from ${spellBp(Math.min(...costs))} to ${spellBp(Math.max(...costs))}.`,
    infeasible > 0 && `${formatCount(infeasible, 'point is', 'points are')} infeasible.`,
    stopped > 0 && `${formatCount(stopped, 'solve')} stopped without a certificate.`,
    solved.some(({ nearEquilibrium }) => nearEquilibrium) &&
      'The points are near-equilibria, solved to the scenario’s allowance.',
  ];
  return { headline: headlineOf(choice, solved), detail: details.filter(Boolean).join(' ') };
}
