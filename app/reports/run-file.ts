import type { NamedBytes } from '../parsing/files.ts';
import { checkHeader } from '../parsing/header.ts';
import { readJson } from '../parsing/json.ts';
import { parseScenario } from '../documents/parse-scenario.ts';
import { parseWith } from '../parsing/parse-with.ts';
import { toResultFile } from '../documents/result-file.ts';
import { quote } from '../parsing/wording.ts';
import { InputError } from '../errors.ts';
import { formatScientific } from '../format.ts';
import type { Allocation } from '../run/outcome.ts';
import type { Run, RunSummary } from '../run/run.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { verifyWeights } from '../solver/verify.ts';
import type { ReportProgress } from '../progress.ts';
import { runFileSchema } from './run-file-schema.ts';

export interface ImportedRun {
  scenario: Scenario;
  record: Pick<RunSummary, 'name' | 'note' | 'startedAt' | 'appVersion' | 'settings'>;
  allocation: Allocation;
}

const EXPORT_AGAIN = 'The file was changed after it was exported. Ask for a new export.';

/** A run with all that another installation needs to show it and to check it. */
export function writeRunFile({ summary, scenario, allocation }: Run, trading = scenario.trading): Uint8Array {
  const { name, note, startedAt, appVersion, fingerprint, settings } = summary;
  const file = {
    format: 'equipoise-run',
    version: 1,
    name,
    note,
    startedAt,
    appVersion,
    fingerprint,
    settings,
    scenario: { ...scenario, name: summary.scenarioName, trading },
    result: toResultFile(scenario, allocation, settings),
    history: allocation.history,
  };
  return new TextEncoder().encode(`${JSON.stringify(file)}\n`);
}

function flattenWeights({ market, accounts }: Scenario, given: Record<string, Record<string, number>>): Float64Array {
  const positionsOf = (items: { id: string }[]): Map<string, number> => new Map(items.map(({ id }, at) => [id, at]));
  const [rows, columns] = [positionsOf(accounts), positionsOf(market.assets)];
  const weights = new Float64Array(rows.size * columns.size);
  const locate = (positions: Map<string, number>, id: string): number => {
    const position = positions.get(id);
    if (position !== undefined) return position;
    throw new InputError(`result.weights names ${quote(id)}, which the run’s scenario lacks. ${EXPORT_AGAIN}`);
  };
  for (const [account, own] of Object.entries(given)) {
    const start = locate(rows, account) * columns.size;
    for (const [asset, weight] of Object.entries(own)) weights[start + locate(columns, asset)] = weight;
  }
  return weights;
}

/** Reads a run file and proves its weights afresh. A run that claims to be solved, and is not, is refused. */
export async function readRunFile(
  { name: fileName, bytes }: NamedBytes,
  fingerprintOf: (scenario: Scenario) => string,
  onProgress?: ReportProgress,
): Promise<ImportedRun> {
  const value = readJson(bytes, fileName);
  checkHeader(value, ['equipoise-run']);
  const { name, note, startedAt, appVersion, settings, result, history, ...file } = parseWith(runFileSchema, value);
  const scenario = parseScenario(file.scenario);
  if (fingerprintOf(scenario) !== file.fingerprint) {
    throw new InputError(`The inputs in ${fileName} do not match its fingerprint. ${EXPORT_AGAIN}`, ['fingerprint']);
  }
  const weights = flattenWeights(scenario, result.weights);
  onProgress?.({ message: 'Verifying the weights' });
  // The run's own time and step limits may be what stopped it, and must not cut the check short.
  const checked = { ...scenario, solver: { tolerance: settings.tolerance } };
  const { certificate, nearEquilibrium, holds } = await verifyWeights(checked, weights, result.mode);
  if (result.status === 'solved' && !holds) {
    const { equilibriumGap, selectionGap, breach } = certificate;
    const [gap, selection, excess] = [equilibriumGap, selectionGap, breach].map(formatScientific);
    const found = `equilibrium gap ${gap}, selection gap ${selection}, breach ${excess}`;
    throw new InputError(
      `${fileName} says that its run is solved, but its weights fail the check (${found}). ${EXPORT_AGAIN}`,
    );
  }
  const allocation = { ...result, weights, history, certificate, nearEquilibrium };
  return { scenario, record: { name, note, startedAt, appVersion, settings }, allocation };
}
