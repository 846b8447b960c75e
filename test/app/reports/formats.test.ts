import { describe, expect, it } from 'vitest';
import { renderCsv } from '../../../app/reports/formats/csv.ts';
import { renderWorkbook } from '../../../app/reports/formats/workbook.ts';
import { buildTradeList } from '../../../app/trading/trade-list.ts';
import { loadScenario } from '../../support/cases.ts';
import { plainFigures, total } from '../../support/plain-figures.ts';
import {
  AWKWARD_NAMES,
  awkwardScenario,
  figureIn,
  htmlTable,
  readCsv,
  readWorkbook,
} from '../../support/report-files.ts';
import { recordsOf, textOf, wordsOf, workbookParts } from '../../support/report-files.ts';
import { fileOf, sourceOf } from './sources.ts';

const scenario = loadScenario('scenario-costs-turnover');
const source = await sourceOf(scenario);
const figures = plainFigures(scenario, source.run.allocation.weights);
const list = await buildTradeList(source.run);
const assetIds = scenario.market.assets.map(({ id }) => id);

describe('the HTML report', async () => {
  const html = textOf(await fileOf(source, 'rebalance', 'html'));

  it('prints the run’s figures for the firm and for each account', () => {
    const firm = new Map(htmlTable(html, 'The firm, before and after').map((row) => [row[0], figureIn(row[2])]));
    expect(firm.get('Expected return a year')).toBeCloseTo(100 * figures.firm.expectedReturn, 2);
    expect(firm.get('Risk (annual volatility)')).toBeCloseTo(100 * figures.firm.volatility, 2);
    const accounts = recordsOf(htmlTable(html, 'Accounts'));
    expect(accounts.map((row) => row.Account)).toEqual(scenario.accounts.map(({ id }) => id));
    accounts.forEach((row, v) => {
      expect(figureIn(row['Return after'])).toBeCloseTo(100 * figures.accounts[v].expectedReturn, 2);
      expect(figureIn(row.Cost)).toBeCloseTo(1e4 * figures.accounts[v].cost, 2);
    });
  });

  it('needs nothing from elsewhere, and draws its charts as vectors', () => {
    expect(html).not.toMatch(/<(script|link|img|iframe)|\b(src|href)=|@import|url\((?!data:|#)/);
    expect(html.match(/<svg/g)!.length).toBe(html.match(/<figure>/g)!.length);
    expect(html.match(/<svg/g)!.length).toBeGreaterThan(5);
    expect(wordsOf(html)).not.toMatch(/NaN|undefined|\[object/);
  });
});

describe('the workbook', async () => {
  const bytes = await fileOf(source, 'rebalance', 'xlsx');
  const sheets = await readWorkbook(bytes);

  it('holds the run’s figures and weights as numbers', () => {
    expect(sheets.Report.find((row) => row[0] === 'Trading cost')![1]).toBeCloseTo(
      figures.firm.cost * figures.budget,
      4,
    );
    recordsOf(sheets.Accounts).forEach((row, v) => {
      expect(row['Budget (USD)']).toBe(scenario.accounts[v].budget);
      expect(row['Risk after']).toBeCloseTo(figures.accounts[v].volatility, 12);
      expect(row.Cost).toBeCloseTo(1e4 * figures.accounts[v].cost, 8);
    });
    const weights = recordsOf(sheets['Target weights']);
    expect(total(weights.map((row) => row['Target weight']))).toBeCloseTo(scenario.accounts.length, 5);
    for (const row of weights) {
      const v = scenario.accounts.findIndex(({ id }) => id === row.Account);
      expect(row['Target weight']).toBeCloseTo(figures.target[v][assetIds.indexOf(row.Asset)], 14);
    }
  });

  it('has block orders that are the sums of its trades and of its split', () => {
    const net = (rows: Record<string, any>[], asset: string) =>
      total(rows.filter((row) => row.Asset === asset).map((row) => (row.Side === 'Buy' ? row.Shares : -row.Shares)));
    const blocks = recordsOf(sheets['Block orders']);
    expect(blocks.length).toBeGreaterThan(20);
    for (const block of blocks) {
      expect(net(recordsOf(sheets['Trade list']), block.Asset)).toBe(block['Net shares']);
      expect(net(recordsOf(sheets['Allocation by account']), block.Asset)).toBe(block['Net shares']);
    }
  });

  it('is refused, with the fix, past five million cells', async () => {
    const table = {
      kind: 'table',
      title: 'Long',
      columns: Array(10).fill({ label: '' }),
      rows: Array(500_001).fill([]),
    };
    await expect(renderWorkbook({ sections: [{ parts: [table] }] } as any)).rejects.toThrow('export them as CSV');
  });

  it('freezes every header and formats its numbers', () => {
    const parts = workbookParts(bytes);
    const worksheets = Object.keys(parts).filter((name) => /worksheets\/sheet\d+\.xml$/.test(name));
    expect(worksheets.length).toBe(Object.keys(sheets).length);
    for (const name of worksheets) expect(parts[name]).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
    expect(parts['xl/styles.xml']).toContain('0.00%');
  });
});

describe('the CSV trade list', () => {
  it('takes each account from its holdings to its rounded target, and leaves the cash that the list says', async () => {
    const rows = readCsv(await fileOf(source, 'rebalance', 'csv'));
    scenario.accounts.forEach(({ id, budget, holdings }, v) => {
      const values = assetIds.map((asset) => budget * (holdings![asset] ?? 0));
      let costs = 0;
      for (const row of rows.filter((each) => each.Account === id)) {
        expect(row.Shares).toMatch(/^[1-9]\d*$/);
        values[assetIds.indexOf(row.Asset)] += (row.Side === 'Buy' ? 1 : -1) * Number(row.Shares) * Number(row.Price);
        costs += Number(row['Estimated cost']);
      }
      values.forEach((value, k) => expect(value / budget).toBeCloseTo(list.accounts[v].weights[k], 10));
      values.forEach((value, k) => expect(value / budget).toBeCloseTo(figures.target[v][k], 2));
      expect(budget - total(values) - costs).toBeCloseTo(list.accounts[v].cashAfter, 2);
    });
  });

  it('marks its encoding only where Excel needs that', () => {
    const startOf = (name: string) =>
      renderCsv({ kind: 'table', title: '', columns: [{ label: 'A' }], rows: [[name]] })[0];
    expect([startOf('Miller'), startOf('Müller')]).toEqual([0x41, 0xef]);
  });
});

describe('awkward names', async () => {
  const awkward = await sourceOf(awkwardScenario());
  const others = [(await sourceOf(awkwardScenario(), 'collective', 2)).run];

  it.each(['rebalance', 'statement', 'comparison', 'allocation'] as const)(
    'stay text in the %s report',
    async (kind) => {
      const html = textOf(await fileOf(awkward, kind, 'html', { others }));
      const bytes = await fileOf(awkward, kind, 'xlsx', { others });
      const cells = Object.values(await readWorkbook(bytes)).flat(2);
      expect(html).not.toMatch(/<(img|script|c>)/);
      expect(Object.values(workbookParts(bytes)).join('')).not.toMatch(/<f[ >]/);
      for (const name of AWKWARD_NAMES) {
        expect(wordsOf(html)).toContain(name);
        expect(cells).toContain(name);
      }
    },
  );

  it('stay text in CSV, where a formula gets an apostrophe', async () => {
    const accounts = new Set(readCsv(await fileOf(awkward, 'rebalance', 'csv')).map((row) => row.Account));
    expect(accounts).toEqual(new Set(["'=1+2", ...AWKWARD_NAMES.slice(1)]));
  });
});
