import { expect, test } from 'vitest';
import { plainFigures } from '../../support/plain-figures.ts';
import { htmlTable, readWorkbook, recordsOf, textOf, wordsOf } from '../../support/report-files.ts';
import { smallScenario } from '../../support/small-scenarios.ts';
import { blockScenario, mandatedScenario } from '../analysis/mandated.ts';
import { near } from '../analysis/runs.ts';
import { fileOf, sourceOf } from './sources.ts';

const source = await sourceOf(mandatedScenario());
const plain = plainFigures(source.run.scenario, source.run.allocation.weights);

test('the firm’s workbook has the active weights, the two sides and the caps', async () => {
  const sheets = await readWorkbook(await fileOf(source, 'rebalance', 'xlsx'));
  const firm = Object.fromEntries(sheets['The firm, before and after'].map(([label, , target]) => [label, target]));
  expect(firm).toMatchObject({
    'Tracking error': near(plain.firm.trackingError),
    'Active share': near(plain.firm.activeShare),
    'Gross exposure': near(plain.firm.gross),
    'Borrow fees': near(1e4 * plain.firm.borrowCost),
    'Return after costs, a year': near(plain.firm.netReturn),
  });
  expect(recordsOf(sheets['Against the benchmark'])).toMatchObject(
    plain.accounts.map(({ trackingError, activeReturn }) => ({
      'Tracking error after': near(trackingError),
      'Active return a year': near(activeReturn),
    })),
  );
  expect(recordsOf(sheets['Long and short'])).toMatchObject([
    { Account: 'Extended', Short: near(plain.accounts[1].short) },
  ]);
  expect(recordsOf(sheets['Pooled positions'])[0]).toMatchObject({ 'Active weight': near(plain.pooled[0] - 0.25) });
  expect(recordsOf(sheets['Caps and their use'])).toContainEqual(
    expect.objectContaining({ Account: 'Core', Cap: 0.03, Target: near(plain.accounts[0].trackingError) }),
  );
});

test('the sheets and columns of a plain workbook keep their places in it', async () => {
  const small = { ...smallScenario(), name: 'Plain' };
  small.accounts[0].number = '1';
  const mandated = mandatedScenario();
  mandated.accounts[0].number = '1';
  const [before, after] = await Promise.all(
    [small, mandated].map(async (scenario) =>
      readWorkbook(await fileOf(await sourceOf(scenario), 'rebalance', 'xlsx')),
    ),
  );
  expect(recordsOf(before['Pooled positions']).map(({ Asset }) => Asset)).toContain('constructor');
  const names = Object.keys(before);
  expect(Object.keys(after).slice(0, names.length)).toEqual(names);
  for (const name of names.slice(1)) expect(after[name][0].slice(0, before[name][0].length)).toEqual(before[name][0]);
});

test('a statement leads with tracking error, and states its caps and the assumptions', async () => {
  const html = textOf(await fileOf(source, 'statement', 'html', { account: 'Extended' }));
  const words = wordsOf(html);
  expect(words).toMatch(/The rebalance raises tracking error from/);
  expect(words).toContain('Return on cash 2% a year');
  expect(words).toContain('Borrow fees 0.2% to 0.8% a year on short positions');
  expect(words).not.toMatch(/Core|Banded/);
  expect(htmlTable(html, 'Caps and their use')[2].slice(0, 4)).toEqual([
    'Gross exposure',
    '160.00%',
    '140.00%',
    '160.00%',
  ]);
});

test('blocks are in the firm’s report, and only their rules are in a statement', async () => {
  const blocked = await sourceOf(blockScenario(0.03));
  const sheets = await readWorkbook(await fileOf(blocked, 'rebalance', 'xlsx'));
  expect(recordsOf(sheets['Blocks at their cap'])[0]).toMatchObject({ Block: 'Sells of Z', 'Cap (USD)': 12e6 });
  expect(wordsOf(textOf(await fileOf(blocked, 'allocation', 'html')))).not.toContain('only the net order');
  const statement = wordsOf(textOf(await fileOf(blocked, 'statement', 'html')));
  expect(statement).toContain('the square root of its size');
  expect(statement).toContain('at most 3% of its daily volume');
  expect(statement).not.toContain('Sells of Z');
});

test('a comparison has each account’s tracking error in each run', async () => {
  const other = await sourceOf(mandatedScenario(), 'independent', 2);
  const sheets = await readWorkbook(await fileOf(source, 'comparison', 'xlsx', { others: [other.run] }));
  expect(recordsOf(sheets['Against the benchmark']).find(({ Account }) => Account === 'Extended')).toMatchObject({
    'Tracking error, Run 1': near(plain.accounts[1].trackingError),
  });
});
