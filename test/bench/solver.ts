// Equipoise beside scs-solver and classic L-PATA, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { formatNumber, formatScientific, formatSeconds } from '../../app/format.ts';
import type { Entry, Figures } from './solver/contestant.ts';
import { timeEdit } from './solver/edit.ts';
import { hasRealData, writeInstance, type Instance } from './solver/instances.ts';

interface Row extends Instance {
  title: string;
  /** The solver and row that this one's times are compared with. */
  versus?: { solver: 'scs' | 'accelerated'; row: number };
}

const DESK = { accounts: 100, assets: 480 };
const scsOn = (row: number): Row['versus'] => ({ solver: 'scs', row });
const ROWS: Row[] = [
  { ...DESK, title: '100 × 480, 20 factors', versus: scsOn(1) },
  { ...DESK, title: 'with sectors, costs, turnover', features: ['sectors', 'costs', 'turnover'], versus: scsOn(2) },
  { ...DESK, title: 'with views and firm limits', features: ['views', 'firm'], versus: scsOn(1) },
  { ...DESK, title: '100 × 480, dense covariance', features: ['dense'], versus: scsOn(1) },
  { accounts: 20, assets: 200, title: '20 × 200 with twins', features: ['twins'], versus: scsOn(1) },
  { ...DESK, accounts: 1_000, title: '1,000 × 480', versus: { solver: 'accelerated', row: 1 } },
  { ...DESK, accounts: 10_000, title: '10,000 × 480' },
];
const EDIT_ROW = ROWS.length + 1;
const TIME_LIMITS = { accelerated: 1_200, classic: 10, scs: 1_200 };
const NAMES = { accelerated: 'Equipoise', classic: 'classic L-PATA', scs: 'scs-solver' };

const flags = new Command('npm run bench --')
  .option('--rows <list>', `the rows to run, from 1 to ${EDIT_ROW}, between commas`)
  .option('--skip <list>', 'the peers to leave out: scs, classic', '')
  .option('--cpu', 'count processor time, which other work on the machine disturbs less', false)
  .parse()
  .opts<{ rows?: string; skip: string; cpu: boolean }>();
const isChosen = (row: number) => flags.rows?.split(',').includes(String(row)) ?? true;
const isSkipped = (solver: Entry['solver']) => flags.skip.split(',').includes(solver);

const folder = mkdtempSync(join(tmpdir(), 'equipoise-bench-'));
const measured = new Map<string, Figures>();

function instancePath(row: number) {
  const path = join(folder, `${row}.json`);
  if (!existsSync(path)) writeInstance(ROWS[row - 1], path);
  return path;
}

function measure(solver: Entry['solver'], row: number): Figures {
  const repeats = solver !== 'accelerated' ? 0 : ROWS[row - 1].accounts > 1_000 ? 1 : 5;
  const entry: Entry = { solver, path: instancePath(row), timeLimit: TIME_LIMITS[solver], repeats, cpu: flags.cpu };
  const words = [fileURLToPath(new URL('solver/contestant.ts', import.meta.url)), JSON.stringify(entry)];
  const key = `${solver} ${row}`;
  if (!measured.has(key)) measured.set(key, JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })));
  return measured.get(key)!;
}

function compare({ versus }: Row, ours: Figures) {
  if (!versus || (versus.solver === 'scs' && isSkipped('scs'))) return '';
  const other = measure(versus.solver, versus.row);
  const times = (first: number, warmed: number) => `${formatNumber(first, 1)}× (${formatNumber(warmed, 1)}× warmed)`;
  return versus.solver === 'scs'
    ? `${times(other.first / ours.first, other.first / ours.warmed!)} as fast as scs-solver on row ${versus.row}`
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
  const applies = { scs: row.versus?.solver === 'scs' && row.versus.row === number, classic: row.accounts <= 1_000 };
  for (const peer of ['scs', 'classic'] as const) {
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

try {
  const data = hasRealData ? 'Scenarios on S&P 500 prices' : 'Generated scenarios';
  console.log(
    `${data}; ${flags.cpu ? 'processor' : 'wall'} time; Node ${process.versions.node}; ${cpus().length} × ${cpus()[0].model}.\n`,
  );
  print(['Instance', 'Solver', 'Status', 'First solve', 'Warmed', 'Gap', 'Peak memory', 'Compared']);
  print(['---', '---', '---', '--:', '--:', '--:', '--:', '---']);
  ROWS.forEach((row, at) => isChosen(at + 1) && runRow(row, at + 1));
  if (isChosen(EDIT_ROW)) await runEdit();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
