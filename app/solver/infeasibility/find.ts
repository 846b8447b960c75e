import { buildModel, type Model } from '../../scenario/model.ts';
import type { Conflict } from '../../run/outcome.ts';
import { currencyOf, type Account, type Scenario } from '../../scenario/scenario.ts';
import { accountTerms, attribute, explain, type Finding } from './account.ts';
import { firmConflict } from './firm-conflict.ts';
import type { Member } from './own-limits.ts';

/** Equal for accounts that can hold the same weights. Holdings count only under a turnover cap. */
function limitsKey(account: Account): string {
  const { minWeight, maxWeight, bounds, invested, limits, tagLimits, maxTurnover } = account;
  const holdings = maxTurnover === undefined ? undefined : account.holdings;
  return JSON.stringify([minWeight, maxWeight, bounds, invested, limits, tagLimits, maxTurnover, holdings]);
}

export interface LimitCheck {
  /** One for each account whose own limits cannot hold, in the order of accounts; or else the firm's. */
  conflicts: Conflict[];
  /** The firm's limits were too many and too tight to settle, and no conflict was found among them. */
  undecided: boolean;
}

/** Firm limits are tested once every account's own can hold. */
export function checkLimits(scenario: Scenario, model: Model): LimitCheck {
  const members = new Map<string, Member & { finding?: Finding }>();
  const conflicts: Conflict[] = [];
  scenario.accounts.forEach((account, v) => {
    const key = limitsKey(account);
    let member = members.get(key);
    if (!member) {
      const terms = accountTerms(account, model.accounts[v], model);
      const proof = terms.region.refuteByArithmetic() ?? terms.region.refute();
      member = { terms, accounts: [], share: 0, finding: proof && explain(terms, proof) };
      members.set(key, member);
    }
    member.accounts.push(account.id);
    member.share += model.accounts[v].share;
    if (member.finding) conflicts.push(attribute(member.finding, account.id));
  });
  if (conflicts.length > 0) return { conflicts, undecided: false };
  const firm = firmConflict(model, [...members.values()], currencyOf(scenario));
  return { conflicts: typeof firm === 'object' ? [firm] : [], undecided: firm === 'undecided' };
}

export async function findConflicts(scenario: Scenario, model: Model): Promise<Conflict[]> {
  return checkLimits(scenario, model).conflicts;
}

/** The conflict that plain arithmetic shows in one valid account. It is cheap enough to run as the user types. */
export function arithmeticConflict(account: Account, market: Scenario['market']): Conflict | undefined {
  const model = buildModel({ format: 'equipoise-scenario', version: 1, market, accounts: [account] });
  const terms = accountTerms(account, model.accounts[0], model);
  const proof = terms.region.refuteByArithmetic();
  return proof && attribute(explain(terms, proof), account.id);
}
