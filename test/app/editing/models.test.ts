import { expect, test } from 'vitest';
import { updateAccounts } from '../../../app/editing/accounts.ts';
import { addModel, followModel, removeModel, updateModel } from '../../../app/editing/models.ts';
import { client } from '../scenario/support.ts';

function onModel(weights: Record<string, number>) {
  const scenario = addModel(client({ benchmark: undefined, objective: undefined }), { name: 'Core', weights });
  return updateAccounts(scenario, ['Client'], (account) => followModel(account, 'Core', scenario));
}

test('an account on a model tracks it, buys only its names, and has drift bands', () => {
  expect(onModel({ EQ: 0.7, BD: 0.28 }).accounts[0]).toMatchObject({
    model: 'Core',
    benchmark: { EQ: 0.7, BD: 0.28 },
    objective: 'track',
    benchmarkOnly: true,
    driftBands: { absolute: 0.01 },
    invested: { min: 0.98 },
  });
});

test('a change to the model reaches its accounts', () => {
  const changed = updateModel(onModel({ EQ: 0.7, BD: 0.28 }), 'Core', (model) => ({
    ...model,
    name: 'Growth',
    weights: { EQ: 1 },
  }));
  expect(changed.accounts[0]).toMatchObject({ model: 'Growth', benchmark: { EQ: 1 } });
  expect(changed.accounts[0]).not.toHaveProperty('invested');
});

test('an account that leaves a model sheds its terms, and one whose model is deleted keeps them', () => {
  const scenario = onModel({ EQ: 0.7, BD: 0.28 });
  const plain = client({ benchmark: undefined, objective: undefined }).accounts[0];
  expect(followModel(scenario.accounts[0], undefined, scenario)).toEqual(plain);
  expect(removeModel(scenario, 'Core').accounts[0]).toEqual({ ...scenario.accounts[0], model: undefined });
});
