import { median } from '../../collections.ts';
import { PERIODS_PER_YEAR, type Frequency } from '../../scenario/history.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues, statedUnit, unitLabels } from '../cells/units.ts';
import { sampleOf } from '../cells/sheet.ts';
import type { HistoryKind, Unit } from '../datasets/options.ts';

const SAMPLE = 5_000;
/** Figures that are typically this large are no returns, in any likely unit. */
export const LEAST_SURE_PRICE = 20;
const RETURN_UNITS: Unit[] = ['fraction', 'percent', 'bp', 'log', 'gross'];

/** Kenneth French's files, and many made from them, write these for "no value". */
export function isSentinel(value: number): boolean {
  return value === -99.99 || value === -999;
}

/** What the nearest of the titles and names says the figures are. */
export function hintedKind(hints: string[]): HistoryKind | undefined {
  const patterns = [
    ['volumes', /volum|wolumen|turnover|traded.?value|value.?traded/i],
    ['returns', /return(?!s?.?ind)|rendite|(?<![a-z])rets?(?![a-z])/i],
    ['prices', /price|clos(e|ing)|kurs|(?<![a-z])nav(?![a-z])/i],
  ] as const;
  const named = hints
    .map((hint) => patterns.filter(([, pattern]) => pattern.test(hint)))
    .find(({ length }) => length > 0);
  return named?.length === 1 ? named[0][0] : undefined;
}

/** The typical size of the logarithm of the ratio of values `lag` dates apart. Prices drift; volumes and returns jump. */
function typicalMove(columns: NumberColumn[], lag: number): number {
  const moves: number[] = [];
  for (const { values } of sampleOf(columns, 10)) {
    const positive = values.subarray(-300).filter((value) => value > 0);
    for (let at = lag; at < positive.length; at++) moves.push(Math.abs(Math.log(positive[at] / positive[at - lag])));
  }
  return moves.length > 0 ? median(moves) : 0;
}

/** 1.01 for a gain of 1%: values that hover about 1 and, unlike prices, are no further apart after ten dates than one. */
function looksGross(columns: NumberColumn[], values: number[]): boolean {
  const move = typicalMove(columns, 1);
  const far = typicalMove(columns, 10);
  return Math.abs(median(values) - 1) < 0.03 && move > 0.002 && far > 0 && far < 1.4 * move;
}

function askKind(reader: TableReader, message: string, other: HistoryKind): never {
  reader.ask('kind', message, { prices: 'They are prices', [other]: `They are ${other}` });
}

/** Tells prices, returns and volumes apart where no heading does. `columns` are in order of date. */
export function findKind(
  reader: TableReader,
  columns: NumberColumn[],
  frequency: Frequency,
  hints: string[],
): HistoryKind {
  if (columns.some(({ proportions }) => proportions)) return 'returns';
  const hinted = hintedKind(hints);
  if (columns.some(({ money }) => money)) return hinted === 'volumes' ? hinted : 'prices';
  const values = bareValues(columns, SAMPLE).filter((value) => !isSentinel(value));
  if (values.length === 0) return hinted ?? 'prices';
  const losses = values.filter((value) => value < 0).length / values.length;
  const typical = median(values.map(Math.abs));
  const move = typicalMove(columns, 1);
  const drifting = move < 0.12 * (252 / PERIODS_PER_YEAR[frequency]) ** 0.25;
  // A stray minus among prices is a fault to report, and no sign of returns.
  if (losses > 0.25 || (losses > 0.02 && (!drifting || typical < 1))) return 'returns';
  const whole = values.filter(Number.isInteger).length > 0.9 * values.length;
  if (hinted === 'volumes' && (whole || !drifting)) return 'volumes';
  if (whole && typical >= 1000 && hinted !== 'prices') {
    if (!drifting) return 'volumes';
    if (typical >= 2e5) askKind(reader, 'its large whole numbers could be prices or volumes.', 'volumes');
  }
  if (hinted === 'returns' && typical < 10) return 'returns';
  if (hinted === 'prices' || typical >= LEAST_SURE_PRICE) return 'prices';
  if (drifting && typical >= 0.1 && losses <= 0.02 && !looksGross(columns, values)) return 'prices';
  return drifting && typical >= 10 ? 'prices' : askKind(reader, 'its figures could be prices or returns.', 'returns');
}

/** The unit of the returns that state none, from the text around them, from the prices that they follow, or from what is possible. */
export function findReturnUnit(
  reader: TableReader,
  columns: NumberColumn[],
  frequency: Frequency,
  hints: string[],
  byCloses?: Unit,
): Unit {
  const { unit } = reader.options;
  if (unit && RETURN_UNITS.includes(unit)) return unit;
  const values = bareValues(columns, SAMPLE);
  if (values.length === 0) return 'percent';
  const losses = values.some((value) => value < 0);
  if (
    !losses &&
    Math.abs(median(values) - 1) < 0.03 &&
    values.every((value) => value > 0.5 && value < 1.6) &&
    values.length > 20
  ) {
    reader.warn('its figures hover about 1, and were taken as 1 + return. If they are not, set the kind or the unit.');
    return 'gross';
  }
  const typical = median(values.map(Math.abs));
  // Read as fractions, the typical return would mean about this volatility a year.
  const volatility = 1.5 * typical * Math.sqrt(PERIODS_PER_YEAR[frequency]);
  const small = volatility < 0.9 && (losses || typical * PERIODS_PER_YEAR[frequency] < 3);
  const stated = hints.map(statedUnit).find(Boolean);
  if (hints.some((hint) => /(?<![a-z])(log|ln).?ret/i.test(hint))) {
    return volatility < 2 ? 'log' : reader.fail('it seems to hold log returns in percent. Divide them by 100.');
  }
  if (byCloses) return byCloses;
  if (stated && (stated === 'fraction' || !small)) return stated;
  if (small && !stated) return 'fraction';
  const beyondOne =
    values.some((value) => value < -1) || values.filter((value) => value > 1).length > 0.1 * values.length;
  const ofFrench = hints.some((hint) => /CRSP|Ibbotson|-99\.99|Kenneth R/.test(hint));
  if (!small && volatility < 400 && (ofFrench || (volatility > 2 && beyondOne))) {
    if (!ofFrench) reader.warn('its returns are too large for fractions, and were taken as percentages.');
    return 'percent';
  }
  const example = values.find((value) => Math.abs(value) >= typical) ?? values[0];
  const labels = unitLabels(example, volatility < 400 ? ['percent', 'fraction'] : ['percent', 'fraction', 'bp']);
  reader.ask('unit', `its returns, such as ${example}, could be percentages or fractions.`, labels);
}
