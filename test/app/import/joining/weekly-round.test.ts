import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import { applySplit } from '../../../../app/editing/splits.ts';
import { emptyScenario } from '../../../../app/scenario/scenario.ts';
import { sample, template, textFile } from '../../../support/data-files.ts';
import { syntheticHistory, wideCsv } from '../../../support/histories.ts';
import { join, readAll } from '../../../support/importing.ts';

const WHOLE = syntheticHistory(4, 115);
const { dates } = WHOLE;
const priceOf = (k: number, row: number) => WHOLE.assets[k].values[row];

/** The rows from `from` up to `to`, with S1 halved from the row `halvedFrom`. */
function prices(from: number, to: number, { ids = ['S1', 'S2', 'S3'], halvedFrom = Infinity } = {}) {
  const assets = WHOLE.assets
    .filter(({ id }) => ids.includes(id))
    .map(({ id, values }) => ({
      id,
      values: values.map((price, row) => (id === 'S1' && row >= halvedFrom ? price / 2 : price)).slice(from, to),
    }));
  return wideCsv({ ...WHOLE, dates: dates.slice(from, to), assets });
}

const holdings = (...rows: string[]) => `Account,Ticker,Shares\n${rows.join('\n')}`;
const dated = (date: string, ...rows: string[]) => `As of,${date}\n\n${holdings(...rows)}`;
const ROTH = ['Roth IRA,S1,100', 'Roth IRA,S2,50', 'Roth IRA,Cash,1000'];
const TRUST = ['Trust,S1,301', 'Trust,S3,20', 'Trust,Cash,500'];
const first = await join(emptyScenario(), [prices(0, 100), dated(dates[99], ...ROTH, ...TRUST)]);
const sharesOfS1 = ({ accounts }: typeof first) => accounts.map(({ positions }) => positions?.S1);

describe('accounts', () => {
  test('that the custodian reports as empty lose their shares, and are set aside', async () => {
    const { scenario, warnings } = await first.next([dated(dates[104], ...ROTH, 'Trust,Cash,0')]);
    const { positions, cash, setAside } = parseScenario(scenario).accounts[1];
    expect([positions, cash, setAside]).toEqual([{}, 0, true]);
    expect(warnings).toContainEqual(expect.stringContaining('Trust. It is now empty'));
  });

  test('hold the shares and cash of the file, with its date', () => {
    expect(parseScenario(first.scenario).accounts[0]).toMatchObject({
      positions: { S1: 100, S2: 50 },
      cash: 1000,
      asOf: dates[99],
      budget: expect.closeTo(100 * priceOf(0, 99) + 50 * priceOf(1, 99) + 1000, 8),
    });
  });

  test('are told of foreign money, and of a cash flow that may be last week’s', async () => {
    const abroad = 'Account,Ticker,Shares,Value,Currency\nTrust,S1,301,9000,EUR\nTrust,Cash,,500,JPY';
    const { warnings } = await first.next([abroad], { rates: { EUR: 1.1, JPY: 0.01 } });
    expect(warnings).toContainEqual(expect.stringContaining('has S1 in EUR and cash in JPY'));
    const settled = { ...first.scenario, importMemory: { flows: [{ account: 'Trust', amount: 900 }] } };
    const again = await join(settled, ['Account,Cash flow\nTrust,900']);
    expect(again.warnings).toEqual([expect.stringContaining('counts twice')]);
  });

  test("take the custodian's number and date from brokers' files, but no masked number", async () => {
    const read = await readAll(['fidelity.csv', 'interactive-brokers.csv', 'schwab.csv'].map(sample));
    const heads = read.map(({ datasets: [dataset] }) => ('portfolios' in dataset ? dataset.portfolios[0] : undefined));
    expect(heads.map((head) => [head?.number, head?.asOf])).toEqual([
      ['X11111111', '2025-01-08'],
      ['U1234567', '2025-01-08'],
      [undefined, '2025-01-08'],
    ]);
  });

  test('have no cash that nobody gave', async () => {
    const bare = await first.next([holdings('Trust,S1,301')]);
    expect([bare.accounts[1].cash, bare.warnings]).toEqual([0, [expect.stringContaining('no line of cash for Trust')]]);
    const given = await first.next([holdings('Trust,S1,301')], { statements: [{ account: 'Trust', cash: 75 }] });
    expect([given.accounts[1].cash, given.warnings]).toEqual([75, []]);
  });

  test('lose their shares to weights or values only by choice', async () => {
    const values = 'Account,Ticker,Value\nTrust,S1,600\nTrust,VTI,300\nTrust,Cash,400';
    expect((await first.next([values])).questions[0]).toContain('no shares for Trust');
    expect((await first.next([values], { withoutShares: 'skip' })).accounts).toEqual(first.accounts);
    const {
      budget,
      holdings: weights,
      positions,
      otherHoldings,
    } = (await first.next([values], { withoutShares: 'apply' })).accounts[1];
    expect([budget, weights, positions, otherHoldings]).toEqual([
      1000,
      { S1: 0.6 },
      undefined,
      [{ id: 'VTI', value: 300 }],
    ]);
  });

  test('take a number, a model and a flow from a file of accounts, but no budget', async () => {
    const terms = 'Account,Account number,Model,Withdrawal,AUM\nTrust,00123,core,200,9000000';
    const { accounts, warnings } = await first.next([terms, 'Model,Ticker,Weight\nCore,S1,100%']);
    expect(accounts[1]).toMatchObject({
      ...first.accounts[1],
      riskAversion: 100,
      number: '00123',
      model: 'Core',
      cashFlow: -200,
    });
    expect(warnings).toEqual([expect.stringContaining('budget was not used for Trust')]);
  });

  test('keep their shares when details bring a price', async () => {
    const { accounts } = await first.next(['Ticker,Price,Sector\nS1,10,A\nS3,5,B']);
    expect(accounts[1]).toMatchObject({ positions: { S1: 301, S3: 20 }, budget: 3010 + 100 + 500 });
  });
});

