import { DEFAULT_RISK_AVERSION, type Account, type ModelPortfolio, type Scenario } from '../scenario/scenario.ts';
import { carry, departuresFrom, modelTerms, withModelCash } from './inheritance.ts';
import { freeName } from './names.ts';
import { patched, revised } from './records.ts';
import { totalWeight, type Terms } from './terms.ts';

export const DEFAULT_DRIFT_BANDS = { absolute: 0.01 };

/**
 * With no forecasts, risk aversion only weighs tracking error against costs. At a usual figure an account would stop
 * points short of its model, and trade again in every run. At this one, a cost of 10 bp leaves about 0.02 points.
 */
export const TRACKING_RISK_AVERSION = 100;

export function findModel(scenario: Pick<Scenario, 'models'>, name: string | undefined): ModelPortfolio | undefined {
  return scenario.models?.find((model) => model.name === name);
}

function switchModel(
  account: Account,
  models: (ModelPortfolio | undefined)[],
  scenario: Scenario,
  reset: boolean,
): Account {
  const mandate = scenario.mandates?.find(({ name }) => name === account.mandate);
  const { benchmark, objective, driftBands, benchmarkOnly }: Terms = mandate ?? {};
  // The risk aversion of a model would be far too high for an account that goes back to forecasts.
  const replacesAversion = models.some((model) => model?.riskAversion !== undefined);
  const [old, next] = models.map((model) => ({
    ...(replacesAversion && { riskAversion: mandate?.riskAversion ?? DEFAULT_RISK_AVERSION }),
    benchmark,
    objective,
    driftBands,
    benchmarkOnly,
    ...modelTerms(model),
  }));
  return patched(withModelCash(carry(account, old, next, reset), models, mandate), { model: models[1]?.name });
}

/** The account takes the model's terms in place of its last model's. Without a model it goes back to its mandate's. */
export function followModel(account: Account, name: string | undefined, scenario: Scenario): Account {
  const models = [account.model, name].map((each) => findModel(scenario, each));
  return models.some(Boolean) ? switchModel(account, models, scenario, true) : patched(account, { model: undefined });
}

/** The names of the terms in which an account departs from its model. */
export function modelDepartures(account: Account, model: ModelPortfolio): string[] {
  return departuresFrom(account, modelTerms(model));
}

/** The same proportions, with no cash. */
export function fullyInvested(model: ModelPortfolio): ModelPortfolio {
  const total = totalWeight(model.weights);
  const scaled = Object.entries(model.weights).map(([id, weight]) => [id, weight / total]);
  return total > 0 ? { ...model, weights: Object.fromEntries(scaled) } : model;
}

/** A new model under a free name, with the usual drift bands and risk aversion unless it has its own. */
export function addModel(scenario: Scenario, model: ModelPortfolio): Scenario {
  const { models = [] } = scenario;
  const name = freeName(model.name, new Set(models.map((each) => each.name)));
  const usual = { driftBands: DEFAULT_DRIFT_BANDS, riskAversion: TRACKING_RISK_AVERSION };
  return { ...scenario, models: [...models, { ...usual, ...model, name }] };
}

/** Changes a model, its name included, and with it the accounts that follow it. Their overrides stay. */
export function updateModel(
  scenario: Scenario,
  name: string,
  update: (model: ModelPortfolio) => ModelPortfolio,
): Scenario {
  const before = findModel(scenario, name);
  const after = before && update(before);
  if (!before || !after || after === before) return scenario;
  const follow = (account: Account): Account => switchModel(account, [before, after], scenario, false);
  return {
    ...scenario,
    models: scenario.models?.map((model) => (model === before ? after : model)),
    accounts: revised(scenario.accounts, (account) => (account.model === name ? follow(account) : account)),
  };
}

/** Its accounts go on tracking its last weights, as their own benchmark. */
export function removeModel(scenario: Scenario, name: string): Scenario {
  const release = (account: Account): Account =>
    account.model === name ? patched(account, { model: undefined }) : account;
  const models = scenario.models?.filter((model) => model.name !== name);
  return { ...patched(scenario, { models }), accounts: revised(scenario.accounts, release) };
}
