import { formatScientific } from '../format.ts';
import type { Allocation, NearEquilibrium } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import { hasFirmLimits } from '../scenario/model.ts';
import { BREACH_TOLERANCE, selectionTolerance } from '../nested/certificate.ts';
import type { StopReason } from '../nested/diagnostics.ts';
import { spellBound, spellPlain } from './wording.ts';

export interface CertificateCheck {
  title: string;
  passed: boolean;
  text: string;
}

/** A run's certificate for a reader who knows finance and not the paper. */
export interface CertificateWords {
  certified: boolean;
  /** "Certified equilibrium", "Not certified". */
  title: string;
  /** The main claim, or why there is none. */
  sentence: string;
  checks: CertificateCheck[];
  /** What it is not. Show this wherever the title is shown. */
  scope: string;
}

const SCOPE =
  'This is about the weights only, and takes the prices, holdings and estimates as given. It is no approval to trade: ' +
  'orders are checked separately.';

const STOP_CAUSES: Record<StopReason, string> = {
  timeLimit: 'reached its time limit',
  iterationLimit: 'reached its iteration limit',
  stalled: 'could make no more progress',
};

/** Completes "The solve …". */
export function stopCause(reason: StopReason | undefined): string {
  return reason ? STOP_CAUSES[reason] : 'stopped early';
}

/** Nothing is proved of an account that was not rebalanced. */
function coveredAccount({ model }: Run): string {
  return model.accounts.some(({ idle }) => idle) ? 'rebalanced account' : 'account';
}

function gapClaim(run: Run): string {
  const { allocation, model } = run;
  const account = coveredAccount(run);
  if (model.accounts.every(({ idle }) => idle)) return 'No account was rebalanced, so there was nothing to prove.';
  const bound = spellBound(allocation.certificate.equilibriumGap);
  if (allocation.mode === 'independent')
    return `If it traded alone, no ${account} could gain more than ${bound} a year.`;
  if (allocation.mode === 'collective') {
    return allocation.assumptions.lowerMonotone
      ? `No other weights would gain the accounts together more than ${bound} a year.`
      : `No small change gains the accounts together more than ${bound} a year; a distant one might.`;
  }
  return hasFirmLimits(model)
    ? `Within the firm’s limits, the accounts could gain no more than ${bound} a year on average by changing their own weights.`
    : `No ${account} could gain more than ${bound} a year by changing its own weights.`;
}

function allowanceCheck({ allowance, largestForgone }: NearEquilibrium, account: string): CertificateCheck {
  const passed = largestForgone <= allowance;
  const verdict = `${passed ? 'within' : 'beyond'} the allowance of ${spellPlain(1e4 * allowance)} bp`;
  // Rounding the bound up must not carry it past an allowance that it keeps.
  const bound =
    passed && largestForgone > 0.9 * allowance
      ? `${spellPlain(1e4 * largestForgone, 4)} bp`
      : spellBound(largestForgone);
  return {
    title: 'Allowance',
    passed,
    text: `By its exact best response, no ${account} gives up more than ${bound} a year for the firm’s criterion, ${verdict}.`,
  };
}

function limitsCheck({ allocation, model }: Run): CertificateCheck {
  const { breach } = allocation.certificate;
  const passed = breach <= BREACH_TOLERANCE;
  const kept =
    allocation.mode === 'independent' && hasFirmLimits(model)
      ? 'Every account keeps its own limits. Firm limits are ignored in this mode.'
      : 'Every limit holds, rechecked on the final weights.';
  const skipped = model.accounts.some(({ idle }) => idle === 'setAside')
    ? ' Those of accounts set aside are not checked.'
    : '';
  return {
    title: 'Limits',
    passed,
    text: passed ? kept + skipped : `A limit is breached by ${formatScientific(breach)}.`,
  };
}

function selectionCheck({ certificate, uniqueness }: Allocation, tolerance: number): CertificateCheck {
  const passed = certificate.selectionGap <= selectionTolerance(tolerance);
  if (!passed)
    return { title: 'Selection', passed, text: 'Another equilibrium may serve the firm’s criterion better.' };
  const text =
    uniqueness === 'unique'
      ? 'There is only one equilibrium, so there was nothing to choose.'
      : `Of all equilibria, this one serves the firm’s criterion best, to within ${formatScientific(certificate.selectionGap)}.`;
  return { title: 'Selection', passed, text };
}

function certifiedTitle({ mode, nearEquilibrium }: Allocation): string {
  if (nearEquilibrium) return 'Verified near-equilibrium';
  return mode === 'equilibrium' ? 'Certified equilibrium' : `Certified ${mode} baseline`;
}

export function describeCertificate(run: Run): CertificateWords {
  const { allocation } = run;
  const { tolerance } = run.summary.settings;
  const main = allocation.nearEquilibrium
    ? allowanceCheck(allocation.nearEquilibrium, coveredAccount(run))
    : {
        title: allocation.mode === 'equilibrium' ? 'Fairness' : 'Optimality',
        passed: allocation.certificate.equilibriumGap <= tolerance,
        text: gapClaim(run),
      };
  const checks = [main, limitsCheck(run)];
  if (allocation.mode === 'equilibrium' && !allocation.nearEquilibrium)
    checks.push(selectionCheck(allocation, tolerance));
  if (allocation.status === 'solved')
    return { certified: true, title: certifiedTitle(allocation), sentence: main.text, checks, scope: SCOPE };
  return {
    certified: false,
    title: 'Not certified',
    sentence: `The solve ${stopCause(allocation.stopReason)}, and these are the best weights that it found.`,
    checks,
    scope: SCOPE,
  };
}
