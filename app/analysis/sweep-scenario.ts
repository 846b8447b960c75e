import { scaleMatrix } from '../linalg/matrix-file.ts';
import { limitName, type Side } from '../terms/limit-source.ts';
import type { Account, Mandate, Scenario } from '../scenario/scenario.ts';
import type { SweepTarget } from './sweep-target.ts';

/** The terms that change in an account or mandate. A limit that only some accounts have changes only in those. */
function changedTerms(terms: Account | Mandate, target: SweepTarget, value: number): Partial<Account> {
  const { riskAversion, invested, bounds, limits, tagLimits } = terms;
  const set = <Range extends { min?: number; max?: number }>(range: Range, side: Side): Range =>
    range[side] === undefined ? range : { ...range, [side]: value };
  switch (target.kind) {
    case 'riskAversion':
      return riskAversion === undefined ? {} : { riskAversion: value * riskAversion };
    case 'maxWeight':
    case 'minWeight':
    case 'maxTurnover':
      return { [target.kind]: value };
    case 'invested':
      return { invested: { ...invested, [target.side]: value } };
    case 'bounds':
      if (!bounds || !Object.hasOwn(bounds, target.asset)) return {};
      return { bounds: { ...bounds, [target.asset]: set(bounds[target.asset], target.side) } };
    case 'limits':
      if (!limits) return {};
      return {
        limits: limits.map((limit, i) =>
          limitName(limit, 'limits', i) === target.name ? set(limit, target.side) : limit,
        ),
      };
    case 'tagLimits':
      if (!tagLimits) return {};
      return {
        tagLimits: tagLimits.map((limit) =>
          limit.tag === target.tag && limit.value === target.value ? set(limit, target.side) : limit,
        ),
      };
    default:
      return {};
  }
}

/** The scenario at one point of a sweep. Mandates change with their accounts, so that the two stay in step. */
export function applySweep(scenario: Scenario, target: SweepTarget, value: number): Scenario {
  const { market, accounts, mandates, firmLimits } = scenario;
  switch (target.kind) {
    case 'budget':
      return { ...scenario, accounts: accounts.map((account) => ({ ...account, budget: value * account.budget })) };
    case 'impact':
      return {
        ...scenario,
        market: { ...market, impact: scaleMatrix(market.impact, value) },
        accounts: accounts.map((account) =>
          account.impact ? { ...account, impact: scaleMatrix(account.impact, value) } : account,
        ),
      };
    case 'firmLimits':
      return {
        ...scenario,
        firmLimits: firmLimits?.map((limit, i) => (i === target.index ? { ...limit, [target.side]: value } : limit)),
      };
    default:
      return {
        ...scenario,
        accounts: accounts.map((account) => ({ ...account, ...changedTerms(account, target, value) })),
        ...(mandates && {
          mandates: mandates.map((mandate) => ({ ...mandate, ...changedTerms(mandate, target, value) })),
        }),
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
