import { describe, expect, test } from 'vitest';
import { setAccountValues, typicalAccount, type AccountValues } from '../../../app/editing/accounts.ts';
import { checkScenario } from '../../../app/editing/check.ts';
import { followMandate, overriddenTerms, updateMandate } from '../../../app/editing/mandates.ts';
import { addModel, modelDepartures, updateModel } from '../../../app/editing/models.ts';
import { addRestriction } from '../../../app/editing/restrictions.ts';
import type { Account, Scenario } from '../../../app/scenario/scenario.ts';
import { accountCautions } from '../../../app/scenario/cautions.ts';
import { solvedRun } from '../analysis/runs.ts';
import { client } from '../scenario/support.ts';
import { bookOf } from './book.ts';

const core = { name: 'Core', weights: { AAA: 0.6, BBB: 0.38 }, driftBands: { absolute: 0.02 } };
const careful = { name: 'Careful', benchmark: { CCC: 1 }, invested: { min: 0.9, max: 0.95 }, maxWeight: 0.7 };
const plain = { name: 'Plain', maxTurnover: 0.5 };

const desk = (...accounts: Partial<Account>[]) =>
  bookOf(accounts, { models: [core, { name: 'Empty', weights: {} }], mandates: [careful, plain] });

/** One edit after another, each as after a restart, when accounts share no objects with their model. */
function set(scenario: Scenario, ...edits: AccountValues[]): Scenario {
  const apply = (next: Scenario, values: AccountValues) => setAccountValues(next, new Map([['A0', values]]));
  return edits.reduce((next, values) => JSON.parse(JSON.stringify(apply(next, values))), scenario);
}

describe('with a mandate and a model', () => {
  const both = set(desk({}), { mandate: 'Careful' }, { model: 'Core' });

  test('the model says what to track and the mandate how much to invest, whichever came first', () => {
    expect(both.accounts[0]).toMatchObject({ benchmark: core.weights, objective: 'track', invested: careful.invested });
    expect(set(desk({}), { model: 'Core' }, { mandate: 'Careful' })).toEqual(both);
    expect(overriddenTerms(both.accounts[0], careful, core)).toEqual([]);
    expect(modelDepartures(both.accounts[0], core)).toEqual([]);
  });

  test('editing or resetting one leaves the other’s terms alone', () => {
    expect(followMandate(both.accounts[0], 'Careful', both)).toEqual(both.accounts[0]);
    const plainly = set(both, { mandate: 'Plain' });
    const edited = updateMandate(plainly, 'Plain', (mandate) => ({ ...mandate, benchmark: { DDD: 1 } }));
    expect(edited.accounts).toEqual(plainly.accounts);
    const [account] = updateModel(both, 'Core', (model) => ({ ...model, weights: { AAA: 0.5 } })).accounts;
    expect([account.benchmark, account.invested]).toEqual([{ AAA: 0.5 }, careful.invested]);
  });

  test('leaving either brings back what the other asks for', () => {
    expect(set(both, { model: undefined })).toEqual(set(desk({}), { mandate: 'Careful' }));
    expect(set(both, { mandate: 'Plain' })).toEqual(set(desk({}), { mandate: 'Plain', model: 'Core' }));
  });
});

test('a model’s cash lowers the minimum invested, and never replaces an account’s own', () => {
  expect(set(desk({}), { model: 'Core' }).accounts[0].invested).toEqual({ min: 0.98 });
  expect(set(desk({}), { model: 'Core' }, { model: undefined })).toEqual(desk({}));
  const invested = { min: 0.9, max: 0.95 };
  expect(set(desk({ invested }), { model: 'Core' }).accounts[0].invested).toEqual(invested);
});

test('the first weights of an empty model reach its accounts', () => {
  const empty = set(desk({}), { model: 'Empty' });
  expect(accountCautions(empty)).toEqual([expect.stringContaining('may sell everything')]);
  const { accounts } = updateModel(empty, 'Empty', (model) => ({ ...model, weights: { AAA: 1 } }));
  expect([accounts[0].benchmark, accounts[0].invested]).toEqual([{ AAA: 1 }, undefined]);
  expect(accountCautions(empty, accounts)).toEqual([]);
});

test('a tracking account with no risk aversion is pointed out', () => {
  const scenario = set(desk({ riskAversion: 0 }, { riskAversion: 0 }), { model: 'Core' });
  expect(accountCautions(scenario)).toEqual([expect.stringMatching(/risk aversion of 0.* Raise it in A0\.$/)]);
});

test('the check says where each account stands against its bands', () => {
  const near = { holdings: { AAA: 0.61, BBB: 0.37 } };
  const book = desk(
    near,
    { holdings: { AAA: 0.9 } },
    { ...near, cashFlow: 5 },
    { ...near, maxWeight: 0.6 },
    { ...near, setAside: true },
  );
  const onModel = setAccountValues(book, new Map(book.accounts.map(({ id }) => [id, { model: 'Core' }])));
  expect(checkScenario(onModel).drift?.map(({ state }) => state)).toEqual(['inside', 'outside', 'flow', 'breach']);
});

test('neither a mandate nor an edit of many accounts weakens a client’s restriction', () => {
  const strict = { name: 'Strict', restrictions: { AAA: 'noBuy', BBB: 'noBuy' } } as const;
  const book = bookOf([{ restrictions: { AAA: 'noSell' } }], { mandates: [strict] });
  const following = set(book, { mandate: 'Strict' });
  expect(following.accounts[0].restrictions).toEqual({ AAA: 'frozen', BBB: 'noBuy' });
  expect(overriddenTerms(following.accounts[0], strict)).toEqual([]);
  const edited = updateMandate(following, 'Strict', (mandate) => ({ ...mandate, restrictions: { BBB: 'noSell' } }));
  expect(edited.accounts[0].restrictions).toEqual({ AAA: 'frozen', BBB: 'noSell' });
  expect(addRestriction(book.accounts[0], 'AAA', 'noBuy').restrictions).toEqual({ AAA: 'frozen' });
  expect(addRestriction(book.accounts[0], 'AAA', undefined).restrictions).toBeUndefined();
});

test('an account reaches a new model in one run, despite costs, and is not left so averse once it leaves', async () => {
  const costly = [{ linearCost: 0.001 }, { linearCost: 0.001 }, { linearCost: 0.001 }];
  const start = addModel(client({ id: 'A0' }, {}, costly), { name: 'Core', weights: { EQ: 0.7, GOLD: 0.3 } });
  const following = set(start, { model: 'Core' });
  const { allocation } = await solvedRun(following);
  expect([...allocation.weights]).toEqual([0.7, 0, 0.3].map((weight) => expect.closeTo(weight, 2)));
  expect(typicalAccount(following).riskAversion).toBe(4);
  expect(set(following, { model: undefined }).accounts[0].riskAversion).toBe(4);
});
