// Files in custodians' and vendors' layouts read as `expected.json` says, on the command line and in the wizard.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { runCli } from '../support/cli.ts';
import { serve, type Served } from '../support/served.ts';
import { unpacked, upload } from '../support/stored.ts';

const pathOf = (name = '') => installedPath('test', 'fixtures', 'layouts', name);
const EXPECTED: Record<string, any> = JSON.parse(readFileSync(pathOf('expected.json'), 'utf8'));
const cases = Object.entries(EXPECTED);
const readable = cases.filter(([, { kind }]) => kind !== null);
const refused = cases.filter(([, { kind }]) => kind === null);

/** The answer for the file that names no asset. */
const ANSWER = 'ALFA';
const isNameless = ({ accounts }: any) => accounts?.[0].positions[0].id === null;

interface Table {
  columns: string[];
  rows: any[][];
  /** Present where `rows` are only the first of them. */
  rowCount?: number;
}

const recordsOf = ({ columns, rows }: Table = { columns: [], rows: [] }): any[] =>
  rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));

function checkHistory({ series = [], rows, firstDate }: any, table: Table) {
  if (firstDate) return expect(table.rows[0][0]).toBe(firstDate);
  expect(table.rowCount ?? table.rows.length).toBe(rows);
  const isBeside = (column: string) =>
    / (volume|traded value)$/.test(column) ||
    (/ close$/.test(column) &&
      ['adjusted', 'return'].some((role) => table.columns.includes(column.replace(/close$/, role))));
  const figures = table.columns.slice(1).filter((column) => !isBeside(column));
  expect(figures.map((column) => column.replace(/ (close|adjusted|return)$/, ''))).toEqual(
    series.map(({ id }: any) => id),
  );
  series.forEach(({ first, last }: any, at: number) => {
    const points = recordsOf(table).flatMap((row) => (row[figures[at]] === null ? [] : [[row.date, row[figures[at]]]]));
    expect(points[0]).toEqual([first[0], expect.closeTo(first[1], 9)]);
    if (table.rows.length === rows) expect(points.at(-1)).toEqual([last[0], expect.closeTo(last[1], 9)]);
  });
}

function checkHoldings({ accounts, currency }: any, table: Table, details: { securities?: Table; lots?: Table }) {
  const [lines, securities, lots] = [table, details.securities, details.lots].map(recordsOf);
  expect([...new Set(lines.map(({ account = null }) => account))]).toEqual(accounts.map(({ name }: any) => name));
  const wantedLots: any[] = [];
  for (const { name, positions, cash } of accounts) {
    const own = lines.filter(({ account = null }) => account === name);
    const money = own.filter(({ asset }) => asset.startsWith('cash ('));
    const held = own.filter((line) => !money.includes(line));
    expect(money.length > 0 ? money.reduce((total, { value }) => total + value, 0) : null).toBe(cash);
    expect(new Set(held.map(({ asset }) => asset)).size).toBe(positions.length);
    positions.forEach(({ id, lots: bought = [], weight, ...rest }: any, at: number) => {
      const { asset } = held[at];
      // Companies that share a ticker each have a word in brackets after it.
      expect(asset.replace(/ \(.*\)$/, '')).toBe(id ?? ANSWER);
      const security = securities.find((each) => each.asset === asset);
      expect({ ...security, ...held[at] }).toMatchObject({
        ...rest,
        ...(weight && { weight: expect.closeTo(weight, 9) }),
      });
      for (const { date, shares, cost } of bought) wantedLots.push([asset, date, shares, expect.closeTo(cost, 9)]);
    });
  }
  expect(details.lots?.rowCount ?? lots.length).toBe(wantedLots.length);
  expect(lots.map((lot) => [lot.asset, lot.acquired, lot.shares, lot.shares * lot.costPerShare])).toEqual(
    wantedLots.slice(0, lots.length),
  );
  if (currency) expect(new Set(lines.map((line) => line.currency))).toEqual(new Set([currency]));
}

function check(expected: any, kind: string, table: Table, details: object) {
  expect(kind).toBe(expected.kind);
  if (kind === 'holdings') checkHoldings(expected, table, details);
  else if (kind !== 'assets') checkHistory(expected, table);
  else expect(recordsOf(table).map((row) => ({ id: row.asset, sector: row['sector (tag)'] }))).toEqual(expected.assets);
}

