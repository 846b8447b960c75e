import { readFileSync } from 'node:fs';
import { serve } from '../../support/served.ts';

const ROUNDS = 5;

/**
 * In the built application: a scenario's first solve, and its next after one account is edited. Each round takes a new
 * copy of the scenario, so the process is warm and the solve is not. Times are the runs' own, and the whole call's.
 */
export async function timeEdit(path: string, dataFolder: string) {
  const bytes = new Uint8Array(readFileSync(path));
  const { accounts } = JSON.parse(new TextDecoder().decode(bytes));
  const app = await serve(dataFolder);
  const solve = async (scenarioId: number) => {
    const start = performance.now();
    const { status, seconds, certificate } = await app.call('runs.solve', { scenarioId });
    return { status, seconds, gap: certificate.equilibriumGap, call: (performance.now() - start) / 1e3 };
  };
  try {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { id } = await app.call('scenarios.import', { file: { name: 'scenario.json', bytes } });
      const cold = await solve(id);
      const edited = { ...accounts[round], riskAversion: 1.5 * accounts[round].riskAversion };
      await app.call('scenarios.save', {
        id,
        changes: { accounts: accounts.map((_: unknown, at: number) => (at === round ? edited : at)) },
      });
      rounds.push({ cold, again: await solve(id) });
    }
    return rounds.sort((a, b) => a.again.seconds / a.cold.seconds - b.again.seconds / b.cold.seconds)[ROUNDS >> 1];
  } finally {
    await app.stop();
  }
}
