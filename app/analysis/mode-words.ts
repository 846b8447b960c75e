import { formatCount, formatNumber } from '../format.ts';
import { stopCause } from './certificate.ts';
import { NEGLIGIBLE_UTILITY } from './figures.ts';
import { MODE_ORDER, type ModeValuation } from './mode-figures.ts';
import { spellAmount, spellBp } from './wording.ts';

export interface ModeWords {
  /** How the equilibrium stands against independent optimisation, for the firm as a whole. */
  verdict: 'wins' | 'ties' | 'loses';
  headline: string;
  /** A sentence each: expected against paid cost, who is worse off, and what the collective optimum would change. */
  findings: { cost: string; fairness: string; collective: string };
  /** What makes the comparison less than like for like. Show them wherever the figures are shown. */
  caveats: string[];
}

/** Spells a fraction of the firm's budget: "$412,000 (9.0 bp)". */
type SpellFirm = (fraction: number) => string;

function headlineOf({ modes, breaches }: ModeValuation, verdict: ModeWords['verdict'], spell: SpellFirm): string {
  const { name, firm } = modes.equilibrium;
  const provisional = modes.equilibrium.status === 'stopped' || modes.independent.status === 'stopped';
  const opening = provisional ? 'On uncertified figures, rebalancing' : 'Rebalancing';
  const subject = `${opening} together${name === 'Equilibrium' ? '' : ', to a near-equilibrium,'}`;
  if (verdict === 'ties') return `${subject} does as well as optimising each account alone, and no better.`;
  const change = `${verdict === 'wins' ? 'gains' : 'loses'} ${spell(Math.abs(firm.gain))} a year`;
  const cause = verdict === 'loses' && breaches.length > 0 ? ', which would break firm limits' : '';
  return `${subject} ${change} against optimising each account alone${cause}.`;
}

function costFinding({ modes, expectedCost, accounts }: ModeValuation, spell: SpellFirm): string {
  const paid = modes.independent.firm.cost;
  if (accounts.length === 1)
    return `With one account there are no other trades to allow for: it pays the ${spell(paid)} that it expects.`;
  if (Math.abs(paid - expectedCost) < NEGLIGIBLE_UTILITY) {
    return `Optimised alone, the accounts would pay the ${spell(paid)} that they expect.`;
  }
  const cause = paid > expectedCost ? 'their orders push the same prices' : 'their orders partly offset each other';
  return `Optimised alone, the accounts expect to pay ${spell(expectedCost)} but would pay ${spell(paid)}, because ${cause}.`;
}

function worseOffClause({ modes, accounts }: ModeValuation, mode: 'equilibrium' | 'collective'): string {
  const { worseOff } = modes[mode];
  if (worseOff === 0) return 'no account is worse off than under independent optimisation';
  const worst = accounts.reduce((a, b) => (b[mode].gain < a[mode].gain ? b : a));
  const loss = `${spellBp(-worst[mode].gain)} a year`;
  if (worseOff === 1) return `${worst.id} is worse off than under independent optimisation, by ${loss}`;
  const count = `${formatNumber(worseOff)} of ${formatCount(accounts.length, 'account')}`;
  return `${count} are worse off than under independent optimisation; ${worst.id} most, by ${loss}`;
}

function collectiveFinding(valuation: ModeValuation, spell: SpellFirm): string {
  const { equilibrium, collective } = valuation.modes;
  const further = collective.firm.utility - equilibrium.firm.utility;
  const rival = `the ${equilibrium.name.toLowerCase()}`;
  if (Math.abs(further) < NEGLIGIBLE_UTILITY) return `The collective optimum adds nothing to ${rival}.`;
  if (further < 0) return `The collective weights that were found fall ${spell(-further)} a year short of ${rival}.`;
  const losers = valuation.accounts.filter(
    (account) => account.collective.utility - account.equilibrium.utility <= -NEGLIGIBLE_UTILITY,
  ).length;
  const price =
    losers > 0
      ? `at the expense of ${formatCount(losers, 'account')}`
      : 'if every account passed up trades that are in its own interest';
  return `The collective optimum would add ${spell(further)} a year to ${rival}, ${price}.`;
}

function firmLimitCaveat({ breaches }: ModeValuation, currency: string): string {
  const opening = 'Independent optimisation ignores firm limits';
  if (breaches.length === 0) return `${opening}. Here its weights happen to keep them all.`;
  const [{ name, limit, position }] = breaches;
  const example = `“${name}” (${spellAmount(position, currency)} against ${spellAmount(limit, currency)})`;
  const others = breaches.length > 1 ? ` and ${formatCount(breaches.length - 1, 'other')}` : '';
  return `${opening}, and here it would break ${example}${others}.`;
}

export function describeModes(valuation: ModeValuation, currency: string, hasFirmLimits: boolean): ModeWords {
  const { modes, totalBudget } = valuation;
  const spell: SpellFirm = (fraction) => `${spellAmount(fraction * totalBudget, currency)} (${spellBp(fraction)})`;
  const { gain } = modes.equilibrium.firm;
  const verdict = Math.abs(gain) < NEGLIGIBLE_UTILITY ? 'ties' : gain > 0 ? 'wins' : 'loses';
  const stopped = MODE_ORDER.map((mode) => modes[mode])
    .filter(({ status }) => status === 'stopped')
    .map(
      ({ name, stopReason }) =>
        `The ${name.toLowerCase()} solve ${stopCause(stopReason)}, so its figures are not certified.`,
    );
  return {
    verdict,
    headline: headlineOf(valuation, verdict, spell),
    findings: {
      cost: costFinding(valuation, spell),
      fairness: `In the ${modes.equilibrium.name.toLowerCase()}, ${worseOffClause(valuation, 'equilibrium')}.`,
      collective: collectiveFinding(valuation, spell),
    },
    caveats: hasFirmLimits ? [...stopped, firmLimitCaveat(valuation, currency)] : stopped,
  };
}
