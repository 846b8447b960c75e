import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectedWeights, loadScenario } from '../../support/cases.ts';
import { runCli } from '../../support/cli.ts';
import { scratchFolder } from '../../support/folders.ts';
import { plainFigures } from '../../support/plain-figures.ts';
import { readCsv, readWorkbook, recordsOf, textOf, wordsOf } from '../../support/report-files.ts';

const plain = loadScenario('scenario-plain');
const figures = plainFigures(plain, expectedWeights('scenario-plain'));

/** Runs the command over an earlier file of the same name. */
function report(out: string, flags: string[] = [], scenario: object = plain) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.json'), JSON.stringify(scenario));
  writeFileSync(join(cwd, out), 'earlier');
  const ended = runCli(['report', 'in.json', '--out', out, ...flags], cwd);
  expect(readdirSync(cwd).sort()).toEqual(['in.json', out].sort());
  return { ...ended, bytes: readFileSync(join(cwd, out)) };
}

test('writes a report with its font inside', () => {
  const { status, stdout, bytes } = report('report.html');
  expect([status, stdout]).toEqual([0, expect.stringContaining('Certified equilibrium')]);
  expect(wordsOf(textOf(bytes))).toContain(`Expected return ${(100 * figures.firm.expectedReturn).toFixed(2)}%`);
  expect(textOf(bytes)).toContain('data:font/woff2;base64,d09GMg');
});

test('writes a workbook, of one account if asked', async () => {
  const sheets = await readWorkbook(report('REPORT.XLSX', ['--account', 'A0002', '--sections', 'summary']).bytes);
  expect(Object.keys(sheets)).toEqual(['Report', 'Before and after']);
  expect(recordsOf(sheets['Before and after'])[0].Target).toBeCloseTo(figures.accounts[1].expectedReturn, 6);
});

test('writes a trade list under the rules that the flags give', () => {
  const rows = readCsv(report('trades.csv', ['--lot-size', '100', '--minimum-trade', '50000']).bytes);
  const buys = rows.filter((row) => row.Side === 'Buy');
  expect(buys.length).toBeGreaterThan(10);
  expect(buys.filter((row) => Number(row.Shares) % 100 !== 0 || Number(row.Value) < 50_000)).toEqual([]);
});

test('exits with 1 for a stopped run, which it still reports', () => {
  const { status, bytes } = report('run.json', ['--max-iterations', '1']);
  expect(status).toBe(1);
  expect(JSON.parse(textOf(bytes))).toMatchObject({ format: 'equipoise-run', result: { status: 'stopped' } });
});

test.each([
  [3, 'A0001', 'report.html', [], { ...plain, accounts: [{ ...plain.accounts[0], maxWeight: 0.01 }] }],
  [2, 'budget', 'report.html', [], { ...plain, accounts: [{ ...plain.accounts[0], budget: -1 }] }],
  [2, 'equipoise-scenario', 'report.html', [], { format: 'equipoise-avi', version: 1 }],
  [2, 'desktop app', 'report.pdf', [], plain],
  [2, 'not in the scenario', 'report.html', ['--account', 'A1'], plain],
  [2, 'no section', 'report.html', ['--sections', 'summary,cost'], plain],
  [2, '--lot-size', 'trades.csv', ['--lot-size', '0.5'], plain],
])('exits with %i, says “%s” and leaves the earlier file', (code, message, out, flags, scenario) => {
  const { status, stderr, bytes } = report(out, flags, scenario);
  expect([status, textOf(bytes)]).toEqual([code, 'earlier']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a run file does not replace the scenario that it is made from', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.json'), JSON.stringify(plain));
  const { status, stderr } = runCli(['report', 'in.json', '--out', './in.json'], cwd);
  expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite the scenario')]);
  expect(JSON.parse(readFileSync(join(cwd, 'in.json'), 'utf8'))).toEqual(plain);
});

test('a name cannot send commands to the terminal', () => {
  const accounts = [{ ...plain.accounts[0], id: 'A\u001b[2J', maxWeight: 0.001 }];
  const { status, stderr } = report('out.csv', [], { ...plain, accounts });
  expect([status, stderr]).toEqual([3, expect.stringContaining('In A [2J,')]);
});
