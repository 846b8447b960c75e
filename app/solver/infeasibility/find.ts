import { cached } from '../../collections.ts';
import type { Conflict } from '../../run/outcome.ts';
import { buildModel, type AccountModel, type Model } from '../../scenario/model.ts';
import { currencyOf, type Account, type Scenario } from '../../scenario/scenario.ts';
import { attribute, explain, type Finding } from './account.ts';
import { accountClauses } from './clauses.ts';
import { firmConflict } from './firm-conflict.ts';
import type { Member } from './own-limits.ts';
import { participationConflict } from './participation.ts';
import { Region } from './region.ts';
import { Workshop } from './risk-program.ts';

/** Gives equal keys to accounts whose limits compile alike. A vector that accounts share is read once. */
function limitKeyer(): (account: AccountModel) => string {
  const [byObject, byContent] = [new Map<object, number>(), new Map<string, number>()];
  const numberOf = (vector: Float64Array | Int32Array): number =>
    cached(byObject, vector, () => cached(byContent, vector.join(), () => byContent.size));
  const numbered = (_: string, value: unknown): unknown =>
    value instanceof Float64Array || value instanceof Int32Array ? numberOf(value) : value;
  return ({ constraints }) => JSON.stringify(constraints, numbered);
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
  const keyOf = limitKeyer();
  const workshop = new Workshop();
  for (const account of model.accounts) {
    const member = cached(members, keyOf(account), () => {
      const region = new Region(accountClauses(account), account.holdings, workshop);
      const proof = region.refuteByArithmetic() ?? region.refute();
      return { region, accounts: [], share: 0, finding: proof && explain(region, proof) };
    });
    member.accounts.push(account.id);
    member.share += account.share;
    if (member.finding) conflicts.push(attribute(member.finding, account.id));
  }
  if (conflicts.length > 0) return { conflicts, undecided: false };
  const firm = [
    firmConflict(model, [...members.values()], currencyOf(scenario)),
    participationConflict(model, scenario.maxParticipation ?? Infinity),
  ];
  conflicts.push(...firm.filter((found) => typeof found === 'object'));
  return { conflicts, undecided: conflicts.length === 0 && firm.includes('undecided') };
}

export async function findConflicts(scenario: Scenario, model: Model): Promise<Conflict[]> {
  return checkLimits(scenario, model).conflicts;
}

/** A solve is slow to give up on caps on blocks, so it asks this first. */
export function blockConflicts(scenario: Scenario): Conflict[] | undefined {
  if (scenario.maxParticipation === undefined) return undefined;
  const model = buildModel(scenario);
  const found = participationConflict(model, scenario.maxParticipation);
  if (typeof found !== 'object') return undefined;
  return found.details[0].relaxTo === undefined ? checkLimits(scenario, model).conflicts : [found];
}

/** The conflict that plain arithmetic shows in one valid account. It is cheap enough to run as the user types. */
export function arithmeticConflict(account: Account, market: Scenario['market']): Conflict | undefined {
  const model = buildModel({ format: 'equipoise-scenario', version: 1, market, accounts: [account] });
  const [built] = model.accounts;
  // Caps on risk need the kernel, and a page may not compile WebAssembly.
  const linear = accountClauses(built).filter(({ risk }) => !risk);
  const region = new Region(linear, built.holdings);
  const proof = region.refuteByArithmetic();
  return proof && attribute(explain(region, proof), account.id);
}
