import type { Account, ModelPortfolio, Scenario } from '../scenario/scenario.ts';
import { carry } from './mandates.ts';
import { freeName } from './names.ts';
import { patched, revised } from './records.ts';
import { totalWeight, type Terms } from './terms.ts';

export const DEFAULT_DRIFT_BANDS = { absolute: 0.01 };

/** What a model asks of an account. What its weights leave of 100% is its cash. */
function termsOf(model: ModelPortfolio | undefined): Terms {
  if (!model) return {};
  const { weights, driftBands, buysOthers } = model;
  const total = Number(totalWeight(weights).toFixed(10));
  return {
    benchmark: weights,
    objective: 'track',
    driftBands,
    ...(!buysOthers && { benchmarkOnly: true }),
    ...(total < 1 && { invested: { min: total } }),
  };
}

export function findModel(scenario: Pick<Scenario, 'models'>, name: string | undefined): ModelPortfolio | undefined {
  return scenario.models?.find((model) => model.name === name);
}

/** The account takes the model's terms in place of its last model's. Without a model it sheds them. */
export function followModel(account: Account, name: string | undefined, scenario: Scenario): Account {
  const [before, after] = [account.model, name].map((each) => findModel(scenario, each));
  return patched(carry(account, termsOf(before), termsOf(after), true), { model: after?.name });
}

/** A new model under a free name, with the usual drift bands unless it has its own. */
export function addModel(scenario: Scenario, model: ModelPortfolio): Scenario {
  const { models = [] } = scenario;
  const name = freeName(model.name, new Set(models.map((each) => each.name)));
  return { ...scenario, models: [...models, { driftBands: DEFAULT_DRIFT_BANDS, ...model, name }] };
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
  const [old, next] = [termsOf(before), termsOf(after)];
  const follow = (account: Account): Account => patched(carry(account, old, next, false), { model: after.name });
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
