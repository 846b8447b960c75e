import { median, sumOf } from '../../collections.ts';
import { parseFigure } from '../cells/numbers.ts';
import { KEYS } from '../cells/words.ts';
import { sampleOf, textOf } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import type { DataKind, HistoryKind } from '../datasets/options.ts';
import { hintsOf, keyColumn, knownWords, type KeyedTable } from './keyed-table.ts';
import { isPairList, isSquare } from './matrices.ts';
import { positionColumns } from './position-columns.ts';
import { ACCOUNT_WORDS, ASSET_WORDS, LABEL_WORDS, POSITION_WORDS } from './vocabulary.ts';

export type KeyedKind = Exclude<DataKind, HistoryKind>;

const HINTS: [KeyedKind, RegExp][] = [
  ['benchmark', /benchmark|constituent|index.?weight/i],
  ['impact', /impact/i],
  ['covariance', /covar|(?<![a-z])(cov|corr)(?![a-z])|correlation/i],
  ['factor-model', /factor.?(model|load|expos)|loadings/i],
  ['expected-returns', /expected|forecast|(?<![a-z])(mu|views?|alphas?)(?![a-z])/i],
  ['holdings', /holding|position|weight|allocation/i],
  ['assets', /score|sector|detail/i],
];

export const SCORE = /score|esg|rating|rank|carbon|momentum|quality|beta|yield/i;

function hintedKind(table: KeyedTable): KeyedKind | undefined {
  return hintsOf(table)
    .map((hint) => HINTS.find(([, pattern]) => pattern.test(hint))?.[0])
    .find(Boolean);
}

/** Sizes only, so either decimal mark will do. */
function figuresOf({ sheet, body }: KeyedTable, columns: number[]): number[] {
  const cells = sampleOf(body, 20).flatMap((row) =>
    columns.slice(0, 500).map((column) => textOf(sheet.rows[row][column])),
  );
  return cells.flatMap((cell) => (parseFigure(cell, '.') ?? parseFigure(cell, ','))?.value || []).map(Math.abs);
}

function matrixKind(table: KeyedTable, hinted: KeyedKind | undefined): KeyedKind {
  if (hinted === 'impact' || hinted === 'covariance') return hinted;
  const named = table.headings.slice(0, 3).some((heading) => /impact/i.test(heading));
  return named || median(figuresOf(table, table.figureColumns)) < 1e-7 ? 'impact' : 'covariance';
}

/** Accounts with only their numbers or their models. */
function isRoster({ headings, figureColumns }: KeyedTable): boolean {
  const { number, model } = LABEL_WORDS.columnsOf(headings);
  const hasNames = headings.some((heading, column) => column !== number && KEYS.roleOf(heading) === 'account');
  return (
    (model !== undefined || (number !== undefined && hasNames)) &&
    figureColumns.every((column) => column === number || column === model)
  );
}

function isAccountTable(table: KeyedTable): boolean {
  const { headings } = table;
  const { asset, account } = KEYS.columnsOf(headings);
  const terms = ACCOUNT_WORDS.columnsOf(headings);
  if (terms.riskAversion !== undefined && /aversion/i.test(headings[terms.riskAversion])) return true;
  if (asset !== undefined) return false;
  if (terms.budget !== undefined && /budget|aum/i.test(headings[terms.budget])) return true;
  const listed =
    KEYS.columnsOf(headings).name !== undefined &&
    Object.keys(POSITION_WORDS.columnsOf(headings)).some((role) => role !== 'accountName');
  const limited = headings.some((heading) => /^(min|max)[ _]|[ _](min|max)$/i.test(heading));
  return (
    account !== undefined &&
    !listed &&
    (limited ||
      isRoster(table) ||
      headings.some((heading) => ACCOUNT_WORDS.roleOf(heading) && !looksLikeTicker(heading)) ||
      Object.keys(terms).length > headings.length / 3)
  );
}

/** Some tickers are also headings, as MU and COST are, but not most. */
function areTickers(headings: string[]): boolean {
  const tickers = headings.filter((heading) => !/^(cash|total)$/i.test(heading));
  return (
    tickers.length > 1 && tickers.every(looksLikeTicker) && knownWords(tickers) <= Math.min(tickers.length, 100) / 2
  );
}

function addUpToOne(table: KeyedTable, columns: number[]): boolean {
  const total = (column: number): number =>
    sumOf(table.body, (row) => figuresOf({ ...table, body: [row] }, [column])[0] ?? 0);
  return columns
    .slice(0, 5)
    .every((column) => [1, 2, 100, 200].some((one) => Math.abs(total(column) / one - 1) < 0.02));
}

