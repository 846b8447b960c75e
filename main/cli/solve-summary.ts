import { stopCause } from '../../app/analysis/certificate.ts';
import { valueWeights, type Figures } from '../../app/analysis/figures.ts';
import { allocationName, spellBound, spellPlain } from '../../app/analysis/wording.ts';
import {
  formatBp,
  formatCount,
  formatMoneyCompact,
  formatNumber,
  formatPercent,
  formatScientific,
  formatSeconds,
} from '../../app/format.ts';
import { valueLabel } from '../../app/reports/document/value-label.ts';
import { buildModel } from '../../app/scenario/model.ts';
import type { Allocation, Outcome } from '../../app/run/outcome.ts';
import { currencyOf, type Scenario } from '../../app/scenario/scenario.ts';
import type { AviFile } from '../../app/dense-avi/problem/avi-file.ts';
import { BREACH_TOLERANCE, selectionTolerance } from '../../app/nested/certificate.ts';
import type { Uniqueness } from '../../app/nested/diagnostics.ts';
import type { AviOutcome, AviSolution } from '../../app/dense-avi/outcome.ts';
import type { Settings } from '../../app/nested/settings.ts';
import { setAsideAdvice } from './solve-accounts.ts';

/** Of accounts, limits, conflicts or variables; the result file has them all. */
const MOST_SHOWN = 10;

const UNIQUENESS: Record<Uniqueness, string[]> = {
  unique: ['The equilibrium is unique, so selection had nothing to choose.'],
  multiple: ['There are many equilibria, and selection chose among them.'],
  unknown: [],
};

/** The first column is set left and the others right. */
function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

function remainder(count: number, thing: string): string[] {
  return count > MOST_SHOWN ? [`  and ${formatCount(count - MOST_SHOWN, `more ${thing}`)}`] : [];
}

function statusLine(answer: Allocation | AviSolution, { method }: Settings): string {
  const threads = 'threads' in answer && answer.threads ? `, ${answer.threads} threads` : '';
  const effort = `${formatSeconds(answer.seconds)} (${method} method, ${formatCount(answer.iterations, 'iteration')}${threads})`;
  if (answer.status === 'solved') return `Solved in ${effort}.`;
  return `Stopped after ${effort}: the solve ${stopCause(answer.stopReason)}. This is its best point, and it is not certified.`;
}

function certificateLines(answer: Allocation | AviSolution, { tolerance }: Settings): string[] {
  const { certificate, bounds } = answer;
  const near = 'nearEquilibrium' in answer && answer.nearEquilibrium;
  const check = (name: string, value: number, limit?: number): string[] => [
    name,
    formatScientific(value),
    ...(limit === undefined ? ['', ''] : [formatScientific(limit), value <= limit ? 'holds' : 'FAILS']),
  ];
  const [h, r, d] = [bounds.upperNorm, bounds.lowerNorm, bounds.diameter].map(formatScientific);
  return table([
    ['Certificate', 'Value', 'Limit', ''],
    ...(near ? [check('Largest gain forgone', near.largestForgone, near.allowance)] : []),
    check('Equilibrium gap', certificate.equilibriumGap, near ? undefined : tolerance),
    check('Selection gap', certificate.selectionGap, near ? undefined : selectionTolerance(tolerance)),
    check('Breach of limits', certificate.breach, BREACH_TOLERANCE),
    check('Natural residual', certificate.residual),
  ]).concat(
    `  H ≤ ${h}, R ≤ ${r}, D ≤ ${d}; the classic method needs at most 1e${Math.ceil(bounds.log10Iterations)} iterations.`,
  );
}

function accountLines(scenario: Scenario, { weights }: Allocation): string[] {
  const model = buildModel(scenario);
  const { firm, accounts } = valueWeights(model, weights);
  const line = (name: string, budget: number, figures: Figures): string[] => [
    name,
    formatMoneyCompact(budget, currencyOf(scenario)),
    ...[figures.expectedReturn, figures.volatility, figures.turnover].map((fraction) => formatPercent(fraction)),
    formatBp(figures.cost),
  ];
  const largest = [...model.accounts.entries()].sort(([, a], [, b]) => b.budget - a.budget).slice(0, MOST_SHOWN);
  return table([
    ['Account', valueLabel(scenario.accounts), 'Return', 'Risk', 'Turnover', 'Cost'],
    line('All accounts', model.totalBudget, firm),
    ...largest.map(([v, { id, budget }]) => line(id, budget, accounts[v])),
  ]).concat(remainder(accounts.length, 'account'));
}

function firmLimitLines(scenario: Scenario, { binding }: Allocation): string[] {
  const limits = binding.filter(({ account }) => account === undefined).sort((a, b) => b.shadowPrice - a.shadowPrice);
  if (limits.length === 0) return [];
  const rows = limits.slice(0, MOST_SHOWN).map(({ name, side, value, shadowPrice }) => {
    return [name, `${side} ${formatMoneyCompact(value, currencyOf(scenario))}`, `${formatBp(shadowPrice)} a year`];
  });
  return ['', ...table([['Binding firm limit', 'At', 'Shadow price'], ...rows]), ...remainder(limits.length, 'limit')];
}

function conflictLines(conflicts: { message: string }[]): string[] {
  const messages = conflicts.slice(0, MOST_SHOWN).map(({ message }) => `  ${message}`);
  return ['Infeasible: these limits cannot hold together.', ...messages, ...remainder(conflicts.length, 'conflict')];
}

function verdictLines({ status, mode, nearEquilibrium, uniqueness }: Allocation): string[] {
  if (status !== 'solved' || mode !== 'equilibrium') return [];
  if (!nearEquilibrium) return UNIQUENESS[uniqueness];
  return [
    `This is not an equilibrium: an account gives up as much as ${spellBound(nearEquilibrium.largestForgone)} a year.`,
  ];
}

export function summariseScenario(scenario: Scenario, name: string, outcome: Outcome, settings: Settings): string[] {
  const sizes = `${formatCount(scenario.accounts.length, 'account')} on ${formatCount(scenario.market.assets.length, 'asset')}`;
  const title = `${name}: ${allocationName(outcome).toLowerCase()} weights for ${sizes}`;
  if (outcome.status === 'infeasible')
    return [title, ...conflictLines(outcome.conflicts), ...setAsideAdvice(outcome.conflicts, scenario)];
  return [
    title,
    statusLine(outcome, settings),
    ...verdictLines(outcome),
    '',
    ...accountLines(scenario, outcome),
    ...firmLimitLines(scenario, outcome),
    '',
    ...certificateLines(outcome, settings),
  ];
}

export function summariseAvi(avi: AviFile, name: string, outcome: AviOutcome, settings: Settings): string[] {
  const size = avi.lower.vector.length;
  const title = `${name}: a nested AVI with ${formatCount(size, 'variable')} and ${formatCount(avi.rows?.length ?? 0, 'row')}`;
  if (outcome.status === 'infeasible') return [title, ...conflictLines(outcome.conflicts)];
  const values = Array.from(outcome.solution.subarray(0, MOST_SHOWN), (value, j) => [
    formatNumber(j),
    spellPlain(value, 8),
  ]);
  return [
    title,
    statusLine(outcome, settings),
    ...(outcome.status === 'solved' ? UNIQUENESS[outcome.uniqueness] : []),
    '',
    ...table([['Variable', 'Value'], ...values]),
    ...remainder(size, 'variable'),
    '',
    ...certificateLines(outcome, settings),
  ];
}
