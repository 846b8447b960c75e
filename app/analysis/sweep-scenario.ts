import { ownEntry } from '../collections.ts';
import { patched } from '../editing/records.ts';
import { withLimit, type Terms } from '../editing/terms.ts';
import { scaleMatrix } from '../linalg/matrix-file.ts';
import type { Market } from '../scenario/market-file.ts';
import { asHypothetical } from '../scenario/positions.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import { LIMIT_FIELDS } from '../terms/fields.ts';
import { namedSides, targetOfField, type SweepTarget } from './sweep-target.ts';

/** A limit that only some accounts have changes only in those. */
function swept<Owner extends Terms>(owner: Owner, target: SweepTarget, value: number): Owner {
  const { riskAversion } = owner;
  if (target.kind === 'riskAversion')
    return patched<Terms>(owner, { riskAversion: riskAversion && value * riskAversion }) as Owner;
  // A target that came through JSON has lost its undefined fields, and a flag that is left out is false.
  const isMeant = (other: object): boolean =>
    Object.entries(other).every(([key, part]) => (ownEntry(target, key) ?? false) === (part ?? false));
  const field = LIMIT_FIELDS.find((each) => isMeant(targetOfField(each)));
  if (field) return withLimit(owner, field, value);
  const sides = namedSides(owner).filter((side) => isMeant(side.target));
  return sides.reduce((next, { place }) => withLimit(next, place, value), owner);
}

/** Nobody owns a multiple of an account's shares, so the result is hypothetical. */
function scaled(account: Account, multiple: number): Account {
  const { budget, cashFlow } = account;
  return { ...asHypothetical(account), budget: multiple * budget, ...(cashFlow && { cashFlow: multiple * cashFlow }) };
}

function withBlocksScaled(market: Market, multiple: number): Market {
  const { blockImpact } = market;
  if (!blockImpact) return market;
  return {
    ...market,
    blockImpact: { ...blockImpact, coefficients: blockImpact.coefficients.map((a) => multiple * a) },
  };
}

/** The scenario at one point of a sweep. Mandates change with their accounts, so that the two stay in step. */
export function applySweep(scenario: Scenario, target: SweepTarget, value: number): Scenario {
  const { market, accounts, mandates, firmLimits } = scenario;
  switch (target.kind) {
    case 'budget':
      return { ...scenario, accounts: accounts.map((account) => scaled(account, value)) };
    case 'impact':
      return {
        ...scenario,
        market: { ...withBlocksScaled(market, value), impact: scaleMatrix(market.impact, value) },
        accounts: accounts.map((account) =>
          account.impact ? { ...account, impact: scaleMatrix(account.impact, value) } : account,
        ),
      };
    case 'blockImpact':
      return { ...scenario, market: withBlocksScaled(market, value) };
    case 'cashReturn':
    case 'maxParticipation':
      return { ...scenario, [target.kind]: value };
    case 'firmLimits':
      return {
        ...scenario,
        firmLimits: firmLimits?.map((limit, i) => (i === target.index ? { ...limit, [target.side]: value } : limit)),
      };
    default:
      return {
        ...scenario,
        accounts: accounts.map((account) => swept(account, target, value)),
        ...(mandates && { mandates: mandates.map((mandate) => swept(mandate, target, value)) }),
      };
  }
}

/** One account at another risk aversion. It leaves a mandate that would prescribe the old one. */
export function withRiskAversion(scenario: Scenario, id: string, riskAversion: number): Scenario {
  const accounts = scenario.accounts.map((account) => {
    if (account.id !== id) return account;
    const prescribed = scenario.mandates?.find(({ name }) => name === account.mandate)?.riskAversion;
    return { ...account, riskAversion, ...(prescribed !== undefined && { mandate: undefined }) };
  });
  return { ...scenario, accounts };
}
