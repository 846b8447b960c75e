import type {
  AccountPreview,
  CellsInput,
  ImportFiles,
  ImportInput,
  ImportPlan,
  ImportPreview,
} from '../../../app/api/imports.ts';
import { sumOf } from '../../../app/collections.ts';
import { InputError } from '../../../app/errors.ts';
import type { MarketHistory } from '../../../app/scenario/history.ts';
import { candidateAssets, gather, type Material } from '../../../app/import/joining/gather.ts';
import { joinAll, type Joined } from '../../../app/import/joining/join-all.ts';
import { historyToStore, planPrices } from '../../../app/import/joining/price-plan.ts';
import { marketFigures } from '../../../app/import/joining/own-figures.ts';
import { idsOf } from '../../../app/market/market-figures.ts';
import { isHistoryTable } from '../../../app/import/datasets/dataset.ts';
import { LIMITS } from '../../../app/import/datasets/limits.ts';
import type { Sheet } from '../../../app/import/cells/sheet.ts';
import { loadSheets } from '../../../app/import/containers/load.ts';
import { cellWindow, type CellWindow } from '../../../app/import/mapping/cell-window.ts';
import { obstacleIn, previewFile, toObstacle, type PreviewedFile } from '../../../app/import/preview.ts';
import { noRemarks, type Remarks } from '../../../app/import/datasets/remarks.ts';
import { otherValue } from '../../../app/scenario/positions.ts';
import { emptyScenario, type Account, type Scenario } from '../../../app/scenario/scenario.ts';
import { sha256, toPieces, type ScenarioPieces } from '../../store/pieces.ts';
import type { TaskContext } from './context.ts';
import { Recent } from './recent.ts';

/** Sized by the bytes of the files. */
const readings = new Recent<string, PreviewedFile>(LIMITS.files, LIMITS.bytes);
/** Of the file that is being mapped. */
const loaded = new Recent<string, Sheet[]>(1);

async function readAll({ files, savedMappings }: ImportFiles, { progress }: TaskContext): Promise<PreviewedFile[]> {
  const total = sumOf(files, ({ bytes }) => bytes.length);
  const read: PreviewedFile[] = [];
  let done = 0;
  for (const given of files) {
    const file = { ...given, options: { savedMappings, ...given.options } };
    const { bytes, ...description } = file;
    const key = sha256(bytes) + JSON.stringify(description);
    const known = readings.get(key);
    if (!known) progress({ message: `Reading ${file.name}`, fraction: files.length > 1 ? done / total : undefined });
    read.push(known ?? readings.set(key, await previewFile(file), bytes.length));
    done += bytes.length;
  }
  return read;
}

async function materialOf(
  files: PreviewedFile[],
  { extend }: ImportFiles,
  context: TaskContext,
  remarks: Remarks,
): Promise<Material> {
  const earlier = extend === undefined ? undefined : await context.history(extend);
  if (extend !== undefined && !earlier)
    throw new InputError('The earlier prices are not on this computer, so these cannot be added to them.');
  return gather(files, earlier, remarks);
}

async function readMaterial(start: Scenario, input: ImportFiles, context: TaskContext): Promise<Material> {
  const files = await readAll(input, context);
  const obstacle = files.map(({ preview }) => obstacleIn(preview)).find(Boolean);
  if (obstacle) throw new InputError(obstacle.message);
  const hash = start.market.estimation?.history;
  const stored = hash === undefined ? undefined : await context.history(hash);
  return { ...(await materialOf(files, input, context, noRemarks())), stored };
}

async function startOf({ target }: ImportInput, context: TaskContext): Promise<Scenario> {
  return 'id' in target ? context.scenario(target.id) : emptyScenario(target);
}

async function joinFiles(start: Scenario, input: ImportInput, context: TaskContext, hash?: string): Promise<Joined> {
  return joinAll(start, await readMaterial(start, input, context), input.choices, {
    hash,
    onProgress: context.progress,
  });
}