describe('holdings outside the market', () => {
  const file = 'Account,Ticker,Shares,Value\nTrust,S1,301,\nTrust,S4,10,900\nTrust,SWVXX,250,250\nTrust,Cash,,500';

  test('are cash only by a choice, which is remembered', async () => {
    const swept = await first.next([file], { matches: [{ ticker: 'SWVXX', action: 'isCash' }] });
    for (const { accounts } of [swept, await swept.next([file])])
      expect(accounts[1]).toMatchObject({ cash: 750, otherHoldings: [{ id: 'S4', shares: 10, value: 900 }] });
  });

  test('are valued by the history where the file gives only shares', async () => {
    const { accounts } = await join(emptyScenario(), [prices(0, 100), holdings(...TRUST)], { excluded: ['S3'] });
    expect(accounts[0].otherHoldings).toEqual([{ id: 'S3', shares: 20, value: 20 * priceOf(2, 99) }]);
  });

  test('become positions when their asset joins the market', async () => {
    const { accounts } = await (await first.next([file])).next([prices(0, 100, { ids: ['S4'] })]);
    expect([accounts[1].positions, accounts[1].otherHoldings?.length]).toEqual([{ S1: 301, S4: 10 }, 1]);
  });

  test("are no part of a hypothetical account's budget, however often they are imported", async () => {
    const weights = 'Account,Ticker,Weight\nIdea,S1,60%\nIdea,VTI,25%';
    const once = await first.next(['Account,Budget\nIdea,1000', weights]);
    for (const { accounts } of [once, await once.next([weights])])
      expect(accounts[2]).toMatchObject({ budget: 750, holdings: { S1: 0.8 }, otherHoldings: [{ value: 250 }] });
  });
});

describe('later prices', () => {
  test('are added to the history, and move values but no shares', async () => {
    const { market, accounts } = await first.next([prices(100, 105)]);
    expect(market.expectedReturns).toEqual((await join(emptyScenario(), [prices(0, 105)])).market.expectedReturns);
    expect(accounts[1]).toMatchObject({
      positions: { S1: 301, S3: 20 },
      budget: expect.closeTo(301 * priceOf(0, 104) + 20 * priceOf(2, 104) + 500, 8),
    });
  });

  test('leave an asset that they lack with the date of its price, until they have it again', async () => {
    const partial = await first.next([prices(100, 105, { ids: ['S1', 'S2'] })]);
    expect(partial.market.assets.map(({ priceDate }) => priceDate)).toEqual([undefined, undefined, dates[99]]);
    expect((await partial.next([prices(105, 110)])).market.assets[2].priceDate).toBeUndefined();
    const replaced = await first.next([prices(0, 105, { ids: ['S1', 'S2'] })], { history: 'replace' });
    expect(replaced.market.assets[2]).toMatchObject({ id: 'S3', priceDate: dates[99] });
  });

  test('that are few never replace the estimates unless the user agrees', async () => {
    const week = [prices(100, 105)];
    for (const { market } of [await join(first.scenario, week), await first.next(week, { history: 'replace' })]) {
      expect(market.expectedReturns).toEqual(first.market.expectedReturns);
      expect(market.assets[0]).toMatchObject({ price: priceOf(0, 104), priceDate: dates[104] });
    }
    const agreed = await first.next(week, { history: 'replace', fewReturns: true });
    expect(agreed.market.estimation?.window?.observations).toBe(4);
  });

  test('of a bad week alone give no absurd return', async () => {
    const week = ['100,50', '98,49.5', '97,48', '95,47.6', '94,46.5'].map((row, at) => `${dates[at]},${row}`);
    const { market, questions } = await join(emptyScenario(), [`Date,A,B\n${week.join('\n')}`]);
    expect(Math.max(...market.expectedReturns.map(Math.abs))).toBeLessThan(0.2);
    expect(questions).toEqual([expect.stringContaining('only 4 daily returns')]);
  });

  test('bring a new asset in only once it has enough returns', async () => {
    const week = [prices(100, 105, { ids: ['S1', 'S2', 'S3', 'S4'] })];
    expect((await first.next(week)).market.assets).toHaveLength(3);
    expect((await first.next(week, { fewReturns: true })).market.assets).toHaveLength(4);
  });
});

