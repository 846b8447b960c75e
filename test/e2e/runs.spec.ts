import { formatBp, formatCount, formatPercent, formatScientific, signed } from '../../app/format.ts';
import { solveScenario } from '../../app/solver/solve.ts';
import { expectedWeights, loadScenario } from '../support/cases.ts';
import { plainFigures } from '../support/plain-figures.ts';
import { expect, test } from './support/fixture.ts';
import { chart, figure, headline } from './support/reading.ts';
import { button, changeStored, notice, pick, tableRows } from './support/window.ts';

const plain = loadScenario('scenario-plain');
const cautious = { ...plain.accounts[0], riskAversion: 30 };

test('runs are named, noted, pinned, searched, deleted and restored', async ({ app }) => {
  const id = await app.importScenario(plain);
  const first = await app.solve();
  await changeStored(app, id, { accounts: [cautious, 1, 2, 3, 4] });
  const { page } = app;
  await expect(page.getByRole('note')).toContainText('Out of date. The scenario has changed since Run 1 was solved.');
  await app.solve();
  await app.go('History');
  const listed = async () => (await tableRows(page, 'Runs')).map((cells) => cells.slice(0, 2).join(': '));
  await expect(headline(page)).toHaveText('This scenario has 2 runs, of which 1 is up to date.');
  await expect.poll(listed).toEqual(['Run 2: Solved', 'Run 1: Solved Out of date']);

  const picture = await app.saved(async () => {
    await button(page, 'Save chart').click();
    await page.getByRole('menuitem', { name: 'Save as SVG' }).click();
  });
  expect([picture.name, picture.bytes.toString()]).toEqual(['Run history.svg', expect.stringContaining('>Run 2<')]);

  await page.getByRole('grid', { name: 'Runs' }).press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.getByRole('textbox', { name: 'Name' }).fill('Base case');
  await page.getByRole('textbox', { name: 'Note' }).fill('For the committee');
  await page.getByRole('switch', { name: 'Pin to the top' }).click();
  await expect.poll(listed).toEqual(['Base case For the committee: Solved Out of date', 'Run 2: Solved']);
  await app.axe();
  await page.getByRole('searchbox', { name: 'Search runs' }).fill('COMMITTEE');
  await expect.poll(listed).toHaveLength(1);
  await page.getByRole('searchbox', { name: 'Search runs' }).clear();

  await button(page, 'Restore inputs').click();
  await expect.poll(listed).toEqual(['Base case For the committee: Solved', 'Run 2: Solved Out of date']);
  expect((await app.call('scenarios.list'))[0].fingerprint).toBe(first.fingerprint);
  await notice(page).getByRole('button', { name: 'Undo' }).click();
  await expect.poll(listed).toContain('Run 2: Solved');

  await page.getByRole('checkbox', { name: 'Select all' }).check();
  await button(page, 'Delete').click();
  await expect(headline(page)).toHaveText('This scenario has no runs yet.');
  await notice(page).getByRole('button', { name: 'Undo' }).click();
  await expect.poll(listed).toHaveLength(2);
});

test('convergence shows the certificate and bounds, and classic beside accelerated', async ({ app }) => {
  const { page } = app;
  await app.importScenario({ ...plain, solver: { maxIterations: 500 } });
  const run = await app.solve();
  const { outcome } = await app.call('runs.open', { id: run.id });
  await app.go('Convergence');
  await expect(headline(page)).toContainText(`certified result in ${formatCount(outcome.iterations, 'step')}`);
  await expect(figure(page, 'Equilibrium gap')).toHaveText(formatScientific(run.certificate.equilibriumGap));
  await expect
    .poll(async () => (await tableRows(page, 'Assumptions')).map((cells) => cells.at(-1)))
    .toEqual(['Holds', 'Holds', 'Holds']);
  await expect.poll(() => tableRows(page, 'The paper’s bounds')).not.toEqual([]);
  const bounds = new Map(
    (await tableRows(page, 'The paper’s bounds')).map(([symbol, , value]) => [symbol, Number(value)]),
  );
  expect(bounds.get('D')).toBe(Number(outcome.bounds.diameter.toPrecision(3)));
  expect(bounds.get('Imax')! / outcome.bounds.outerIterations).toBeCloseTo(1, 1);

  await button(page, 'Run classic beside it').click();
  await expect.poll(() => tableRows(page, 'Overlaid runs')).toHaveLength(2);
  const [accelerated, classic] = await tableRows(page, 'Overlaid runs');
  expect(classic.slice(0, 4)).toEqual(['Run 2', 'Classic L-PATA', 'Stopped', '500']);
  expect(Number(accelerated[5])).toBeLessThan(1e-8);
  expect(Number(classic[5])).toBeGreaterThan(1e-8);
  await expect(page.getByRole('combobox', { name: 'Run', exact: true })).toHaveText('Run 1');
  await app.axe();

  await pick(page, 'Run', 'Run 2');
  await expect(page.getByRole('note')).toContainText('Not certified. The solver reached its limit of steps');
});

