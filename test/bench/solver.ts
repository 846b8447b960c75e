// Equipoise beside Clarabel and classic L-PATA, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { formatNumber, formatScientific, formatSeconds } from '../../app/format.ts';
import { installClarabel } from './solver/clarabel.ts';
import type { Entry, Figures } from './solver/contestant.ts';
import { timeEdit } from './solver/edit.ts';
import { hasRealData, writeInstance, type Instance } from './solver/instances.ts';
import { measureTarget, TARGET_HEADINGS, TARGETS } from './solver/targets.ts';

interface Row extends Instance {
  title: string;
  /** The solver and row that this one's times are compared with. */
  versus?: { solver: 'clarabel' | 'accelerated'; row: number };
}

const DESK = { accounts: 100, assets: 480 };
const clarabelOn = (row: number): Row['versus'] => ({ solver: 'clarabel', row });
const ROWS: Row[] = [
  { ...DESK, title: '100 × 480, 20 factors', versus: clarabelOn(1) },
  {
    ...DESK,
    title: 'with sectors, costs, turnover',
    features: ['sectors', 'costs', 'turnover'],
    versus: clarabelOn(2),
  },
  { ...DESK, title: 'with views and firm limits', features: ['views', 'firm'], versus: clarabelOn(1) },
  { ...DESK, title: '100 × 480, dense covariance', features: ['dense'], versus: clarabelOn(1) },
  { accounts: 20, assets: 200, title: '20 × 200 with twins', features: ['twins'], versus: clarabelOn(1) },
  { ...DESK, accounts: 1_000, title: '1,000 × 480', versus: { solver: 'accelerated', row: 1 } },
  { ...DESK, accounts: 10_000, title: '10,000 × 480' },
];
const EDIT_ROW = ROWS.length + 1;
const TIME_LIMITS = { accelerated: 1_200, classic: 10, clarabel: 1_200 };
const NAMES = { accelerated: 'Equipoise', classic: 'classic L-PATA', clarabel: 'Clarabel' };

const flags = new Command('npm run bench --')
  .option('--rows <list>', `the rows to run, from 1 to ${EDIT_ROW + TARGETS.length}, between commas`)
  .option('--skip <list>', 'the peers to leave out: clarabel, classic', '')
  .option(
    '--cpu',
    `count processor time in rows 1 to ${ROWS.length}, which other work on the machine disturbs less`,
    false,
  )
  .parse()
  .opts<{ rows?: string; skip: string; cpu: boolean }>();
const isChosen = (row: number) => flags.rows?.split(',').includes(String(row)) ?? true;
const isSkipped = (solver: Entry['solver']) => flags.skip.split(',').includes(solver);

const folder = mkdtempSync(join(tmpdir(), 'equipoise-bench-'));
const measured = new Map<string, Figures>();

function instancePath(row: number, instance: Instance = ROWS[row - 1]) {
  const path = join(folder, `${row}.json`);
  if (!existsSync(path)) writeInstance(instance, path);
  return path;
}

function measure(solver: Entry['solver'], row: number): Figures {
  if (solver === 'clarabel') installClarabel();
  const repeats = solver !== 'accelerated' ? 0 : ROWS[row - 1].accounts > 1_000 ? 1 : 5;
  const entry: Entry = { solver, path: instancePath(row), timeLimit: TIME_LIMITS[solver], repeats, cpu: flags.cpu };
  const words = [fileURLToPath(new URL('solver/contestant.ts', import.meta.url)), JSON.stringify(entry)];
  const key = `${solver} ${row}`;
  if (!measured.has(key)) measured.set(key, JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })));
  return measured.get(key)!;
}

function compare({ versus }: Row, ours: Figures) {
  if (!versus || (versus.solver === 'clarabel' && isSkipped('clarabel'))) return '';
  const other = measure(versus.solver, versus.row);
  const times = (first: number, warmed: number) => `${formatNumber(first, 1)}× (${formatNumber(warmed, 1)}× warmed)`;
  return versus.solver === 'clarabel'
    ? `${times(other.first / ours.first, other.first / ours.warmed!)} as fast as Clarabel on row ${versus.row}`
    : `${times(ours.first / other.first, ours.warmed! / other.warmed!)} the time of row ${versus.row}`;
}

const print = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function cellsOf(solver: Entry['solver'], { status, first, warmed, gap, megabytes }: Figures) {
  const times = [formatSeconds(first), warmed === undefined ? '' : formatSeconds(warmed)];
  return [NAMES[solver], status, ...times, formatScientific(gap), `${formatNumber(megabytes)} MB`];
}

function runRow(row: Row, number: number) {
  const ours = measure('accelerated', number);
  print([`${number}. ${row.title}`, ...cellsOf('accelerated', ours), compare(row, ours)]);
  const applies = {
    clarabel: row.versus?.solver === 'clarabel' && row.versus.row === number,
    classic: row.accounts <= 1_000,
  };
  for (const peer of ['clarabel', 'classic'] as const) {
    if (applies[peer] && !isSkipped(peer)) print(['', ...cellsOf(peer, measure(peer, number)), '']);
  }
}

async function runEdit() {
  const { cold, again } = await timeEdit(instancePath(1), join(folder, 'data'));
  const share = again.seconds / cold.seconds;
  const calls = `the whole call takes ${formatSeconds(again.call)} against ${formatSeconds(cold.call)}`;
  print([
    `${EDIT_ROW}. row 1 after one edit, in the app`,
    NAMES.accelerated,
    again.status,
    '',
    formatSeconds(again.seconds),
    formatScientific(again.gap),
    '',
    `${formatNumber(share, 2)} of a cold solve, of ${formatSeconds(cold.seconds)}; ${calls}`,
  ]);
}

function runTargets() {
  const chosen = TARGETS.map((target, at) => ({ target, row: EDIT_ROW + 1 + at })).filter(({ row }) => isChosen(row));
  if (chosen.length === 0) return;
  const clarabel = isSkipped('clarabel') ? undefined : measure('clarabel', 1).first;
  console.log(
    '\nThe command line: the median wall time of three processes. C is Clarabel’s on row 1, and T₁ one thread’s.\n',
  );
  print(['Instance', ...TARGET_HEADINGS]);
  print(['---', '---', '--:', '---', '---', '---']);
  for (const { target, row } of chosen) {
    print([`${row}. ${target.title}`, ...measureTarget(target, instancePath(row, target), clarabel)]);
  }
}

try {
  const data = hasRealData ? 'Scenarios on S&P 500 prices' : 'Generated scenarios';
  console.log(
    `${data}; ${flags.cpu ? 'processor' : 'wall'} time; Node ${process.versions.node}; ${cpus().length} × ${cpus()[0].model}.\n`,
  );
  print(['Instance', 'Solver', 'Status', 'First solve', 'Warmed', 'Gap', 'Peak memory', 'Compared']);
  print(['---', '---', '---', '--:', '--:', '--:', '--:', '---']);
  ROWS.forEach((row, at) => isChosen(at + 1) && runRow(row, at + 1));
  if (isChosen(EDIT_ROW)) await runEdit();
  runTargets();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
