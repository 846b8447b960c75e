// A program that makes every call of the first release, with that release's arguments only. The fixture
// version-1-replies.json holds what that release answered, so a change here needs that build to answer again.
import { readFileSync } from 'node:fs';

type Call = (name: string, input?: unknown) => Promise<any>;

export const textFile = (name: string, text: string) => ({
  name,
  bytes: new TextEncoder().encode(text),
  options: {},
  tableOptions: {},
});

/** Daily prices of X, Y and Z, from the given day of 2024 on. */
export function priceFile(from: number, to: number) {
  const days = Array.from({ length: to - from }, (_, i) => new Date(Date.UTC(2024, 0, from + i)));
  const lines = days.flatMap((day, i) => {
    const prices = [1, 2, 3].map((k) => (50 * k + 0.02 * (from + i) + Math.sin((from + i) * k * k)).toFixed(2));
    return day.getUTCDay() % 6 === 0 ? [] : [[day.toISOString().slice(0, 10), ...prices].join()];
  });
  return textFile('prices.csv', ['Date,X,Y,Z', ...lines].join('\n'));
}

export const HOLDINGS = textFile(
  'holdings.csv',
  'Account,Ticker,Shares\nJones,X,2000\nJones,Y,800\nJones,Cash,25000\nFund,Z,500\nFund,X,300\nFund,Cash,0',
);

/** The paths of a reply's fields, with their types. */
function fieldsOf(value: any, path = ''): string[] {
  if (ArrayBuffer.isView(value)) return [`${path}: ${value.constructor.name}`];
  if (Array.isArray(value)) return [`${path}: list`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (value === undefined) return [];
  if (value === null || typeof value !== 'object') return [`${path}: ${value === null ? 'null' : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

async function readRun(call: Call, runId: number, otherId: number, account: string): Promise<void> {
  const runIds = [runId, otherId];
  for (const name of ['overview', 'binding', 'modes', 'selection', 'tradeOff', 'allocation', 'grid'])
    await call(`analysis.${name}`, { runId });
  await call('analysis.account', { runId, account });
  await call('comparison.runs', { runIds });
  await call('comparison.account', { runIds, account });
  await call('comparison.trend', { runIds });
  await call('whatIf.frontier', { runId, account });
  await call('whatIf.saveFrontierPoint', { runId, account, riskAversion: 2, name: 'Point' });

  const trades = { runId, rules: {} };
  const asset = (await call('trades.overview', trades)).blocks[0].asset.id;
  await call('analysis.asset', { runId, asset });
  await call('trades.account', { ...trades, account });
  await call('trades.block', { ...trades, asset });
  for (const file of ['workbook', 'trades', 'blocks', 'split']) await call('trades.export', { ...trades, file });
  await call('trades.rollForward', { ...trades, name: 'Next' });

  const [report, output] = [
    { ...trades, sections: ['summary', 'trades'] },
    { format: 'html', paper: 'A4' },
  ];
  await call('exports.accounts', { runId });
  await call('exports.preview', { ...report, kind: 'rebalance' });
  await call('exports.report', { ...report, ...output, kind: 'statement', account, format: 'csv' });
  await call('exports.statements', { ...report, ...output });
  await call('exports.importRun', { file: (await call('exports.run', trades)).file });
  for (const name of ['open', 'inputs', 'annotate', 'delete', 'undelete']) await call(`runs.${name}`, { id: runId });
  await call('runs.list', {});
}

async function useScenario(call: Call, id: number): Promise<void> {
  const [scenarioId, target] = [id, { kind: 'budget' }];
  const account = JSON.parse((await call('scenarios.open', { id })).scenario.accounts[0]).id;
  await call('checks.scenario', { scenarioId });
  const run = await call('runs.solve', { scenarioId });
  await readRun(call, run.id, (await call('runs.solve', { scenarioId, mode: 'independent' })).id, account);
  await call('whatIf.choices', { scenarioId });
  await call('whatIf.sweep', { scenarioId, target, values: [2] });
  await call('whatIf.saveSweepPoint', { scenarioId, target, value: 2, name: 'Twice' });
  await call('scenarios.import', { file: (await call('scenarios.export', { id })).file });
  await call('scenarios.save', { id, changes: { accounts: [0] } });
  await call('scenarios.saveLarge', { id, json: new TextEncoder().encode('{}') });
  await call('scenarios.rename', { id, name: 'Renamed' });
  for (const name of ['duplicate', 'delete', 'undelete']) await call(`scenarios.${name}`, { id });
}

async function importFiles(call: Call): Promise<number> {
  const files = [priceFile(1, 400), HOLDINGS];
  const input = { files, target: { name: 'Imported', currency: 'USD' }, choices: { budgets: 'holdings' } };
  await call('imports.read', { files });
  await call('imports.plan', input);
  const { id } = await call('imports.apply', input);
  const { assets, estimation } = JSON.parse((await call('scenarios.open', { id })).scenario.market);
  const { history } = estimation;
  await call('market.history', { history });
  await call('market.quality', { history });
  await call('market.prices', { history, asset: 'X' });
  await call('market.estimate', { history, options: {}, known: assets });
  await call('imports.plan', {
    files: [priceFile(400, 407), textFile('more.csv', 'Account,Ticker,Shares,Value\nJones,X,10,\nJones,Q,5,500')],
    extend: history,
    target: { id },
    choices: { matches: [{ ticker: 'Q', action: 'cash' }] },
  });
  return id;
}

async function keepHouse(call: Call): Promise<void> {
  await call('scenarios.create', { name: 'Empty' });
  await call('scenarios.list');
  await call('preferences.set', { key: 'view', value: 'overview' });
  await call('preferences.get');
  await call('files.save', { file: { name: 'chart.svg', bytes: Uint8Array.of(1) } });
  const { id } = await call('backups.create');
  await call('backups.list', {});
  await call('backups.restore', {
    id: (await call('backups.import', { file: (await call('backups.export', { id })).file })).id,
  });
  await call('backups.delete', { id });
}

/** By call, the fields of its replies. Those of a CSV file are its columns, each with its place. */
export async function releasedReplies(send: Call, scenarioPath: string): Promise<Record<string, string[]>> {
  const replies: Record<string, string[]> = {};
  const call: Call = async (name, input) => {
    const reply = await send(name, input);
    const csv = reply?.file?.name.endsWith('.csv') ? new TextDecoder().decode(reply.file.bytes) : undefined;
    const columns = csv
      ?.split(/\r?\n/)[0]
      .split(',')
      .map((heading, at) => `column ${at + 1}: ${heading}`);
    replies[name] = [...new Set([...(replies[name] ?? []), ...fieldsOf(reply), ...(columns ?? [])])];
    return reply;
  };
  const file = { name: 'scenario.json', bytes: readFileSync(scenarioPath) };
  await useScenario(call, (await call('scenarios.import', { file })).id);
  await useScenario(call, await importFiles(call));
  await keepHouse(call);
  return replies;
}
