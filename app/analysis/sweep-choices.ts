import { sumOf } from '../collections.ts';
import { formatCount } from '../format.ts';
import { unitOfWeights } from '../solver/infeasibility/figures.ts';
import { limitName, SIDES, type Side } from '../terms/limit-source.ts';
import { currencyOf, type Account, type Scenario } from '../scenario/scenario.ts';
import type { SweepTarget } from './sweep-target.ts';
import { spellAmount, spellLevel, spellPlain } from './wording.ts';

/** Something in a scenario that can be swept, with a range worth trying first. */
export interface SweepChoice {
  target: SweepTarget;
  label: string;
  /** What a value does to the scenario. */
  note: string;
  unit: 'multiple' | 'percent' | 'number' | 'money';
  currency: string;
  /** The total budget, for a sweep that is read in currency rather than as a multiple. */
  base?: number;
  /** The value that leaves the scenario as it is. Absent where accounts differ, or have no such limit. */
  current?: number;
  from: number;
  to: number;
}

type Draft = Omit<SweepChoice, 'currency'>;
type Term = Pick<SweepChoice, 'target' | 'label'> & { value: number; unit?: 'percent' | 'number' };

const SIDE_NAMES = { min: 'minimum', max: 'maximum' } as const;

function multiples(totalBudget: number): Draft[] {
  const common = { unit: 'multiple', current: 1, from: 0.25, to: 4 } as const;
  return [
    {
      ...common,
      target: { kind: 'riskAversion' },
      label: 'Risk aversion',
      note: 'Multiplies every account’s risk aversion.',
    },
    {
      ...common,
      target: { kind: 'impact' },
      label: 'Market impact',
      note: 'Multiplies the price impact of every trade.',
    },
    {
      ...common,
      target: { kind: 'budget' },
      label: 'Total budget',
      note: 'Multiplies every budget, to show the strategy’s capacity. Firm limits keep their amounts.',
      base: totalBudget,
      from: 0.25,
      to: 64,
    },
  ];
}

function sidesOf(range: { min?: number; max?: number }, name: string, target: (side: Side) => SweepTarget): Term[] {
  return SIDES.flatMap((side) => {
    const value = range[side];
    return value === undefined ? [] : [{ target: target(side), label: `${name}, ${SIDE_NAMES[side]}`, value }];
  });
}

/** The limits that an account has and others may lack. */
function namedTerms({ limits = [], tagLimits = [], bounds = {} }: Account): Term[] {
  return [
    ...tagLimits.flatMap(({ tag, value, ...range }) =>
      sidesOf(range, value === undefined ? `Each ${tag}` : `${tag}: ${value}`, (side) => ({
        kind: 'tagLimits',
        tag,
        value,
        side,
      })),
    ),
    ...limits.flatMap((limit, index) => {
      const name = limitName(limit, 'limits', index);
      const unit = unitOfWeights(Object.values(limit.weights));
      return sidesOf(limit, name, (side) => ({ kind: 'limits', name, side })).map((term) => ({ ...term, unit }));
    }),
    ...Object.entries(bounds).flatMap(([asset, range]) =>
      sidesOf(range, `${asset} weight`, (side) => ({ kind: 'bounds', asset, side })),
    ),
  ];
}

/** From half to one and a half times the limit; around zero, the first tenth of the budget. */
function around(value: number, scale: number): Pick<SweepChoice, 'from' | 'to'> {
  const [from, to] = value === 0 ? [0, scale / 10] : [value / 2, 1.5 * value].sort((a, b) => a - b);
  return { from: Number(from.toPrecision(6)), to: Number(to.toPrecision(6)) };
}

function limitChoice(
  term: Omit<Term, 'value'>,
  values: (number | undefined)[],
  range?: Pick<SweepChoice, 'from' | 'to'>,
): Draft {
  const known = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return {
    ...term,
    note: `Sets this limit in ${formatCount(values.length, 'account')}.`,
    unit: term.unit ?? 'percent',
    current: values.every((value) => value === values[0]) ? values[0] : undefined,
    ...(range ?? around(known[known.length >> 1], 1)),
  };
}

/** The limits that every account has, or can be given. */
function commonLimits({ accounts, market }: Scenario): Draft[] {
  const caps = accounts.map(({ maxWeight }) => maxWeight);
  const turnovers = accounts.map(({ maxTurnover }) => maxTurnover);
  const even = 1 / market.assets.length;
  const unless = (values: (number | undefined)[], from: number, to: number): ReturnType<typeof around> | undefined =>
    values.some((value) => value !== undefined) ? undefined : { from, to };
  const lowestCap = Math.min(0.5, Math.ceil(200 * even) / 100);
  return [
    limitChoice(
      { target: { kind: 'maxWeight' }, label: 'Maximum weight' },
      caps,
      unless(caps, lowestCap, Math.min(1, 5 * lowestCap)),
    ),
    limitChoice(
      { target: { kind: 'minWeight' }, label: 'Minimum weight' },
      accounts.map(({ minWeight }) => minWeight ?? 0),
      { from: -0.04, to: 0 },
    ),
    limitChoice({ target: { kind: 'maxTurnover' }, label: 'Turnover cap' }, turnovers, unless(turnovers, 0.1, 0.9)),
    limitChoice(
      { target: { kind: 'invested', side: 'min' }, label: 'Invested share, minimum' },
      accounts.map(({ invested }) => invested?.min ?? 1),
      { from: 0.6, to: 1 },
    ),
    limitChoice(
      { target: { kind: 'invested', side: 'max' }, label: 'Invested share, maximum' },
      accounts.map(({ invested }) => invested?.max ?? 1),
      { from: 1, to: 1.4 },
    ),
  ];
}

function namedLimits(accounts: Account[]): Draft[] {
  const byTarget = new Map<string, { term: Omit<Term, 'value'>; values: number[] }>();
  for (const { value, ...term } of accounts.flatMap(namedTerms)) {
    const key = JSON.stringify(term.target);
    const found = byTarget.get(key) ?? { term, values: [] };
    byTarget.set(key, found);
    found.values.push(value);
  }
  return [...byTarget.values()].map(({ term, values }) => limitChoice(term, values));
}

function firmLimitChoices({ firmLimits = [] }: Scenario, totalBudget: number): Draft[] {
  return firmLimits
    .flatMap((limit, index) =>
      sidesOf(limit, limitName(limit, 'firmLimits', index), (side) => ({ kind: 'firmLimits', index, side })),
    )
    .map(({ value, ...term }) => ({
      ...term,
      note: 'Sets this firm limit.',
      unit: 'money',
      current: value,
      ...around(value, totalBudget),
    }));
}

export function sweepChoices(scenario: Scenario): SweepChoice[] {
  const totalBudget = sumOf(scenario.accounts, ({ budget }) => budget);
  const currency = currencyOf(scenario);
  return [
    ...multiples(totalBudget),
    ...commonLimits(scenario),
    ...firmLimitChoices(scenario, totalBudget),
    ...namedLimits(scenario.accounts),
  ].map((draft) => ({ ...draft, currency }));
}

/** "×2", "7.5%", "$4.8M". */
export function spellSweepValue({ unit, base, currency }: SweepChoice, value: number): string {
  if (base !== undefined) return spellAmount(base * value, currency);
  if (unit === 'multiple') return `×${spellPlain(value, 3)}`;
  return unit === 'money' ? spellAmount(value, currency) : spellLevel(value, unit);
}
