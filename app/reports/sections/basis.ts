import { spellLevel, spellPlain } from '../../analysis/wording.ts';
import { formatCount, formatNumber, formatScientific } from '../../format.ts';
import { runLabel } from '../../run/run-label.ts';
import type { Run } from '../../run/run.ts';
import type { Model } from '../../scenario/model.ts';
import { hasOwnEstimates, type Criterion } from '../../scenario/scenario.ts';
import type { Fact, Part, Section } from '../document/document.ts';
import { spellTime } from '../formats/spelling.ts';
import type { Imprint, Source } from '../document/source.ts';

const SUPPLIED = 'Given in the scenario';

const CRITERIA: Record<Criterion['criterion'], Fact> = {
  stability: ['Stability', 'The equilibrium that is closest to the current holdings.'],
  diversification: ['Diversification', 'The equilibrium whose accounts are least concentrated.'],
  score: ['Score', 'The equilibrium with the highest average score, or the lowest under a negative weight.'],
  firmRisk: ['Firm risk', 'The equilibrium with the least risk for all accounts as one portfolio.'],
  similarity: ['Similarity', 'The equilibrium whose accounts are most alike.'],
  custom: ['Custom', 'The equilibrium that the scenario’s own matrix and vector prefer.'],
  game: ['Accounts’ own aims', 'The equilibrium at which no account can better serve its own aims.'],
};

/** A selection criterion's name, and what it chooses. */
export function criterionFact(criterion: Criterion): Fact {
  const [name, choice] = CRITERIA[criterion.criterion];
  const score = 'score' in criterion && criterion.score ? ` (${criterion.score})` : '';
  return [`${name}${score}, weight ${spellPlain(criterion.weight ?? 1)}`, choice];
}

function blockLaw(exponent: number): string {
  const size = exponent === 0.5 ? 'the square root of its size' : `its size to the power ${spellPlain(exponent)}`;
  return `An asset’s buys and its sells are separate blocks. Each moves its price in proportion to ${size}`;
}

function participationRule({ assets }: Model, cap: number): string {
  const uncapped = assets.filter(({ tradedValue }) => tradedValue === undefined).length;
  const rule = `An asset’s buys, and likewise its sells, are at most ${spellLevel(cap, 'percent')} of its daily volume`;
  return uncapped > 0 ? `${rule}. There is no cap on the ${formatCount(uncapped, 'asset')} without a volume` : rule;
}

function borrowRates({ costs }: Model): string | undefined {
  const rates = costs
    .find(({ key }) => key === 'borrowCost')
    ?.rates.slice()
    .sort();
  const ends = rates && new Set([rates[0], rates[rates.length - 1]].map((rate) => spellLevel(rate, 'percent')));
  return ends && `${[...ends].join(' to ')} a year on short positions${ends.size > 1 ? ', by asset' : ''}`;
}

/** The terms that only some scenarios have. */
function termFacts({ scenario: { maxParticipation }, model, allocation }: Run): Fact[] {
  const { blockImpact, cashReturn } = model;
  const ignored = allocation.mode === 'independent' ? '. The independent baseline ignores this' : '';
  const facts: [string, string | undefined][] = [
    ['Block impact', blockImpact && blockLaw(blockImpact.exponent)],
    [
      'Participation cap',
      maxParticipation === undefined ? undefined : participationRule(model, maxParticipation) + ignored,
    ],
    [
      'Return on cash',
      cashReturn === 0 ? undefined : `${spellLevel(cashReturn, 'percent')} a year, which borrowing pays too`,
    ],
    ['Borrow fees', borrowRates(model)],
  ];
  return facts.filter((fact): fact is Fact => fact[1] !== undefined);
}

/** What the run rests on. None of it tells of any account, so a client may read it. */
export function methodFacts(run: Run): Fact[] {
  const { scenario, model, summary } = run;
  const { window, returns, covariance, impact } = scenario.market.estimation ?? {};
  const { method, tolerance, timeLimit, maxIterations } = summary.settings;
  const limits = `at most ${spellPlain(timeLimit)} s and ${formatCount(maxIterations, 'step')}`;
  return [
    [
      'Data window',
      window
        ? `${window.from} to ${window.to}, ${formatNumber(window.observations)} ${window.frequency} returns`
        : 'None recorded: the market was not estimated from a price history',
    ],
    ['Expected returns', returns ?? SUPPLIED],
    ['Covariance', covariance ?? SUPPLIED],
    ['Market impact', impact ?? SUPPLIED],
    ...termFacts(run),
    ['Holding period', `${spellPlain(model.holdingPeriod)} ${model.holdingPeriod === 1 ? 'year' : 'years'}`],
    ['Selection', model.selection.map((criterion) => criterionFact(criterion)[0]).join('; ') || 'None'],
    ['Solver', `L-PATA, ${method}; tolerance ${formatScientific(tolerance)}; ${limits}`],
    ['Solved', `${spellTime(summary.startedAt)}, by Equipoise ${summary.appVersion}`],
    ['Input fingerprint', summary.fingerprint],
  ];
}

/** With what only the firm should read: file names and notes may name its clients. */
export function firmFacts(run: Run): Fact[] {
  const { sources = [], notes = [] } = run.scenario.market.estimation ?? {};
  const { accounts } = run.scenario;
  const withViews = accounts.filter(hasOwnEstimates).length;
  const files = sources.length > 6 ? [...sources.slice(0, 5), `${formatNumber(sources.length - 5)} more`] : sources;
  const optional: Fact[] = [
    ['Data', files.join(', ')],
    ['Notes on the data', notes.join(' ')],
    ['Own estimates', withViews > 0 ? `Used by ${formatCount(withViews, 'account')}` : ''],
    ['Note on the run', run.summary.note],
  ];
  return [...optional.filter(([, text]) => text !== ''), ...methodFacts(run)];
}

export function firmMasthead({ run, preparedAt }: Source): Fact[] {
  const { accounts, assets } = run.model;
  return [
    ['Run', runLabel(run.summary)],
    ['Scope', `${formatCount(accounts.length, 'account')}, ${formatCount(assets.length, 'asset')}`],
    ['Prepared', spellTime(preparedAt)],
  ];
}

export function basisSection(facts: Part[], { preparedAt, appVersion }: Imprint): Section {
  const closing = [
    `Prepared ${spellTime(preparedAt)} by Equipoise ${appVersion}.`,
    'Returns, risks and costs are estimates from the model and its inputs; actual results will differ.',
    'A basis point (bp) is 0.01% of the value that is managed.',
  ];
  return { title: 'Basis of preparation', parts: [...facts, { kind: 'note', text: closing.join(' ') }] };
}
