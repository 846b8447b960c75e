import { formatCount, formatPercent, signed } from '../format.ts';
import type { Figures } from './figures.ts';
import { spellSweepValue, type SweepChoice } from './sweep-choices.ts';
import type { SolvedPoint, SweepPoint } from './sweep.ts';
import { NEAR_EQUILIBRIUM, spellBp } from './wording.ts';

export const RISK_NAMES = { volatility: 'Risk', trackingError: 'Tracking error' };

export function hasFigures(point: SweepPoint): point is SolvedPoint {
  return point.status !== 'infeasible';
}

/** "Equilibrium", "Near-equilibrium", "Not certified" or "Infeasible". */
export function pointStatus(point: SweepPoint): string {
  if (!hasFigures(point)) return 'Infeasible';
  if (point.status === 'stopped') return 'Not certified';
  return point.nearEquilibrium ? NEAR_EQUILIBRIUM : 'Equilibrium';
}

/** "falls from 8.80% to 7.74%", between the first and last of `points`. */
function trendOf(points: SolvedPoint[], key: keyof Figures): string {
  const [first, last] = [points[0].firm[key], points[points.length - 1].firm[key]];
  const [from, to] = [formatPercent(first), formatPercent(last)];
  return from === to ? `is ${to}` : `${last > first ? 'rises' : 'falls'} from ${from} to ${to}`;
}

function headlineOf(choice: SweepChoice, solved: SolvedPoint[]): string {
  if (solved.length === 0) return 'The limits cannot hold together at any of these points.';
  const [start, end] = [solved[0], solved[solved.length - 1]].map(({ value }) => spellSweepValue(choice, value));
  const span = solved.length === 1 ? `at ${start}` : `from ${start} to ${end}`;
  return `${choice.label} ${span}: return after costs ${trendOf(solved, 'netReturn')}.`;
}

/** Utilities under different risk aversions cannot be compared, so only other sweeps give theirs. */
function trendsOf({ target, risk: measure }: SweepChoice, solved: SolvedPoint[]): string {
  const risk = `${RISK_NAMES[measure]} ${trendOf(solved, measure)}`;
  if (target.kind === 'riskAversion' || solved.length === 1) return `${risk}.`;
  const change = solved[solved.length - 1].firm.utility - solved[0].firm.utility;
  return `${risk}, and utility changes by ${signed(spellBp(change))} a year.`;
}

export function describeSweep(choice: SweepChoice, points: SweepPoint[]): { headline: string; detail: string } {
  const solved = points.filter(hasFigures);
  const infeasible = points.length - solved.length;
  const stopped = solved.filter(({ status }) => status === 'stopped').length;
  const details = [
    solved.length > 0 && trendsOf(choice, solved),
    infeasible > 0 && `${formatCount(infeasible, 'point is', 'points are')} infeasible.`,
    stopped > 0 && `${formatCount(stopped, 'solve')} stopped without a certificate.`,
    solved.some(({ nearEquilibrium }) => nearEquilibrium) &&
      'The points are near-equilibria, solved to the scenario’s allowance.',
  ];
  return { headline: headlineOf(choice, solved), detail: details.filter(Boolean).join(' ') };
}