describe('reconciling', () => {
  test('lists differences in shares and cash, and missing accounts', async () => {
    const { reconciliation } = await first.next([holdings('Trust,S1,290', 'Trust,S3,20', 'Trust,Cash,512.5')]);
    expect(reconciliation).toMatchObject({
      headline: '1 account differs from what we expected and 1 is missing from the files.',
      differences: [
        { asset: 'S1', expected: 301, found: 290 },
        { expected: 500, found: 512.5, value: 12.5 },
      ],
      missing: ['Roth IRA'],
    });
  });

  test.each(['Roth I.R.A.', 'IRA Roth', 'Roth-IRA ...456'])('waits to be told whether %s is Roth IRA', async (name) => {
    const file = holdings(`${name},S2,7`, `${name},Cash,1`);
    expect((await first.next([file])).questions[0]).toBe(`Say whether "${name}" is "Roth IRA".`);
    expect((await first.next([file], { accounts: [{ name, account: null }] })).accounts).toHaveLength(3);
    const merged = await first.next([file], { accounts: [{ name, account: 'Roth IRA' }] });
    const again = await merged.next([file]);
    expect([again.problem, again.accounts.length, again.accounts[0].positions]).toEqual([undefined, 2, { S2: 7 }]);
  });

  test('takes neighbours in a series for different accounts', async () => {
    const series = await first.next([holdings('Pension A,S1,1', 'Client 11,S1,1')]);
    expect((await series.next([holdings('Pension B,S1,1', 'Client 12,S1,1')])).problem).toBeUndefined();
  });

  test("lets the custodian's number decide", async () => {
    const numbered = (row: string) => [`Account,Account number,Ticker,Shares\n${row}`];
    const known = await first.next(numbered('Trust,0012-34,S2,5'));
    const renamed = await known.next(numbered('Family,1234,S2,6'));
    expect(renamed.accounts[1]).toMatchObject({ id: 'Trust', number: '0012-34', positions: { S2: 6 } });
    const namesake = await known.next(numbered('Trust,999,S2,7'));
    expect(namesake.accounts.map(({ id, positions }) => [id, positions?.S2]).slice(1)).toEqual([
      ['Trust', 5],
      ['Trust 999', 7],
    ]);
  });

  test('waits on a file that is older than the account', async () => {
    const old = [dated(dates[90], 'Trust,S2,1')];
    expect((await first.next(old)).questions[0]).toContain('older than the holdings of Trust');
    expect((await first.next(old, { older: 'skip' })).accounts).toEqual(first.accounts);
    expect((await first.next(old, { older: 'apply' })).accounts[1].asOf).toBe(dates[90]);
  });

  test.each([
    [5000, 5512, undefined, 0],
    [5000, 512, 5000, 0],
    [5000, 2500, 3000, 1],
    [-400, 100, undefined, 0],
  ])('a flow of %d with %d in cash leaves %s pending', async (flow, cash, pending, questionCount) => {
    const waiting = await first.next([`Account,Cash flow\nTrust,${flow}`]);
    const { accounts, questions } = await waiting.next([
      prices(100, 105),
      holdings(...TRUST.slice(0, 2), `Trust,Cash,${cash}`),
    ]);
    expect([accounts[1].cash, accounts[1].cashFlow, questions.length]).toEqual([cash, pending, questionCount]);
  });
});

