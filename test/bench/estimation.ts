// Reading and estimating beside plain parsing: Papa Parse splitting the same bytes, and Number() on every cell.
import Papa from 'papaparse';
import { estimateMarket } from '../../app/market/estimation/estimate.ts';
import { assessQuality } from '../../app/market/quality/report.ts';
import { readHistory } from '../../app/import/read-history.ts';
import { syntheticHistory, wideCsv } from '../support/histories.ts';

const TEN_YEARS = 2_520;
const SIZES = [500, 5_000];
const ROUNDS = 3;
/** Processor time, which other work on the machine disturbs less; it also counts the collector's threads. */
const clock = process.argv.includes('--cpu') ? () => process.cpuUsage().user / 1e3 : () => performance.now();

async function medianTime(work: () => unknown) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = clock();
    await work();
    times.push(clock() - start);
  }
  return times.sort((a, b) => a - b)[ROUNDS >> 1];
}

function parsePlainly(bytes: Uint8Array) {
  const { data } = Papa.parse<string[]>(new TextDecoder().decode(bytes), { delimiter: ',' });
  return data.map((row) => row.map(Number));
}

console.log('| Daily prices | Step | Time | Against plain parsing |\n| --- | --- | --: | --: |');
for (const assets of SIZES) {
  const file = { name: 'prices.csv', bytes: new TextEncoder().encode(wideCsv(syntheticHistory(assets, TEN_YEARS))) };
  const { history } = await readHistory([file]);
  const steps: Record<string, () => unknown> = {
    'Plain parsing': () => parsePlainly(file.bytes),
    Reading: () => readHistory([file]),
    'Estimating, by default': () => estimateMarket(history),
    '**Reading and estimating**': async () => estimateMarket((await readHistory([file])).history),
    'Checking data quality': () => assessQuality(history),
  };
  if (assets === SIZES[0]) {
    steps['Estimating, sample covariance'] = () => estimateMarket(history, { covariance: 'sample' });
    steps['Estimating, Ledoit-Wolf'] = () => estimateMarket(history, { covariance: 'ledoit-wolf' });
  }
  const size = `${assets.toLocaleString('en-US')} assets × 10 years, ${(file.bytes.length / 1e6).toFixed(0)} MB`;
  let parsing: number | undefined;
  for (const [step, work] of Object.entries(steps)) {
    const time = await medianTime(work);
    parsing ??= time;
    console.log(`| ${size} | ${step} | ${time.toFixed(0)} ms | ${(time / parsing).toFixed(2)}× |`);
  }
}