/** Whether a table of positions has one line for each, rather than being a grid. */
export function isPositionList(table: KeyedTable): boolean {
  const { headings, figureColumns } = table;
  const key = keyColumn(table);
  const role = KEYS.roleOf(headings[key]);
  if (positionColumns(table).acquired !== undefined) return true;
  if (role === 'account' || (!role && areTickers(figureColumns.map((column) => headings[column])))) return false;
  // Over columns that each add up to one, "MV" is a portfolio's name.
  if (headings[key] === '' && figureColumns.length > 1 && addUpToOne(table, figureColumns)) return false;
  const { shares, face, value, weight, benchmark } = POSITION_WORDS.columnsOf(headings);
  return (
    (shares ?? face ?? value ?? weight ?? benchmark) !== undefined ||
    figureColumns.filter((column) => column !== key).length < 2
  );
}

/** Columns of numbers under unknown headings: accounts' weights if each adds up to one, and scores if they say so. */
function unheadedKind(table: KeyedTable, figures: number[]): KeyedKind | undefined {
  const { headings, sheet } = table;
  if (figures.some((column) => SCORE.test(headings[column]))) return 'assets';
  if (addUpToOne(table, figures) && sheet.rows.length > 2) return 'holdings';
  return table.header !== undefined && table.textColumns.length > 1 ? 'assets' : undefined;
}

/** A column of models, where there are neither accounts nor shares. */
function namesModels({ headings }: KeyedTable): boolean {
  const owned = KEYS.columnsOf(headings).account ?? POSITION_WORDS.columnsOf(headings).shares;
  return LABEL_WORDS.columnsOf(headings).model !== undefined && owned === undefined;
}

/** What a table holds, from its headings first and the names around it second. Undefined where neither tells. */
export function classify(table: KeyedTable): KeyedKind | undefined {
  const { headings } = table;
  const hinted = hintedKind(table);
  const key = keyColumn(table);
  const figures = table.figureColumns.filter((column) => column !== key);
  if (KEYS.roleOf(headings[key]) === 'date') return undefined;
  if (figures.length > 0 && (isSquare(table) || isPairList(table))) return matrixKind(table, hinted);
  const assetWords = ASSET_WORDS.columnsOf(headings);
  if ((assetWords.specificRisk ?? assetWords.specificVariance) !== undefined) return 'factor-model';
  if (isAccountTable(table)) return 'accounts';
  const keyRole = KEYS.roleOf(headings[key]);
  const positions = namesModels(table) ? 'model' : hinted === 'benchmark' ? 'benchmark' : 'holdings';
  if (keyRole === 'account' || (keyRole !== 'asset' && areTickers(figures.map((column) => headings[column])))) {
    return figures.length > 0 ? positions : undefined;
  }
  const { shares, value, weight, benchmark } = POSITION_WORDS.columnsOf(headings);
  const bareValue = value !== undefined && /^value$/i.test(headings[value]) && figures.length === 1;
  if (bareValue && (hinted === 'expected-returns' || hinted === 'impact' || hinted === 'assets')) return hinted;
  const styleScore =
    value !== undefined &&
    /^value$/i.test(headings[value]) &&
    figures.length > 1 &&
    median(figuresOf(table, [value])) < 10;
  if ((shares ?? weight ?? (styleScore ? undefined : value)) !== undefined) return positions;
  if (benchmark !== undefined && figures.includes(benchmark)) return 'benchmark';
  if (assetWords.expectedReturn !== undefined) return 'expected-returns';
  if (assetWords.impact !== undefined) return 'impact';
  if (figures.length === 0)
    return (keyRole ?? headings.find((heading) => /sector/i.test(heading))) && table.textColumns.length > 1
      ? 'assets'
      : undefined;
  if (figures.some((column) => ASSET_WORDS.roleOf(headings[column]))) return 'assets';
  if (positions === 'model' && figures.length === 1 && /target|weight|%/i.test(headings[figures[0]])) return positions;
  // A list of an index's members has their sectors, and numbers such as a registry's that are no weights.
  const isWeighed = figures.some((column) => /weight|cap|value|%/i.test(headings[column]));
  if (hinted === 'benchmark' && !isWeighed && unheadedKind(table, figures) === 'assets') return 'assets';
  return hinted ?? unheadedKind(table, figures);
}
