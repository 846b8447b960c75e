import { oversizedFigure } from '../../../app/parsing/figures.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { scenarioFaults } from '../../../app/scenario/faults.ts';
import { accountSchema, type Account, type Scenario } from '../../../app/scenario/scenario.ts';

/** The markets and accounts that have passed. A stored scenario's edits share them with the state before. */
const passed = new WeakSet<object>();

function passesOnItsChanges(scenario: Scenario): boolean {
  const changed = scenario.accounts.filter((account) => !passed.has(account));
  const isPlain = (account: Account): boolean => !account.covariance && accountSchema.safeParse(account).success;
  return (
    passed.has(scenario.market) &&
    changed.every(isPlain) &&
    scenarioFaults(scenario, 1).length === 0 &&
    !oversizedFigure({ ...scenario, market: {}, accounts: changed })
  );
}

/** As `parseScenario`, for a stored scenario. After a small edit the full check would cost as much as the solve. */
export function recheck(scenario: Scenario): Scenario {
  if (!passesOnItsChanges(scenario)) parseScenario(scenario);
  for (const part of [scenario.market, ...scenario.accounts]) passed.add(part);
  return scenario;
}