describe('a split', async () => {
  const APPLY = { splits: [{ asset: 'S1', apply: true }] };
  const jumped = prices(100, 105, { halvedFrom: 102 });
  const doubled = holdings('Roth IRA,S1,200', ...ROTH.slice(1));
  const plain = await first.next([prices(100, 105)]);

  /** The same worth and estimates as if there had been none. */
  function expectSplitOnce(result: typeof first) {
    expect([result.problem, sharesOfS1(result)]).toEqual([undefined, [200, 602]]);
    expect(result.accounts.map(({ budget }) => budget)).toEqual(
      plain.accounts.map(({ budget }) => expect.closeTo(budget, 6)),
    );
    expect(result.market.expectedReturns[0]).toBeCloseTo(plain.market.expectedReturns[0], 10);
    expect(result.scenario.importMemory).toBeUndefined();
  }

  test('in prices alone changes no shares until it is applied', async () => {
    const asked = await first.next([jumped]);
    expect([sharesOfS1(asked), asked.questions]).toEqual([[100, 301], [expect.stringContaining('S1 (2-for-1)')]]);
    expectSplitOnce(await first.next([jumped], APPLY));
  });

  test('is found in restated prices, which have no jump', async () => {
    expectSplitOnce(await first.next([prices(95, 105, { halvedFrom: 0 })], APPLY));
  });

  test('in both prices and shares reaches the accounts that the file lacks', async () => {
    const both = await first.next([jumped, doubled]);
    expectSplitOnce(both);
    expect(both.reconciliation?.differences).toEqual([]);
    expectSplitOnce(await both.next([jumped, doubled], APPLY));
  });

  test('is applied once, in whichever order it is seen and answered', async () => {
    expectSplitOnce(await (await first.next([doubled], APPLY)).next([jumped], APPLY));
    expectSplitOnce(await (await first.next([doubled])).next([jumped], APPLY));
    expectSplitOnce(await (await first.next([jumped])).next([doubled], APPLY));
    expectSplitOnce(await (await first.next([jumped], APPLY)).next([doubled], APPLY));
    expectSplitOnce(await first.next([jumped, holdings(...ROTH)], APPLY));
    const byHand = applySplit(first.scenario, { asset: 'S1', ratio: 2, adjustPrice: true });
    expectSplitOnce(await join(byHand, [jumped], APPLY, first.stored));
  });

  test('passes over an account that was imported after it, but not one that only traded since', async () => {
    const joined = await first.next([dated(dates[103], 'Late,S1,40')]);
    const traded = {
      ...joined.scenario,
      accounts: joined.accounts.map((account) => ({ ...account, asOf: dates[104] })),
    };
    expect(sharesOfS1(await join(traded, [jumped], APPLY, first.stored))).toEqual([200, 602, 40]);
  });

  test('is not seen in a purchase that doubles a position', async () => {
    const bought = holdings('Roth IRA,S1,200', 'Roth IRA,S2,50', `Roth IRA,Cash,${1000 - 100 * priceOf(0, 99)}`);
    expect((await first.next([bought])).splits).toEqual([]);
  });
});

describe('models', () => {
  test('are what weights without an account are offered as, while callers still get holdings', async () => {
    const read = await readAll(['Ticker,Weight\nS1,60\nS2,40', 'Account,Ticker,Weight\nP,S1,100%', template('model')]);
    expect(
      read.map(
        ({
          preview: {
            tables: [table],
          },
        }) => [table.understood?.kind, table.mayBeModel],
      ),
    ).toEqual([
      ['holdings', true],
      ['holdings', undefined],
      ['model', undefined],
    ]);
  });

  test('come several to a file, and a known one takes its accounts with it', async () => {
    const several = await first.next(['Model,S1,S2\nCore,60%,40%\nSide,0,100%', 'Account,Model\nTrust,Core']);
    const update = { ...textFile('Ticker,Weight\nS2,30\nS3,70', 'core.csv'), options: { kind: 'model' as const } };
    const { scenario, accounts } = await several.next([update]);
    expect(scenario.models?.map(({ name }) => name)).toEqual(['Core', 'Side']);
    expect(accounts[1]).toMatchObject({ model: 'Core', benchmark: { S2: 0.3, S3: 0.7 }, positions: { S1: 301 } });
  });

  test('wait to be told about a ticker that the market lacks', async () => {
    expect((await first.next(['Model,Ticker,Weight\nCore,S1,50%\nCore,APPL,50%'])).problem).toContain('APPL');
  });
});