test('runs of two scenarios are compared by inputs, figures, weights and accounts', async ({ app }) => {
  const { page } = app;
  const other = { ...plain, name: 'Smaller', accounts: [plain.accounts[3], cautious, plain.accounts[1]] };
  const before = plainFigures(plain, expectedWeights('scenario-plain'));
  const after = plainFigures(other, ((await solveScenario(other)) as any).weights);
  await app.importScenario({ ...plain, name: 'Base' });
  await app.solve();
  await app.importScenario(other);
  await app.solve();
  await app.go('Compare');

  const [from, to] = [before.firm.expectedReturn, after.firm.expectedReturn];
  await expect(headline(page)).toContainText(`expected return from ${formatPercent(from)} to ${formatPercent(to)}`);
  await expect
    .poll(() => tableRows(page, 'The firm’s figures'))
    .toContainEqual([
      'Trading cost',
      formatBp(before.firm.cost),
      formatBp(after.firm.cost),
      signed(formatBp(after.firm.cost - before.firm.cost)),
    ]);
  await expect
    .poll(() => tableRows(page, 'Inputs that differ'))
    .toEqual([
      ['Accounts Firm', '5 accounts', 'A0003 removed; A0005 removed'],
      ['Risk aversion A0001', '3', '30'],
    ]);
  await app.axe();

  const largestChange = (a: number[], b: number[]) => {
    const changes = a.map((weight, k) => Math.abs(b[k] - weight));
    const k = changes.indexOf(Math.max(...changes));
    return [plain.market.assets[k].id, formatPercent(a[k]), formatPercent(b[k]), signed(formatPercent(b[k] - a[k]))];
  };
  await page.getByRole('tab', { name: 'Weights and trades' }).click();
  await expect
    .poll(() => tableRows(page, 'Assets compared'))
    .toContainEqual(largestChange(before.pooled, after.pooled));
  await page.getByRole('tab', { name: 'Accounts' }).click();
  await page.getByRole('gridcell', { name: 'A0001' }).click();
  await expect
    .poll(() => tableRows(page, 'Assets compared'))
    .toContainEqual(largestChange(before.target[0], after.target[1]));
  await app.axe();

  await pick(page, 'Baseline', 'Smaller');
  await expect(headline(page)).toContainText('Against “Smaller”, “Base”');
});

test('a chart’s tooltip shows a name as text, and the chart is saved as a picture', async ({ app }) => {
  const { page } = app;
  const name = '<img src=x onerror=alert(1)>';
  const run = await app.solve();
  await app.call('runs.annotate', { id: run.id, name });
  await app.solve();
  for (const [view, tab, label] of [
    ['History', undefined, 'Run history'],
    ['Compare', 'Weights and trades', 'Weights compared'],
  ]) {
    await app.go(view!);
    if (tab) await page.getByRole('tab', { name: tab }).click();
    await chart(page, label!).hover({ position: { x: 150, y: 80 } });
    await expect(page.locator('.chart-tip')).toContainText(name);
    await expect(page.locator('.chart-tip')).toContainText(/\d%/);
    await expect(page.locator('main img')).toHaveCount(0);
  }
  const picture = await app.saved(async () => {
    await button(page, 'Save chart').click();
    await page.getByRole('menuitem', { name: 'Save as PNG' }).click();
  });
  const { width } = (await chart(page, 'Weights compared').boundingBox())!;
  expect([picture.name, picture.bytes.toString('latin1', 1, 4), picture.bytes.readUInt32BE(16)]).toEqual([
    'Weights compared.png',
    'PNG',
    3 * width,
  ]);
});

test('a baseline is labelled and is not shown unasked, and restoring a run shows that run', async ({ app }) => {
  const { page } = app;
  const id = await app.importScenario(plain);
  await app.solve();
  await changeStored(app, id, { accounts: [cautious, 1, 2, 3, 4] });
  await app.solve();
  await app.go('Why together');
  await button(page, 'Solve a baseline').click();
  await page.getByRole('menuitem', { name: 'Independent' }).click();
  await expect(page.getByRole('banner')).toContainText(/Run 3.*Independent/);

  await pick(page, 'Scenario', 'twin');
  await app.solve();
  await pick(page, 'Scenario', plain.name!);
  await expect(page.getByRole('banner')).toContainText(/Run 2.*Solved/);
  await app.solve();
  await app.go('Compare');
  await expect(page.getByRole('combobox', { name: 'Baseline' })).toContainText('Run 2');

  await app.go('History');
  await page.getByRole('row').filter({ hasText: 'Run 1' }).click();
  await button(page, 'Restore inputs').click();
  await expect(notice(page)).toContainText('Restored the inputs of Run 1');
  await app.go('Overview');
  await expect(page.getByRole('banner')).toContainText(/Run 1.*Solved/);
  await expect(page.getByRole('main')).not.toContainText('Out of date');
});
