import type { CheckRequest } from '../../../app/api/hand-off.ts';
import type { PreTradeCheck, Verdict } from '../../../app/trading/check/findings.ts';
import { useQuery, type Query } from '../../composables/query.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

export const VERDICTS = {
  passed: { tone: 'success', words: 'Pre-trade check passed.' },
  warned: { tone: 'warning', words: 'The pre-trade check has warnings.' },
  blocked: { tone: 'danger', words: 'The pre-trade check blocks these orders.' },
} as const satisfies Record<Verdict, object>;

/** The check follows the open scenario too, whose restrictions and positions may change after the run. */
export function usePreTradeCheck(request: () => CheckRequest): Query<PreTradeCheck> {
  const current = useScenarioStore();
  return useQuery('trades.check', request, { keep: true, version: () => current.summary?.fingerprint });
}
