import type { NamedBytes } from '../../../app/parsing/files.ts';
import { changesSchema, type ScenarioChanges } from '../../../app/api/scenarios.ts';
import { revised } from '../../../app/editing/records.ts';
import { pricesOf, revaluedAccount } from '../../../app/scenario/positions.ts';
import { readJson } from '../../../app/parsing/json.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { parseWith } from '../../../app/parsing/parse-with.ts';
import { toChangedPieces, toPieces, type ChangedPieces, type ScenarioPieces } from '../../store/pieces.ts';
import type { TaskContext } from './context.ts';

/** JSON with a line for each field and each account: compact, and still easy to search and compare. */
function linesOf(fields: object): string {
  const lines = Object.entries(fields).map(([key, value]: [string, unknown]) => {
    const items =
      Array.isArray(value) && value.length > 0 ? value.map((item) => `    ${JSON.stringify(item)}`) : undefined;
    return `  ${JSON.stringify(key)}: ${items ? `[\n${items.join(',\n')}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** New prices move the values of the accounts that an edit keeps, too. */
async function packChanges(id: number, changes: ScenarioChanges, context: TaskContext): Promise<ChangedPieces> {
  if (!changes.market) return toChangedPieces(changes);
  const [stored, prices] = [(await context.scenario(id)).accounts, pricesOf(changes.market)];
  const listed = changes.accounts ?? [...stored.keys()];
  const accounts = revised(listed, (item) => {
    const kept = typeof item === 'number' ? stored.at(item) : undefined;
    const moved = kept && revaluedAccount(kept, prices);
    return moved && moved !== kept ? moved : item;
  });
  return toChangedPieces(accounts === listed ? changes : { ...changes, accounts });
}

export const scenarioTasks = {
  'scenarios.read': ({ name, bytes }: NamedBytes): ScenarioPieces => {
    const scenario = parseScenario(readJson(bytes, name));
    return toPieces({ ...scenario, name: scenario.name ?? name.replace(/\.json$/i, '') });
  },

  'scenarios.packChanges': ({ id, changes }: { id: number; changes: ScenarioChanges }, context: TaskContext) =>
    packChanges(id, changes, context),

  'scenarios.readChanges': ({ id, json }: { id: number; json: Uint8Array }, context: TaskContext) =>
    packChanges(id, parseWith(changesSchema, readJson(json, 'The edit')), context),

  'scenarios.write': async ({ id }: { id: number }, context: TaskContext): Promise<Uint8Array> =>
    new TextEncoder().encode(linesOf(await context.scenario(id))),
};
