import { describeCertificate, stopCause } from '../../analysis/certificate.ts';
import { allocationName, spellPlain } from '../../analysis/wording.ts';
import type { Run } from '../../run/run.ts';
import { warning, type Fact, type Notice } from '../document/document.ts';

const BASELINE_WORDS = {
  independent: 'Each account was optimised as if it traded alone, without the firm’s limits.',
  collective: 'The accounts were optimised as one, so an account may give something up for the others.',
};

/** "Certified equilibrium", "Near-equilibrium, stopped and not certified". */
export function statusOf(run: Run): string {
  const { allocation } = run;
  if (allocation.status === 'solved') return describeCertificate(run).title;
  return `${allocationName(allocation)}${allocation.mode === 'equilibrium' ? '' : ' baseline'}, stopped and not certified`;
}

/** A certificate is about the mathematics alone, so wherever orders are near it is named with this reservation. */
export function basisOf(run: Run): string {
  return `${statusOf(run)}; not an approval to trade`;
}

/** For the basis of preparation, which no choice of sections leaves out. */
export function scopeFact(run: Run): Fact {
  return ['Certificate', describeCertificate(run).scope];
}

/** They give no figure of any account, so a client may read them. */
export function statusNotices({ allocation }: Run): Notice[] {
  const { status, stopReason, nearEquilibrium, mode } = allocation;
  const stopped = `The solve ${stopCause(stopReason)}. These are the best weights that it had found.`;
  const allowance = nearEquilibrium && `${spellPlain(1e4 * nearEquilibrium.allowance)} bp a year`;
  const near = `An account may give up as much as ${allowance} for the firm’s criterion, so this is not an exact equilibrium.`;
  return [
    ...warning('Stopped before it was certified', status === 'stopped' ? [stopped] : []),
    ...warning('Near-equilibrium', nearEquilibrium ? [near] : []),
    ...warning(`A baseline, not the equilibrium`, mode === 'equilibrium' ? [] : [BASELINE_WORDS[mode]]),
  ];
}
