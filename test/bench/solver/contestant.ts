// One solver on one scenario, in a process of its own so that its peak memory and its first solve are its own.
import { readFileSync } from 'node:fs';
import { readJson } from '../../../app/parsing/json.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { buildModel } from '../../../app/scenario/model.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { ThreadPool } from '../../../main/threads/pool.ts';
import { checkWeights } from '../../support/oracle.ts';
import { prepareClarabel } from './clarabel.ts';

export interface Entry {
  solver: 'accelerated' | 'classic' | 'clarabel';
  path: string;
  timeLimit: number;
  /** How many solves follow the first. */
  repeats: number;
  /** Processor time instead of wall time. */
  cpu: boolean;
}

export interface Figures {
  status: string;
  /** Seconds: the process's first solve, and the median of those after it. */
  first: number;
  warmed?: number;
  gap: number;
  /** The process's peak up to the end of the first solve, reading the file included. */
  megabytes: number;
}

const entry: Entry = JSON.parse(process.argv[2]);
const scenario = parseScenario(readJson(readFileSync(entry.path), entry.path));
const clock = () => (entry.cpu ? (process.cpuUsage().user + process.cpuUsage().system) / 1e6 : performance.now() / 1e3);

function prepare(): () => Promise<{ status: string; gap: () => Promise<number> }> {
  const { solver: method, timeLimit } = entry;
  if (method === 'clarabel') {
    const solve = prepareClarabel(buildModel(scenario), timeLimit);
    return async () => {
      const { status, weights } = solve();
      return { status, gap: async () => (await checkWeights(scenario, weights)).gap };
    };
  }
  const threads = new ThreadPool();
  return async () => {
    const outcome = await solveScenario(scenario, { settings: { method, timeLimit }, threads });
    const gap = outcome.status === 'infeasible' ? NaN : outcome.certificate.equilibriumGap;
    return { status: outcome.status, gap: async () => gap };
  };
}

const solve = prepare();
async function timed() {
  const start = clock();
  const answer = await solve();
  return { ...answer, seconds: clock() - start };
}

const first = await timed();
const megabytes = process.resourceUsage().maxRSS / 1024;
const later = [];
for (let round = 0; round < entry.repeats; round++) later.push((await timed()).seconds);
const warmed = later.sort((a, b) => a - b)[later.length >> 1];
const figures: Figures = { status: first.status, first: first.seconds, warmed, gap: await first.gap(), megabytes };
console.log(JSON.stringify(figures));
