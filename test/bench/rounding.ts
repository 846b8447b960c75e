// How well index accounts track after rounding, beside a plain greedy pass, and what a second run straight after the
// fills still proposes. `--accounts N` and `--seeds 1,2,3` choose the scenarios.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median, sumOf } from '../../app/collections.ts';
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { formatNumber, formatPercent, formatSeconds } from '../../app/format.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { allBreaches, buildTradeList, type TradeList } from '../../app/trading/trade-list.ts';
import { afterFills, solvedRun } from '../support/fills.ts';
import { trackingErrors, withRunAsBenchmark } from '../support/plain-greedy.ts';
import { hasRealData, writeInstance } from './solver/instances.ts';

const ASSETS = 480;

const { values } = parseArgs({
  options: { accounts: { type: 'string', default: '40' }, seeds: { type: 'string', default: '1,2,3' } },
});

function scenarioOf(features: string[], seed: number): Scenario {
  const accounts = Number(values.accounts);
  const folder = mkdtempSync(join(tmpdir(), 'equipoise-bench-'));
  try {
    writeInstance({ accounts, assets: ASSETS, features, seed }, join(folder, 'scenario.json'));
    return parseScenario(JSON.parse(readFileSync(join(folder, 'scenario.json'), 'utf8')));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function spread(ratios: number[]): string {
  const sorted = [...ratios].sort((a, b) => a - b);
  const figures = [sorted[0], median(sorted), sorted[Math.ceil(0.9 * sorted.length) - 1], sorted.at(-1)!];
  const over = ratios.filter((ratio) => ratio > 1.1).length;
  return `${figures.map((figure) => formatNumber(figure, 2)).join(' / ')} (${over})`;
}

const orderCount = ({ accounts }: TradeList) => sumOf(accounts, ({ trades }) => trades.length);
const traded = ({ accounts }: TradeList) => sumOf(accounts, ({ bought, sold }) => bought + sold);
const print = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

async function measure(features: string[], seed: number): Promise<void> {
  const scenario = scenarioOf(features, seed);
  const run = await solvedRun(scenario);
  const start = process.cpuUsage();
  const list = await buildTradeList(run);
  const { user, system } = process.cpuUsage(start);
  const toIndex = trackingErrors(scenario, run, list);
  const toRun = trackingErrors(withRunAsBenchmark(run), run, list);
  const again = await buildTradeList(await solvedRun(afterFills(scenario, list)));
  print([
    `${features.join(', ')}; seed ${seed}`,
    spread(toIndex.map(({ rounded, greedy }) => rounded / greedy)),
    toIndex.filter(({ exact, greedy }) => exact > 1.1 * greedy).length,
    spread(toRun.map(({ rounded, greedy }) => rounded / greedy)),
    allBreaches(list).length,
    formatSeconds((user + system) / 1e6),
    `${formatNumber(orderCount(again))} of ${formatNumber(orderCount(list))}`,
    formatPercent(traded(again) / traded(list), 3),
  ]);
}

console.log(`${values.accounts} × ${ASSETS}, ${hasRealData ? 'on S&P 500 prices' : 'generated'}.`);
console.log(
  'Tracking error over the greedy pass’s: least / median / 90th percentile / largest (accounts above 1.10).\n',
);
const headings = ['Against the index', 'Above 1.10 before rounding', 'Against the run', 'Breaches', 'Processor time'];
print(['Scenario', ...headings, 'Orders again', 'Value again']);
print(['---', ...Array.from({ length: 7 }, () => '--:')]);
for (const features of [['retail'], ['retail', 'costs']]) {
  for (const seed of values.seeds.split(',')) await measure(features, Number(seed));
}
