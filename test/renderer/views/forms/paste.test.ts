import { describe, expect, test } from 'vitest';
import { accountColumns, accountKey, accountNames } from '../../../../renderer/views/accounts/account-columns.ts';
import { custodyColumns } from '../../../../renderer/views/accounts/custody-columns.ts';
import { positionColumns, withPositions } from '../../../../renderer/views/accounts/position-columns.ts';
import { copiedText, editsByRow } from '../../../../renderer/views/forms/sheet/cells.ts';
import { readClipboard, writeClipboard } from '../../../../renderer/views/forms/sheet/clipboard.ts';
import { interpretPaste } from '../../../../renderer/views/forms/sheet/paste.ts';
import { bookOf } from '../../../app/editing/book.ts';
import { scenarioOf } from '../../../support/limits.ts';

const scenario = scenarioOf(3, [{}, { id: '=1+2', maxWeight: 1 / 3, minWeight: -0.005 }], {
  mandates: [{ name: 'Core' }],
});
const accounts = {
  rows: scenario.accounts,
  columns: accountColumns(scenario),
  rowKey: accountKey,
  names: accountNames(scenario),
};
const at = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });

function paste(text, area = at(0, 0), scale?) {
  const result = interpretPaste(readClipboard(text), area, accounts, scale);
  return result.kind === 'edits' ? Object.fromEntries(editsByRow(result.edits)) : result;
}

describe('accounts', () => {
  test.each([
    ['tabs', 'Fund\t1250000.5\t2.5\r\nTrust\t250000\t4\r\n'],
    ['formatted cells', 'Fund\t$1,250,000.50\t2.5\n\n"Trust"\t250k\t4'],
    ['decimal commas', 'Fund\t1.250.000,50\t2,5\nTrust\t250.000\t4'],
    ['semicolons', 'Fund;1 250 000,5;2,5\nTrust;250 000;4'],
    ['commas', 'Fund,"1,250,000.5",2.5\nTrust,250000,4'],
    ['headings in another order', 'RISK AVERSION\tName\tBudget (USD)\n2.5\tFund\t1250000.5\n4\tTrust\t250000'],
  ])('read the same with %s', (_, text) => {
    expect(paste(text)).toEqual({
      Fund: { id: 'Fund', budget: 1250000.5, riskAversion: 2.5 },
      Trust: { id: 'Trust', budget: 250000, riskAversion: 4 },
    });
  });

  test('are updated by name, whatever its case', () => {
    expect(paste('Account\tMaximum weight\tMandate\na0\t5%\tcore')).toEqual({
      A0: { maxWeight: 0.05, mandate: 'Core' },
    });
  });

  test('take a column of amounts by position, and one value across a selection', () => {
    expect(paste('1,000\n2,000', at(0, 1))).toEqual({ A0: { budget: 1000 }, '=1+2': { budget: 2000 } });
    expect(paste('6', at(0, 2, 1))).toEqual({ A0: { riskAversion: 6 }, '=1+2': { riskAversion: 6 } });
  });

  test('are renamed by as many new names as are selected', () => {
    expect(paste('One\nTwo', at(0, 0, 1))).toEqual({ A0: { id: 'One' }, '=1+2': { id: 'Two' } });
  });

  test('paste back as they were copied, and never as a formula', () => {
    const text = writeClipboard([accounts.columns.map((column) => copiedText(column, scenario.accounts[1]))]);
    expect(text).toMatch(/^"'=1\+2"\t/);
    expect(paste(text)).toEqual({
      '=1+2': { budget: 1e6, riskAversion: 1, minWeight: -0.005, maxWeight: expect.closeTo(1 / 3, 14) },
    });
  });

  test('ask whether small figures without a sign are fractions', () => {
    expect(paste('0.05\n0.1', at(0, 4))).toEqual({ kind: 'question', column: 'Max weight', example: '0.05' });
    expect(paste('0.05\n0.1', at(0, 4), 'fraction')).toMatchObject({ A0: { maxWeight: 0.05 } });
    expect(paste('0.05\n0.1', at(0, 4), 'percent')).toMatchObject({ A0: { maxWeight: 0.0005 } });
    expect(paste('0.5\n10', at(0, 4))).toMatchObject({ A0: { maxWeight: 0.005 } });
  });

  test('name the headings that they leave out', () => {
    expect(interpretPaste(readClipboard('Name\tOwner\nA0\tx\nNew\ty'), at(0, 0), accounts)).toMatchObject({
      ignored: ['Owner'],
    });
  });

  test.each([
    ['Fund\t1m\nTrust\tlots', at(0, 0), 'Line 2, Budget, has “lots”. Enter an amount'],
    ['Fund\t-5', at(0, 0), 'Enter more than 0.'],
    ['Fund\t1m\nFund\t2m', at(0, 0), 'Line 2: “Fund” comes twice.'],
    ['Fund\t1m\n\t2m', at(0, 0), 'Line 2: Enter a name.'],
    ['Name\tMandate\nA0\tOther', at(0, 0), 'Choose one of Core.'],
    ['Name\tBudget\tAUM\nA0\t1\t2', at(0, 0), '“AUM” repeats an earlier column'],
    ['1\n2', at(1, 1), 'There are 2 lines, and room for 1'],
    ['Same', at(0, 0, 1), 'Each row needs a name of its own.'],
  ])('refuse all of %j', (text, area, message) => {
    expect(paste(text, area)).toEqual({ kind: 'fault', message: expect.stringContaining(message) });
  });
});