function changedAccounts(start: Scenario, { accounts }: Scenario): AccountPreview[] {
  const before = new Map<string, Account>(start.accounts.map((account) => [account.id, account]));
  return accounts
    .filter((account) => account !== before.get(account.id))
    .map((account) => {
      const { id, budget, riskAversion, holdings = {}, number, model } = account;
      const weights = Object.values(holdings);
      const cash = weights.reduce((rest, weight) => rest - weight, 1);
      const held = { positions: weights.length, cash, cashValue: account.cash, otherValue: otherValue(account) };
      return { id, earlierBudget: before.get(id)?.budget, budget, riskAversion, ...held, number, model };
    });
}

function accountsIn(files: PreviewedFile[]): string[] {
  const named = files.flatMap(({ datasets }) =>
    datasets.flatMap((dataset) => {
      if (dataset.kind === 'accounts') return dataset.accounts.map(({ id }) => id);
      return dataset.kind === 'holdings' ? dataset.portfolios.flatMap(({ account }) => account ?? []) : [];
    }),
  );
  return [...new Set(named)];
}

function statementWarnings({ preview, datasets }: PreviewedFile): string[] {
  return datasets.every(isHistoryTable) ? [] : [preview, ...preview.tables].flatMap(({ warnings }) => warnings);
}

export const importTasks = {
  'imports.read': async (input: ImportFiles, context: TaskContext): Promise<ImportPreview> => {
    const read = await readAll(input, context);
    const preview = {
      files: read.map((file) => file.preview),
      assets: [],
      marketIds: [],
      accounts: accountsIn(read),
      ...noRemarks(),
    };
    if (preview.files.some(obstacleIn)) return preview;
    try {
      const { history, datasets } = await materialOf(read, input, context, preview);
      const assets = history ? candidateAssets(history, datasets) : [];
      const own = marketFigures(datasets.filter((dataset) => 'ids' in dataset));
      return { ...preview, assets, marketIds: history ? assets.map(({ id }) => id) : (own?.risk.ids ?? []) };
    } catch (error) {
      return { ...preview, obstacle: toObstacle(error) };
    }
  },

  'imports.cells': async ({ file, ...view }: CellsInput): Promise<CellWindow> => {
    const { encoding, separator } = file.options;
    const key = sha256(file.bytes) + JSON.stringify([file.name, encoding, separator]);
    return cellWindow(loaded.get(key) ?? loaded.set(key, await loadSheets(file, file.options, noRemarks())), view);
  },

  'imports.plan': async (input: ImportInput, context: TaskContext): Promise<ImportPlan> => {
    const start = await startOf(input, context);
    const { scenario, ...plan } = await joinFiles(start, input, context);
    const fileWarnings = (await readAll(input, context)).flatMap(statementWarnings);
    return { ...plan, fileWarnings, assetIds: idsOf(scenario.market), accounts: changedAccounts(start, scenario) };
  },

  'imports.history': async (input: ImportInput, context: TaskContext): Promise<MarketHistory | undefined> => {
    const start = await startOf(input, context);
    return historyToStore(planPrices(start, await readMaterial(start, input, context), input.choices, noRemarks()));
  },

  'imports.apply': async (input: ImportInput & { hash?: string }, context: TaskContext): Promise<ScenarioPieces> => {
    const start = await startOf(input, context);
    let joined = await joinFiles(start, input, context, input.hash);
    // A plan shows a name as the account that it resembles, but no client's holdings are replaced on a guess.
    const unanswered = joined.names.filter(({ isDoubtful }) => isDoubtful).map(({ name }) => ({ name, account: null }));
    if (unanswered.length > 0) {
      const choices = { ...input.choices, accounts: [...(input.choices.accounts ?? []), ...unanswered] };
      joined = await joinFiles(start, { ...input, choices }, context, input.hash);
    }
    const { scenario, problem } = joined;
    if (problem) throw new InputError(problem);
    context.progress({ message: 'Saving' });
    return toPieces(scenario);
  },
};
