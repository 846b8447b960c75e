// Equipoise beside scs-solver and classic L-PATA, each in a process of its own. Targets are judged on the first solve.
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
  /** How many times faster than scs-solver, on the row of this number, Equipoise must be. */
  versusScs?: { row: number; factor: number };
  /** How many times its own time on the first row Equipoise may take. */
  versusFirst?: number;
  megabytes?: number;
}

const DESK = { accounts: 100, assets: 480 };
const ROWS: Row[] = [
  { ...DESK, title: '100 × 480, 20 factors', versusScs: { row: 1, factor: 40 } },
  {
    ...DESK,
    title: 'with sectors, costs, turnover',
    features: ['sectors', 'costs', 'turnover'],
    versusScs: { row: 2, factor: 20 },
  },
  { ...DESK, title: 'with views and firm limits', features: ['views', 'firm'], versusScs: { row: 1, factor: 4 } },
  { ...DESK, title: '100 × 480, dense covariance', features: ['dense'], versusScs: { row: 1, factor: 2 } },
  { accounts: 20, assets: 200, title: '20 × 200 with twins', features: ['twins'], versusScs: { row: 1, factor: 10 } },
  { ...DESK, accounts: 1_000, title: '1,000 × 480', versusFirst: 15, megabytes: 1_024 },
  { ...DESK, accounts: 10_000, title: '10,000 × 480', megabytes: 4_096 },
];
const EDIT_ROW = ROWS.length + 1;
const EDIT_SHARE = 1 / 3;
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

function judge({ versusScs, versusFirst, megabytes = Infinity }: Row, ours: Figures) {
  const memory = megabytes < Infinity ? `, under ${megabytes / 1_024} GB` : '';
  const sound = ours.status === 'solved' && ours.megabytes < megabytes;
  const times = (first: number, warmed: number) => `${formatNumber(first, 1)}× (${formatNumber(warmed, 1)}× warmed)`;
  if (versusScs) {
    const target = `${versusScs.factor}× scs-solver on row ${versusScs.row}`;
    if (isSkipped('scs')) return { target, ratio: '' };
    const peer = measure('scs', versusScs.row).first;
    return {
      target,
      ratio: times(peer / ours.first, peer / ours.warmed!),
      met: sound && peer / ours.first >= versusScs.factor,
    };
  }
  if (!versusFirst) return { target: `solved${memory}`, ratio: '', met: sound };
  const base = measure('accelerated', 1);
  const ratio = times(ours.first / base.first, ours.warmed! / base.warmed!);
  return {
    target: `within ${versusFirst}× row 1${memory}`,
    ratio,
    met: sound && ours.first / base.first <= versusFirst,
  };
}

const print = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const verdict = (met?: boolean) => (met === undefined ? '' : met ? 'met' : 'MISSED');

function cellsOf(solver: Entry['solver'], { status, first, warmed, gap, megabytes }: Figures) {
  const times = [formatSeconds(first), warmed === undefined ? '' : formatSeconds(warmed)];
  return [NAMES[solver], status, ...times, formatScientific(gap), `${formatNumber(megabytes)} MB`];
}

function runRow(row: Row, number: number) {
  const ours = measure('accelerated', number);
  const { target, ratio, met } = judge(row, ours);
  print([`${number}. ${row.title}`, ...cellsOf('accelerated', ours), target, ratio, verdict(met)]);
  const applies = { scs: row.versusScs?.row === number, classic: row.accounts <= 1_000 };
  for (const peer of ['scs', 'classic'] as const) {
    if (applies[peer] && !isSkipped(peer)) print(['', ...cellsOf(peer, measure(peer, number)), '', '', '']);
  }
}

async function runEdit() {
  const { cold, again } = await timeEdit(instancePath(1), join(folder, 'data'));
  const share = again.seconds / cold.seconds;
  const calls = `the whole call takes ${formatSeconds(again.call)} against ${formatSeconds(cold.call)}`;
  print([
    ...[
      `${EDIT_ROW}. row 1 after one edit, in the app`,
      NAMES.accelerated,
      again.status,
      '',
      formatSeconds(again.seconds),
    ],
    ...[formatScientific(again.gap), '', 'a third of the cold time'],
    `${formatNumber(share, 2)} of ${formatSeconds(cold.seconds)}; ${calls}`,
    verdict(again.status === 'solved' && share <= EDIT_SHARE),
  ]);
}

try {
  const data = hasRealData ? 'Scenarios on S&P 500 prices' : 'Generated scenarios';
  console.log(
    `${data}; ${flags.cpu ? 'processor' : 'wall'} time; Node ${process.versions.node}; ${cpus().length} × ${cpus()[0].model}.\n`,
  );
  print(['Instance', 'Solver', 'Status', 'First solve', 'Warmed', 'Gap', 'Peak memory', 'Target', 'Reached', '']);
  print(['---', '---', '---', '--:', '--:', '--:', '--:', '---', '---', '---']);
  ROWS.forEach((row, at) => isChosen(at + 1) && runRow(row, at + 1));
  if (isChosen(EDIT_ROW)) await runEdit();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