describe('holdings', () => {
  const assets = [{ id: '7203', price: 50 }, { id: 'B', price: 20 }, { id: 'C' }];
  const owner = { budget: 1000, holdings: { C: 0.1 } };
  const names = { find: (name) => assets.find(({ id }) => id === name), refuse: (name) => `${name} is unknown.` };
  const sheet = { rows: assets, columns: positionColumns(owner, [], 'USD'), rowKey: ({ id }) => id, names };
  function pasted(text, area = at(0, 0)) {
    const result = interpretPaste(readClipboard(text), area, sheet);
    return result.kind === 'edits' ? withPositions(owner, result.edits, assets) : result;
  }

  test.each(['B\t30%\n7203\t50%', 'Ticker\tShares\nB\t15\n7203\t10', 'Market value\tSymbol\n$300\tB\n$500\t7203'])(
    'join by ticker from %j',
    (text) => {
      expect(pasted(text)).toEqual({ budget: 1000, holdings: { 7203: 0.5, B: 0.3, C: 0.1 } });
    },
  );

  test('go to the column of the cursor, also under a ticker that is a number', () => {
    expect(pasted('7203\t60%\nB\t40%', at(2, 5))).toEqual({ ...owner, benchmark: { 7203: 0.6, B: 0.4 } });
  });

  test('are refused outside the market, and in shares without a price', () => {
    expect(pasted('B\t30%\nZ\t50%')).toMatchObject({ message: 'Line 2: Z is unknown.' });
    expect(pasted('Ticker\tShares\nC\t15')).toMatchObject({ message: expect.stringContaining('has no price') });
  });
});

describe('real accounts', () => {
  const book = bookOf([{ positions: { AAA: 10 }, cash: 50, number: '007' }, { cash: 9 }, {}]);
  const [owner, { assets }] = [book.accounts[0], book.market];
  const grid = {
    ...accounts,
    rows: book.accounts,
    columns: accountColumns(book),
    hiddenColumns: custodyColumns(book),
    names: accountNames(book),
  };
  const names = { find: (name) => assets.find(({ id }) => id === name), refuse: () => 'Unknown.' };
  const table = { rows: assets, columns: positionColumns(owner, [], 'USD'), rowKey: ({ id }) => id, names };
  const into = (sheet, text) => interpretPaste(readClipboard(text), at(0, 0), sheet);

  test.each([
    [grid, 'A0\t500,000', 'use “Deposit or withdrawal”'],
    [grid, 'Account\tCash\nA2\t5', 'Convert it to shares first'],
    [grid, 'Account\tNumber\nA1\t007', 'A0 has this number'],
    [grid, 'Account\tNumber\nA1\t8\nA2\t8', 'needs one of its own'],
    [grid, 'Account\tAs of\nA1\t2024-02-30', 'Enter a date'],
    [table, 'Ticker\tWeight\nBBB\t30%', 'Enter the shares'],
    [table, 'Ticker\tMarket value\nBBB\t300', 'Enter the shares'],
    [table, 'DDD\t5', 'has no price'],
  ])('refuse paste %#', (sheet, text, message) => {
    expect(into(sheet, text)).toEqual({ kind: 'fault', message: expect.stringContaining(message) });
  });

  test('take a flow beside the market value that they have', () => {
    expect(into(grid, 'Account\tMarket value\tCash flow\nA0\t1050\t-200')).toMatchObject({
      edits: [{ key: 'A0', column: 'cashFlow', value: -200 }],
    });
  });

  test('take shares and restrictions, pass over the values beside them, and keep their cash', () => {
    const pasted = into(table, 'Ticker\tShares\tValue\tRestriction\nBBB\t7.5\t999\tdo not sell');
    expect(pasted.kind === 'edits' && withPositions(owner, pasted.edits, assets)).toEqual({
      ...owner,
      positions: { AAA: 10, BBB: 7.5 },
      restrictions: { BBB: 'noSell' },
    });
  });
});
