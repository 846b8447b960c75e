import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectedWeights, flattenWeights, largestDifference, loadAvi, loadScenario } from '../../support/cases.ts';
import { runCli, writtenJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/folders.ts';
import { checkWeights } from '../../support/oracle.ts';

function solve(problem: unknown, ...flags: string[]) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'problem.json'), JSON.stringify(problem));
  const { status, stdout, stderr } = runCli(['solve', 'problem.json', '--out', 'result.json', ...flags], cwd);
  return { status, stdout, stderr, result: writtenJson(join(cwd, 'result.json')) };
}

test('a scenario is solved, summarised and written', () => {
  const scenario = loadScenario('scenario-firm-limits');
  const { status, stdout, result } = solve(scenario);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Solved in[^]*All accounts +\$160M +7.89% +14.24%[^]*firm cap on MMM +max \$4.8M +55.4 bp/);
  expect(result).toMatchObject({
    format: 'equipoise-result',
    version: 1,
    status: 'solved',
    mode: 'equilibrium',
    warnings: [],
  });
  expect(
    largestDifference(flattenWeights(scenario, result.weights), expectedWeights('scenario-firm-limits')),
  ).toBeLessThan(1e-5);
});

test('--mode chooses a baseline, and any id is an ordinary one', async () => {
  const scenario = loadScenario('scenario-plain');
  scenario.accounts[0].id = 'constructor';
  scenario.accounts[1].id = 'Müller\u001b[2J';
  const { stdout, result } = solve(scenario, '--mode', 'collective');
  expect(stdout).toContain('Müller [2J');
  expect((await checkWeights(scenario, flattenWeights(scenario, result.weights), 'collective')).gap).toBeLessThan(1e-8);
});

test('a nested AVI is solved, and flags override the file’s settings', () => {
  const file = { ...loadAvi('avi-rotation-upper'), solver: { method: 'classic', maxIterations: 10 } };
  const stopped = solve(file, '--tolerance', '1e-6', '--time-limit', '60');
  expect(stopped).toMatchObject({
    status: 1,
    result: { status: 'stopped', method: 'classic', iterations: 10, tolerance: 1e-6 },
  });
  expect(stopped.stdout).toMatch(/iteration limit[^]*Selection gap.*FAILS/);
  const solved = solve(file, '--method', 'accelerated', '--max-iterations', '100');
  expect(solved.status).toBe(0);
  expect(largestDifference(solved.result.solution, [0.3, -0.2])).toBeLessThan(1e-12);
});

test('a minimum above a maximum is infeasible, not invalid', () => {
  const scenario = loadScenario('scenario-plain');
  scenario.accounts[1].invested = { min: 1, max: 0.9 };
  const { status, stdout, result } = solve(scenario);
  expect(status).toBe(3);
  expect(result).toMatchObject({ status: 'infeasible', conflicts: [{ account: 'A0002', limits: ['invested'] }] });
  expect(stdout).toContain(result.conflicts[0].message);
});

test.each([
  [{ rowz: [] }, [], 'Did you mean "rows"?'],
  [{ max: null }, [], 'A3 fails'],
  [{}, ['--tolerance', '0'], 'above 0'],
  [{}, ['--max-iterations', '1.5'], 'whole number'],
  [{}, ['--method', 'fast'], 'accelerated, classic'],
  [{}, ['--mode', 'independent'], 'needs a scenario'],
  [{}, ['--out', './problem.json'], 'would overwrite the problem'],
])('%j with %j is invalid, and nothing is written', (change, flags, message) => {
  const { stderr, ...rest } = solve({ ...loadAvi('avi-segment'), ...change }, ...flags);
  expect(rest).toEqual({ status: 2, stdout: '', result: undefined });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('--threads shares the accounts and changes no weight, and a count of 0 is refused', () => {
  const scenario = loadScenario('scenario-firm-limits');
  const [alone, shared] = [solve(scenario), solve(scenario, '--threads', '2')];
  expect([/threads/.test(alone.stdout), /Solved in .* 2 threads/.test(shared.stdout)]).toEqual([false, true]);
  const [one, two] = [alone, shared].map(({ result }) => flattenWeights(scenario, result.weights));
  expect(largestDifference(one, two)).toBeLessThan(1e-8);
  expect(solve(scenario, '--threads', '0')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/whole number from 1/),
  });
});
