import type { NamedBytes } from '../../../app/parsing/files.ts';
import { changesSchema, type ScenarioChanges } from '../../../app/api/scenarios.ts';
import { revised } from '../../../app/editing/records.ts';
import { withHeldPrices, withStatedValues } from '../../../app/editing/stated-values.ts';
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

/** New prices move the values of the accounts that an edit keeps, too. Those that it sends may state other values. */
async function packChanges(id: number, edit: ScenarioChanges, context: TaskContext): Promise<ChangedPieces> {
  const stored = await context.scenario(id);
  const after = edit.accounts?.flatMap((item) => (typeof item === 'number' ? (stored.accounts.at(item) ?? []) : item));
  const changes = {
    ...edit,
    market: edit.market && withHeldPrices(edit.market, stored.market, after ?? stored.accounts),
  };
  const [earlier, prices] = [pricesOf(stored.market), pricesOf(changes.market ?? stored.market)];
  const byId = new Map(stored.accounts.map((account) => [account.id, account]));
  const listed = changes.accounts ?? [...stored.accounts.keys()];
  const accounts = revised(listed, (item) => {
    if (typeof item !== 'number') return withStatedValues(item, byId.get(item.id), prices, earlier);
    const kept = changes.market && stored.accounts.at(item);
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