test('every file has its reading', () => {
  const files = readdirSync(pathOf()).filter((name) => !/\.(json|md)$/.test(name));
  expect(files.sort()).toEqual(Object.keys(EXPECTED).sort());
});

describe('inspect', () => {
  test.each(readable)('reads %s', (name, expected) => {
    if (isNameless(expected)) expect(runCli(['inspect', pathOf(name)]).stderr).toContain('pass --id');
    const { stdout, stderr, status } = runCli([
      'inspect',
      pathOf(name),
      ...(isNameless(expected) ? ['--id', ANSWER] : []),
    ]);
    expect(status, stderr).toBe(0);
    const { tables } = JSON.parse(stdout);
    expect(tables).toHaveLength(1);
    check(expected, tables[0].kind, tables[0], tables[0]);
  });

  test.each(refused)('refuses %s', (name) => {
    expect(runCli(['inspect', pathOf(name)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('only transactions'),
    });
  });
});

describe("the wizard's calls", () => {
  let served: Served;
  let folder: string;
  beforeAll(async () => {
    served = await serve((folder = mkdtempSync(join(tmpdir(), 'equipoise-'))));
  });
  afterAll(async () => {
    await served.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  const filesOf = (name: string) => {
    const options = isNameless(EXPECTED[name]) ? { id: ANSWER } : {};
    return [{ name, bytes: new Uint8Array(readFileSync(pathOf(name))), options, tableOptions: {} }];
  };

  test.each(readable)('read %s', async (name, expected) => {
    const { files, obstacle } = await served.call('imports.read', { files: filesOf(name) });
    expect([files[0].obstacle, ...files[0].tables.map((table: any) => table.obstacle)]).toEqual([undefined, undefined]);
    // Volumes make no history without prices or returns.
    if (expected.kind !== 'volumes') expect(obstacle).toBeUndefined();
    const [content] = files[0].tables[0].contents;
    check(expected, content.kind, content.excerpt, content);
  });

  test.each(refused)('refuse %s', async (name) => {
    const { files } = await served.call('imports.read', { files: filesOf(name) });
    expect(files[0].tables[0].obstacle.message).toContain('only transactions');
  });

  /** The assets of the market below, by the files' ids. */
  const IN_MARKET: Record<string, string> = {
    ALFA: 'ALFA',
    'ALFA UW': 'ALFA',
    IE0000000AA1: 'FUND',
    US0000000AA1: 'USA',
    BRV: 'BRV',
    'BRV UW': 'BRV',
    BRVA: 'BRVA',
  };
  const withShares = readable.filter(([, { accounts }]) => accounts?.[0].positions[0].shares);

  test.each(withShares)('store the shares of %s, and keep the rest as other holdings', async (name, expected) => {
    const details = [
      { id: 'ALFA' },
      { id: 'BRV', exchange: 'NYSE' },
      { id: 'BRVA' },
      { id: 'NOK' },
      { id: 'FUND', isin: 'IE0000000AA1' },
      { id: 'USA', cusip: '0000000AA' },
    ];
    const diagonal = details.map(() => 0.04);
    const market = {
      assets: details.map((asset) => ({ ...asset, price: 50 })),
      expectedReturns: diagonal,
      covariance: { diagonal },
      impact: { diagonal },
    };
    const accounts = [{ id: 'First', budget: 1000, riskAversion: 4 }];
    const start = { format: 'equipoise-scenario', version: 1, currency: expected.currency ?? 'USD', market, accounts };
    const { id } = await served.call('scenarios.import', { file: upload('start.json', start) });
    await served.call('imports.apply', { files: filesOf(name), target: { id }, choices: {} });

    const account = unpacked((await served.call('scenarios.open', { id })).scenario).accounts[1];
    const [{ positions, cash }] = expected.accounts;
    const assetOf = ({ id, exchange }: any) => (exchange === 'Xetra' ? undefined : IN_MARKET[id ?? ANSWER]);
    expect(account.positions).toEqual(
      Object.fromEntries(positions.filter(assetOf).map((line: any) => [assetOf(line), line.shares])),
    );
    const outside = positions.filter((line: any) => !assetOf(line));
    expect((account.otherHoldings ?? []).map(({ value }) => value)).toEqual(outside.map(({ value }: any) => value));
    expect(account.cash).toBe(cash ?? 0);
  });
});
