import { z } from 'zod';
import { covarianceFault } from '../parsing/covariance-fault.ts';
import { oversizedFigure } from '../parsing/figures.ts';
import { checkHeader } from '../parsing/header.ts';
import { parseWith, schemaFault } from '../parsing/parse-with.ts';
import { faultAt, isRecord, refuse, type Fault } from '../parsing/wording.ts';
import { scenarioFaults } from '../scenario/faults.ts';
import { isHypothetical, revalued } from '../scenario/positions.ts';
import { accountSchema, scenarioSchema, type Scenario } from '../scenario/scenario.ts';

const outlineSchema = scenarioSchema.extend({ accounts: z.array(z.unknown()) });

const realAccountSchema = accountSchema.partial({ budget: true });
const hypotheticalAccountSchema = accountSchema.extend({ budget: z.number().positive() });

/** The account without its tables of figures by asset, if they are sound. Zod would spend most of its time copying them. */
function withoutSoundTables(account: unknown): unknown {
  if (!isRecord(account)) return account;
  const rest = { ...account };
  for (const key of ['benchmark', 'holdings', 'positions']) {
    const table = rest[key];
    if (isRecord(table) && Object.values(table).every(Number.isFinite)) rest[key] = {};
  }
  return rest;
}

/** Account by account, so that a large scenario is never in memory twice. */
function assertShape(value: unknown): asserts value is Scenario {
  for (const [at, account] of parseWith(outlineSchema, value).accounts.entries()) {
    const schema = isHypothetical(Object(account)) ? hypotheticalAccountSchema : realAccountSchema;
    if (schema.safeParse(withoutSoundTables(account)).success) continue;
    const fault = schemaFault(schema, value, ['accounts', at]);
    if (fault) refuse(fault);
  }
}

function faultInCovariances(scenario: Scenario): Fault | undefined {
  const ids = scenario.market.assets.map((asset) => asset.id);
  for (const [at, { covariance }] of [scenario.market, ...scenario.accounts].entries()) {
    const complaint = covariance && covarianceFault(covariance, ids);
    if (complaint)
      return faultAt(scenario, [...(at === 0 ? ['market'] : ['accounts', at - 1]), 'covariance'], complaint);
  }
  return undefined;
}

/**
 * Checks a scenario in full and returns it; a copy only where budgets and holdings had to be worked out from
 * positions. Throws an `InputError` at the first fault.
 */
export function parseScenario(value: unknown): Scenario {
  checkHeader(value, ['equipoise-scenario']);
  assertShape(value);
  const fault = scenarioFaults(value, 1).at(0) ?? oversizedFigure(value) ?? faultInCovariances(value);
  return fault ? refuse(fault) : revalued(value);
}
