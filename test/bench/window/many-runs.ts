import { solveScenario } from '../../../app/solver/solve.ts';
import { DataFolder } from '../../../main/store/data-folder.ts';
import { packOutcome } from '../../../main/store/packing.ts';
import { toPieces } from '../../../main/store/pieces.ts';
import { loadScenario } from '../../support/cases.ts';
import { RECORD } from '../../support/stored.ts';

/** Adds a scenario with this many runs to a data folder that no application has open. */
export async function storeManyRuns(path: string, name: string, count: number) {
  const scenario = { ...loadScenario('scenario-plain'), name };
  const result = packOutcome(await solveScenario(scenario));
  const folder = await DataFolder.open(path);
  const { scenarios, runs } = folder.store;
  const { id } = scenarios.add(toPieces(scenario));
  for (let run = 0; run < count; run++) runs.finish(runs.start(id, RECORD, 'equilibrium'), result);
  folder.close();
}
