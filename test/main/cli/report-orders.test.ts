import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newLayout } from '../../../app/reports/document/layout.ts';
import { runCli } from '../../support/cli.ts';
import { deskScenario } from '../../support/desk.ts';
import { readFix } from '../../support/fix.ts';
import { scratchFolder } from '../../support/folders.ts';
import { readCsv } from '../../support/report-files.ts';

function run(command: string, out: string, flags: string[], scenario = deskScenario()) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.json'), JSON.stringify(scenario));
  writeFileSync(join(cwd, 'mine.json'), JSON.stringify({ ...newLayout('Mine'), words: { sell: 'S' } }));
  const ended = runCli([command, 'in.json', '--out', out, ...flags], cwd);
  return { ...ended, bytes: existsSync(join(cwd, out)) ? readFileSync(join(cwd, out)) : undefined };
}

test('writes FIX limit orders, with nothing on standard error when the check passes', () => {
  const { status, stderr, stdout, bytes } = run('report', 'o.fix', ['--order-type', 'limit', '--target', 'THEM']);
  expect([status, stderr, stdout]).toEqual([0, '', expect.stringContaining('Pre-trade check: Passed')]);
  expect(readFix(bytes!)[0].fields).toMatchObject({ 44: '100', 56: 'THEM' });
});

test('writes a layout’s columns for only one account, with warnings on standard error and in the file', () => {
  const old = deskScenario({ asOf: '2020-01-02' });
  const { status, stderr, bytes } = run('report', 'o.csv', ['--layout', 'mine.json', '--only', 'Ash'], old);
  expect([status, stderr]).toEqual([0, expect.stringContaining('warning: The holdings of Ash are of 2020-01-02')]);
  expect(readCsv(bytes!)).toMatchObject([
    { 'Account number': 'U100', Side: 'S', 'Pre-trade check': 'Warnings: Old holdings' },
    { 'Account number': 'U100', Side: 'Buy' },
  ]);
});

test.each([
  [4, 'no account number', ['--orders', 'basket', '--strict'], { number: undefined }],
  [3, 'add --set-aside "Ash"', [], { invested: { min: 1 } }],
  [2, 'Did you mean "Beech"', ['--set-aside', 'Beach'], {}],
  [2, 'no account to solve', ['--only', 'Ash', '--set-aside', 'Ash'], {}],
  [2, '"equipoise-layout"', ['--layout', 'in.json'], {}],
  [2, 'needs --order-type limit', ['--limit-offset', '0.01'], {}],
])('exits with %i, says “%s” and writes no orders', (code, message, flags, ash) => {
  const { status, stderr, bytes } = run('report', 'o.csv', flags, deskScenario(ash));
  expect([status, stderr, bytes]).toEqual([code, expect.stringContaining(message), undefined]);
});

test('exits with 4 and writes no basket where the check blocks it', () => {
  const scenario = deskScenario();
  delete scenario.market.assets[1].price;
  const { status, stderr, bytes } = run('report', 'o.csv', ['--orders', 'basket'], scenario);
  expect([status, stderr, bytes]).toEqual([4, expect.stringMatching(/blocked: .*Y.* no price/), undefined]);
});

test('solve names the way past an infeasible account, which then keeps its holdings', () => {
  const scenario = deskScenario({ invested: { min: 1 } });
  expect(run('solve', 'r.json', [], scenario)).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('--set-aside "Ash"'),
  });
  const { status, bytes } = run('solve', 'r.json', ['--set-aside', 'Ash'], scenario);
  expect([status, JSON.parse(String(bytes)).weights.Ash.X]).toEqual([0, 0.6]);
});
