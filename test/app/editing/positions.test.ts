import { expect, test } from 'vitest';
import { setAccountValues, setAside, setAsideOthers } from '../../../app/editing/accounts.ts';
import { checkScenario } from '../../../app/editing/check.ts';
import { convertAccounts, withShares } from '../../../app/editing/positions.ts';
import { isRestrictedByMarket, restrictedAsset, withRestrictions } from '../../../app/editing/restrictions.ts';
import { scenarioFaults } from '../../../app/scenario/faults.ts';
import { asHypothetical, isHypothetical, revalued } from '../../../app/scenario/positions.ts';
import { nameLimit } from '../../../app/solver/infeasibility/sentences.ts';
import { bookOf } from './book.ts';

test('a conversion gives whole shares and the rest as cash, at the same value', () => {
  const book = bookOf([{ holdings: { AAA: 0.555, BBB: 0.5, CCC: -0.055, DDD: 0 } }, {}, { holdings: { AAA: 1 } }]);
  const after = convertAccounts(book, ['A0', 'A1']);
  expect(after.accounts[0]).toMatchObject({ cash: 66, budget: 10_000 });
  expect(after.accounts[0].positions).toEqual({ AAA: 55, BBB: 166, CCC: -78 });
  expect(after.accounts[1]).toMatchObject({ cash: 10_000, budget: 10_000 });
  expect(after.accounts[2]).toBe(book.accounts[2]);
  expect(scenarioFaults(after)).toEqual([]);
  expect(convertAccounts(after, ['A0'])).toBe(after);
});

test('weights that came from whole shares give those shares back', () => {
  const book = bookOf(
    Array.from({ length: 200 }, (_, v) => ({ positions: { BBB: v + 1, CCC: 3 * v + 7 }, cash: 0.37 })),
  );
  const weightsOnly = { ...book, accounts: book.accounts.map(asHypothetical) };
  expect(
    convertAccounts(
      weightsOnly,
      book.accounts.map(({ id }) => id),
    ),
  ).toEqual(book);
});

test('a conversion is refused whole where a held asset has no price', () => {
  const book = bookOf([{ holdings: { AAA: 1 } }, { holdings: { DDD: 0.5 } }]);
  expect(() => convertAccounts(book, ['A0', 'A1'])).toThrow('no price for DDD, held by A1');
});

test('a deposit changes neither shares nor cash, and a budget does not reach a real account', () => {
  const book = bookOf([{ positions: { AAA: 10 }, cash: 5 }, {}]);
  const values = { budget: 500_000, cashFlow: 700, asOf: '2024-05-01' };
  const { accounts } = setAccountValues(
    book,
    new Map([
      ['A0', values],
      ['A1', { ...values, cash: 1 }],
    ]),
  );
  expect(accounts[0]).toEqual({ ...book.accounts[0], cashFlow: 700, asOf: '2024-05-01' });
  expect(accounts[1]).toEqual({ ...book.accounts[1], budget: 500_000, cashFlow: 700 });
});

test('an account stays real when its last position is removed', () => {
  const emptied = withShares({ id: 'A', budget: 100, riskAversion: 1, holdings: { AAA: 1 }, positions: { AAA: 1 } }, [
    ['AAA', 0],
  ]);
  expect(isHypothetical(emptied)).toBe(false);
  expect(revalued(bookOf([emptied])).accounts[0]).toMatchObject({ budget: 0, cash: 0 });
});

test('solving some accounts sets the others aside, and bringing all back leaves no trace', () => {
  const book = bookOf([{}, {}, {}]);
  const some = setAsideOthers(setAside(book, ['A1']), ['A1']);
  expect(some.accounts.map((account) => account.setAside)).toEqual([true, undefined, true]);
  expect(setAside(some, ['A0', 'A1', 'A2'], false)).toStrictEqual(book);
});

test('a conflict names a restriction, its asset and where it is set', () => {
  const own = { positions: { AAA: 100 }, cash: 0, invested: { min: 0, max: 0.5 } };
  const book = bookOf([
    withRestrictions(own, [
      ['AAA', 'noSell'],
      ['BBB', undefined],
    ]),
    own,
  ]);
  expect(book.accounts[0].restrictions).toEqual({ AAA: 'noSell' });
  const ban = checkScenario(book).conflicts[0].details.find(({ source }) => source.kind === 'restrictions')!;
  expect([nameLimit(ban), restrictedAsset(ban)]).toEqual(['the ban on selling AAA', 'AAA']);
  book.market.assets[0].restriction = 'frozen';
  expect(book.accounts.map((account) => isRestrictedByMarket(book, 'AAA', account))).toEqual([false, true]);
});
