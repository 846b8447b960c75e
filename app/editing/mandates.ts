import type { Account, Mandate, ModelPortfolio, Scenario } from '../scenario/scenario.ts';
import { carry, departuresFrom, mandateTerms, TERMS, withModelCash } from './inheritance.ts';
import { findModel } from './models.ts';
import { freeName } from './names.ts';
import { patched, revised } from './records.ts';
import type { Terms } from './terms.ts';

export function findMandate(scenario: Pick<Scenario, 'mandates'>, name: string | undefined): Mandate | undefined {
  return scenario.mandates?.find((mandate) => mandate.name === name);
}

function switchMandate(
  account: Account,
  before: Mandate | undefined,
  after: Mandate,
  scenario: Scenario,
  reset: boolean,
): Account {
  const model = findModel(scenario, account.model);
  const taken = carry(account, mandateTerms(before, model), mandateTerms(after, model), reset);
  return patched(withModelCash(taken, [model, model], after), { mandate: after.name });
}

/**
 * The account takes every term that the mandate states, and sheds those that it had from its last one. Without a
 * mandate it only stops following, and keeps its limits.
 */
export function followMandate(account: Account, name: string | undefined, scenario: Scenario): Account {
  const mandate = findMandate(scenario, name);
  if (!mandate) return patched(account, { mandate: undefined });
  return switchMandate(account, findMandate(scenario, account.mandate), mandate, scenario, true);
}

/** The names of the terms in which an account departs from its mandate, other than by following `model`. */
export function overriddenTerms(account: Account, mandate: Mandate, model?: ModelPortfolio): string[] {
  return departuresFrom(account, mandateTerms(mandate, model));
}

/** A new mandate under a free name, with a copy of these terms. */
export function addMandate(scenario: Scenario, wanted: string, terms: Terms = {}): Scenario {
  const mandates = scenario.mandates ?? [];
  const name = freeName(wanted, new Set(mandates.map((mandate) => mandate.name)));
  const copy = Object.fromEntries(TERMS.map((term) => [term, terms[term]]));
  return { ...scenario, mandates: [...mandates, patched<Mandate>({ name }, copy)] };
}

/** Changes a mandate, its name included, and with it the accounts that follow it. */
export function updateMandate(scenario: Scenario, name: string, update: (mandate: Mandate) => Mandate): Scenario {
  const before = findMandate(scenario, name);
  const after = before && update(before);
  if (!before || !after || after === before) return scenario;
  const follow = (account: Account): Account => switchMandate(account, before, after, scenario, false);
  return {
    ...scenario,
    mandates: scenario.mandates?.map((mandate) => (mandate === before ? after : mandate)),
    accounts: revised(scenario.accounts, (account) => (account.mandate === name ? follow(account) : account)),
  };
}

/** Its accounts keep their limits. */
export function removeMandate(scenario: Scenario, name: string): Scenario {
  const release = (account: Account): Account =>
    account.mandate === name ? patched(account, { mandate: undefined }) : account;
  const mandates = scenario.mandates?.filter((mandate) => mandate.name !== name);
  return { ...patched(scenario, { mandates }), accounts: revised(scenario.accounts, release) };
}
