import { median, sum } from '../../collections.ts';
import { formatPercent } from '../../format.ts';
import { PERIODS_PER_YEAR, type Frequency } from '../../scenario/history.ts';
import { statesSize } from '../cells/numbers.ts';
import { textOf } from '../cells/sheet.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues, statedUnit, toFractions, unitLabels } from '../cells/units.ts';
import { FREQUENCY_LABELS, OPTION_VALUES, type Unit } from '../datasets/options.ts';

/** What the size of a kind of figure says of its unit. */
export interface Scale {
  /** In the plural. */
  noun: string;
  units: Unit[];
  /** From the sizes of the bare numbers; undefined where they leave it open. */
  judge(sizes: number[]): Unit | undefined;
}

function between(size: number, fractionUpTo: number, from: number, unit: Unit = 'percent'): Unit | undefined {
  return size <= fractionUpTo ? 'fraction' : size >= from ? unit : undefined;
}

const largest = (sizes: number[]): number => sizes.reduce((most, size) => Math.max(most, size), 0);
const PROPORTIONS: Unit[] = ['percent', 'fraction'];

export const SCALES = {
  returns: { noun: 'expected returns', units: PROPORTIONS, judge: (sizes) => between(median(sizes), 0.4, 1.5) },
  volatilities: { noun: 'volatilities', units: PROPORTIONS, judge: (sizes) => between(median(sizes), 1, 3) },
  costs: { noun: 'costs', units: ['bp', ...PROPORTIONS], judge: (sizes) => between(median(sizes), 0.0075, 2, 'bp') },
  limits: { noun: 'limits', units: PROPORTIONS, judge: (sizes) => between(largest(sizes), 1, 2.5) },
  nearWhole: { noun: 'limits', units: PROPORTIONS, judge: (sizes) => between(largest(sizes), 3, 10) },
} satisfies Record<string, Scale>;

/** Weights are judged by what they add up to in each account. */
export function weightScale(accounts: number): Scale {
  const judge = (sizes: number[]): Unit | undefined => {
    const gross = sum(sizes) / accounts;
    return between(gross, largest(sizes) <= 1.5 ? 3 : 0, 6);
  };
  return { noun: 'weights', units: PROPORTIONS, judge };
}

/** Turns columns into fractions: by their heading, by the user's word, by their size, or else by asking. */
export function settleUnit(
  reader: TableReader,
  columns: NumberColumn[],
  heading: string,
  scale: Scale,
): Unit | undefined {
  const bare = bareValues(columns);
  if (bare.length === 0) return undefined;
  const given = scale.units.find((unit) => unit === reader.options.unit);
  const judged = scale.judge(bare.map(Math.abs));
  const stated = statedUnit(heading);
  // "Weight %" over weights that add up to 1 is a heading and figures at odds.
  const doubted = scale.noun === 'weights' && stated === 'percent' && judged === 'fraction';
  const unit = stated && !doubted && !given ? stated : (given ?? (doubted ? undefined : judged));
  if (!unit) {
    const example = bare.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
    reader.ask(
      'unit',
      `its ${scale.noun}, such as ${example}, do not say their unit.`,
      unitLabels(example, scale.units),
    );
  }
  toFractions(columns, unit);
  reader.understood.unit ??= unit;
  return unit;
}

/**
 * The number of the file's periods in a year. Own figures are annual unless a heading, the user or their size says
 * otherwise. `typical` is a return or a volatility, and is doubted below `least`.
 */
export function periodsOf(reader: TableReader, hints: string[], noun: string, typical: number, least: number): number {
  const words = hints.join(' ');
  const annualised = /annual|yearly|p\.a\./i.test(words) ? 'annual' : undefined;
  const stated = annualised ?? OPTION_VALUES.frequency.find((frequency) => new RegExp(frequency, 'i').test(words));
  const frequency: Frequency | undefined =
    reader.options.frequency ?? stated ?? (typical >= least || typical === 0 ? 'annual' : undefined);
  if (!frequency) {
    const message = `its typical ${noun} is ${formatPercent(typical, 3)}, which is little for a year. Which period is it for?`;
    reader.ask('frequency', message, FREQUENCY_LABELS);
  }
  reader.understood.frequency = frequency;
  if (frequency !== 'annual')
    reader.note(`its ${frequency} figures were scaled to a year of ${PERIODS_PER_YEAR[frequency]} periods.`);
  return PERIODS_PER_YEAR[frequency];
}

const MULTIPLIERS: [RegExp, number][] = [
  [/\(.{0,6}\b(bn|billions?)\)|\(\p{Sc}bn\)/iu, 1e9],
  [/\(.{0,6}\b(m|mm|mn|mio|millions?)\.?\)/i, 1e6],
  [/\(.{0,6}(\bk|thousands?|000s?)\)/i, 1e3],
];

/**
 * The amounts under a heading such as "AUM ($m)". A cell with a size of its own, such as "500k", is already whole. So is
 * one of a million or more that the heading would make a trillion or more.
 */
export function inCurrency(
  reader: TableReader,
  rows: number[],
  column: number | undefined,
  values: Float64Array,
): Float64Array {
  const heading = textOf(reader.headings[column ?? -1]);
  const multiplier = MULTIPLIERS.find(([pattern]) => pattern.test(heading))?.[1];
  if (!multiplier) return values;
  return values.map((value, at) => {
    const isWhole = statesSize(reader.text(rows[at], column)) || (value >= 1e6 && value * multiplier >= 1e12);
    return isWhole ? value : value * multiplier;
  });
}
