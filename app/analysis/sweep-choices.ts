import { groupBy, sumOf } from '../collections.ts';
import { formatCount } from '../format.ts';
import { GLOSSARY } from '../glossary.ts';
import { currencyOf, type Account, type Scenario } from '../scenario/scenario.ts';
import { LIMIT_FIELDS, limitAt, unitOfEntry } from '../terms/fields.ts';
import { SIDE_NAMES, SIDES } from '../terms/range.ts';
import { firmEntries } from '../terms/weighted-sums.ts';
import { namedSides, targetOfField, type SweepTarget } from './sweep-target.ts';
import { spellAmount, spellLevel, spellPlain } from './wording.ts';

/** Something in a scenario that can be swept, with a range worth trying first. */
export interface SweepChoice {
  target: SweepTarget;
  label: string;
  /** What a value does to the scenario. */
  note: string;
  unit: 'multiple' | 'percent' | 'number' | 'money';
  currency: string;
  /** The measure of risk to show: tracking error where every account has a benchmark. */
  risk: 'volatility' | 'trackingError';
  /** The total budget, for a sweep that is read in currency rather than as a multiple. */
  base?: number;
  /** The value that leaves the scenario as it is. Absent where accounts differ, or have no such limit. */
  current?: number;
  from: number;
  to: number;
}

type Draft = Omit<SweepChoice, 'currency' | 'risk'>;
type Term = Pick<SweepChoice, 'target' | 'label'> & { unit?: 'percent' | 'number' };

function multiples({ market }: Scenario, totalBudget: number): Draft[] {
  const common = { unit: 'multiple', current: 1, from: 0.25, to: 4 } as const;
  const blocks: Draft = {
    ...common,
    target: { kind: 'blockImpact' },
    label: 'Block impact',
    note: 'Multiplies the impact of each block of buys or sells, and leaves any linear impact as it is.',
  };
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
    ...(market.blockImpact ? [blocks] : []),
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

/** From half to one and a half times the limit; around zero, the first tenth of the budget. */
function around(value: number, scale: number): Pick<SweepChoice, 'from' | 'to'> {
  const [from, to] = value === 0 ? [0, scale / 10] : [value / 2, 1.5 * value].sort((a, b) => a - b);
  return { from: Number(from.toPrecision(6)), to: Number(to.toPrecision(6)) };
}

function commonValue(values: (number | undefined)[]): number | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

function limitChoice(term: Term, values: (number | undefined)[], range?: Pick<SweepChoice, 'from' | 'to'>): Draft {
  const known = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return {
    ...term,
    note: `Sets this limit in ${formatCount(values.length, 'account')}.`,
    unit: term.unit ?? 'percent',
    current: commonValue(values),
    ...(range ?? around(known[known.length >> 1], 1)),
  };
}

/** The limits that every account has, or can be given. */
function commonLimits({ accounts, market }: Scenario): Draft[] {
  return LIMIT_FIELDS.map((field) => {
    const stated = accounts.map((account) => limitAt(account, field));
    const isStated = stated.some((value) => value !== undefined);
    const choice = limitChoice(
      { target: targetOfField(field), label: field.title },
      stated,
      field.sweep(market.assets.length, isStated),
    );
    return { ...choice, current: commonValue(stated.map((value) => value ?? field.fallback)) };
  });
}

/** The limits that some accounts have and others may lack. */
function namedLimits(accounts: Account[]): Draft[] {
  const byTarget = groupBy(accounts.flatMap(namedSides), ({ target }) => JSON.stringify(target));
  return [...byTarget.values()].map((sides) => {
    const [{ entry, place, target }] = sides;
    const term = { target, label: `${entry.label}, ${SIDE_NAMES[place.side]}`, unit: unitOfEntry(entry) };
    return limitChoice(
      term,
      sides.map((each) => each.entry[place.side]),
    );
  });
}

/** Without a traded value, a participation cap has nothing to hold. */
function scenarioTerms({ cashReturn = 0, maxParticipation, market }: Scenario): Draft[] {
  const cash: Draft = {
    target: { kind: 'cashReturn' },
    label: GLOSSARY.cashReturn.name,
    note: 'Sets what cash earns a year, and what borrowing costs.',
    unit: 'percent',
    current: cashReturn,
    from: 0,
    to: 0.08,
  };
  const participation: Draft = {
    target: { kind: 'maxParticipation' },
    label: GLOSSARY.maxParticipation.name,
    note: 'Sets the share of a day’s trading that each asset’s buys may be, and likewise its sells.',
    unit: 'percent',
    current: maxParticipation,
    ...(maxParticipation ? around(maxParticipation, 1) : { from: 0.05, to: 0.25 }),
  };
  return market.assets.some(({ tradedValue }) => tradedValue !== undefined) ? [cash, participation] : [cash];
}

function firmLimitChoices({ firmLimits }: Scenario, totalBudget: number): Draft[] {
  return firmEntries(firmLimits).flatMap((entry, index) =>
    SIDES.flatMap((side): Draft[] => {
      const current = entry[side];
      if (current === undefined) return [];
      const [target, label] = [{ kind: 'firmLimits', index, side } as const, `${entry.label}, ${SIDE_NAMES[side]}`];
      return [
        { target, label, note: 'Sets this firm limit.', unit: 'money', current, ...around(current, totalBudget) },
      ];
    }),
  );
}

export function sweepChoices(scenario: Scenario): SweepChoice[] {
  const totalBudget = sumOf(
    scenario.accounts,
    ({ budget, cashFlow = 0, setAside }) => budget + (setAside ? 0 : cashFlow),
  );
  const currency = currencyOf(scenario);
  const benchmarked = scenario.accounts.every(({ benchmark = {} }) => Object.values(benchmark).some(Boolean));
  const riskOf = ({ target }: Draft): SweepChoice['risk'] =>
    benchmarked && target.kind !== 'maxRisk' ? 'trackingError' : 'volatility';
  return [
    ...multiples(scenario, totalBudget),
    ...commonLimits(scenario),
    ...scenarioTerms(scenario),
    ...firmLimitChoices(scenario, totalBudget),
    ...namedLimits(scenario.accounts),
  ].map((draft) => ({ ...draft, currency, risk: riskOf(draft) }));
}

/** "×2", "7.5%", "$4.8M". */
export function spellSweepValue({ unit, base, currency }: SweepChoice, value: number): string {
  if (base !== undefined) return spellAmount(base * value, currency);
  if (unit === 'multiple') return `×${spellPlain(value, 3)}`;
  return unit === 'money' ? spellAmount(value, currency) : spellLevel(value, unit);
}
