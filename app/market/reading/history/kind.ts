import { PERIODS_PER_YEAR, type Frequency } from '../../history.ts';
import { median } from '../../market-figures.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues, statedUnit, unitLabels } from '../cells/units.ts';
import { sampleOf } from '../grid/sheet.ts';
import type { HistoryKind, Unit } from '../options.ts';

const SAMPLE = 20_000;
const RETURN_UNITS: Unit[] = ['fraction', 'percent', 'bp', 'log', 'gross'];

/** What the nearest of the titles and names says the figures are. */
export function hintedKind(hints: string[]): HistoryKind | undefined {
  const patterns = [
    ['volumes', /volum|wolumen/i],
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
    const positive = values.filter((value) => value > 0).subarray(0, 500);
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

/** Tells prices, returns and volumes apart where no heading does. `columns` are in order of date. */
export function findKind(
  reader: TableReader,
  columns: NumberColumn[],
  frequency: Frequency,
  hints: string[],
): HistoryKind {
  if (columns.some(({ proportions }) => proportions)) return 'returns';
  if (columns.some(({ money }) => money)) return 'prices';
  const hinted = hintedKind(hints);
  const values = bareValues(columns, SAMPLE).filter((value) => value !== -99.99 && value !== -999);
  const negatives = values.filter((value) => value < 0).length;
  const typical = median(values.map(Math.abs));
  const move = typicalMove(columns, 1);
  const drifting = move < 0.12 * (252 / PERIODS_PER_YEAR[frequency]) ** 0.25;
  if (negatives > 0.04 * values.length && (!drifting || move === 0 || typical < 10)) return 'returns';
  const whole = values.filter(Number.isInteger).length > 0.9 * values.length;
  if (hinted === 'volumes' && (whole || !drifting)) return 'volumes';
  if (whole && typical >= 1000 && (!drifting || typical >= 2e5) && hinted !== 'prices') return 'volumes';
  if (hinted === 'returns' && typical < 10) return 'returns';
  if (looksGross(columns, values) && hinted !== 'prices') {
    reader.ask('kind', 'its figures hover about 1.', {
      prices: 'They are prices',
      returns: 'They are returns, with 1.01 for 1%',
    });
  }
  if (hinted === 'prices' || typical >= 20 || (drifting && typical >= 0.1)) return 'prices';
  reader.ask('kind', 'its figures could be prices or returns.', {
    prices: 'They are prices',
    returns: 'They are returns',
  });
}

/** The unit of the returns that state none, from the text around them or from what is possible. */
export function findReturnUnit(
  reader: TableReader,
  columns: NumberColumn[],
  frequency: Frequency,
  hints: string[],
): Unit {
  const { unit } = reader.options;
  if (unit && RETURN_UNITS.includes(unit)) return unit;
  const values = bareValues(columns, SAMPLE);
  if (values.length === 0) return 'percent';
  const stated = hints.map(statedUnit).find(Boolean);
  const logarithms = hints.some((hint) => /(?<![a-z])(log|ln).?ret/i.test(hint));
  if (stated && logarithms && stated !== 'fraction')
    reader.fail('it holds log returns in percent. Divide them by 100.');
  if (logarithms) return 'log';
  if (hints.some((hint) => /CRSP|Ibbotson|-99\.99|Kenneth R/.test(hint))) return 'percent';
  const losses = values.some((value) => value < 0);
  if (!losses && Math.abs(median(values) - 1) < 0.03 && values.every((value) => value > 0.3 && value < 2))
    return 'gross';
  // Read as fractions, the typical return would mean about this volatility a year.
  const volatility = 1.5 * median(values.map(Math.abs)) * Math.sqrt(PERIODS_PER_YEAR[frequency]);
  const beyondOne = values.filter((value) => Math.abs(value) > 1).length / values.length;
  const impossible = values.some((value) => value < -1);
  if (stated && (stated === 'fraction' || reader.sheet.separator || volatility > 0.9)) return stated;
  if (volatility > 2 && (impossible || beyondOne > 0.1) && volatility < 400) return 'percent';
  if (volatility < 0.9 && (losses || median(values) * PERIODS_PER_YEAR[frequency] < 3)) return 'fraction';
  const example = values.find((value) => Math.abs(value) >= median(values.map(Math.abs))) ?? values[0];
  const labels = unitLabels(example, volatility < 400 ? ['percent', 'fraction'] : ['percent', 'fraction', 'bp']);
  reader.ask('unit', `its returns, such as ${example}, could be percentages or fractions.`, labels);
}
