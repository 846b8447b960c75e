import { listAll } from '../lists.ts';
import {
  DEFAULT_AIMS,
  DEFAULT_SELECTION,
  type Account,
  type Aims,
  type Criterion,
  type Scenario,
} from '../scenario/scenario.ts';
import { updateAccounts } from './accounts.ts';
import { patched } from './records.ts';

export type CriterionKind = Criterion['criterion'];

/** `prefers` continues "the firm prefers". */
export const CRITERIA: Record<CriterionKind, { label: string; prefers: string }> = {
  stability: { label: 'Stability', prefers: 'the least change from holdings' },
  diversification: { label: 'Diversification', prefers: 'evenly spread weights' },
  score: { label: 'Score', prefers: 'a high score' },
  firmRisk: { label: 'Firm risk', prefers: 'low risk for all accounts pooled' },
  similarity: { label: 'Similarity', prefers: 'accounts that look alike' },
  game: { label: 'Selection game', prefers: 'a balance of the accounts’ own aims' },
  custom: { label: 'Custom', prefers: 'what its own operator selects' },
};

export function criteriaOf(scenario: Scenario): Criterion[] {
  return scenario.selection ?? DEFAULT_SELECTION;
}

export function describeCriterion(criterion: Criterion): string {
  if (criterion.criterion !== 'score') return CRITERIA[criterion.criterion].prefers;
  return `a ${(criterion.weight ?? 1) < 0 ? 'low' : 'high'} ${criterion.score} score`;
}

export function describeSelection(scenario: Scenario): string {
  const aims = criteriaOf(scenario)
    .filter((criterion) => criterion.weight !== 0)
    .map(describeCriterion);
  if (aims.length === 0) return 'The firm takes any equilibrium.';
  return `Among equilibria, the firm prefers ${listAll(aims)}.`;
}

/** An empty list is kept, since it means no preference and a missing one means stability. */
export function withCriteria(scenario: Scenario, selection: Criterion[]): Scenario {
  return selection === criteriaOf(scenario) ? scenario : { ...scenario, selection };
}

export function withAims(account: Account, aims: Aims): Account {
  return patched(account, { aims: patched(account.aims ?? {}, aims) });
}

export function addStability(scenario: Scenario, amount: number): Scenario {
  const ids = scenario.accounts.map((account) => account.id);
  return updateAccounts(scenario, ids, (account) => {
    const stability = (account.aims?.stability ?? DEFAULT_AIMS.stability) + amount;
    return withAims(account, { stability: Number(stability.toPrecision(12)) });
  });
}
