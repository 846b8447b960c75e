import type { NamedBytes } from '../../../app/parsing/files.ts';
import { changesSchema } from '../../../app/api/scenarios.ts';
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

export const scenarioTasks = {
  'scenarios.read': ({ name, bytes }: NamedBytes): ScenarioPieces => {
    const scenario = parseScenario(readJson(bytes, name));
    return toPieces({ ...scenario, name: scenario.name ?? name.replace(/\.json$/i, '') });
  },

  'scenarios.readChanges': (json: Uint8Array): ChangedPieces =>
    toChangedPieces(parseWith(changesSchema, readJson(json, 'The edit'))),

  'scenarios.write': async ({ id }: { id: number }, context: TaskContext): Promise<Uint8Array> =>
    new TextEncoder().encode(linesOf(await context.scenario(id))),
};
