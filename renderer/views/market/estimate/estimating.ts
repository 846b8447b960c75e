import { shallowRef, watch, type ShallowRef } from 'vue';
import { InputError } from '../../../../app/errors.ts';
import { formatCount } from '../../../../app/format.ts';
import type { Market } from '../../../../app/scenario/market-file.ts';
import { keepPrices } from '../../../../app/market/refresh/keep-prices.ts';
import type { Departure } from '../../../../app/market/refresh/references.ts';
import { withImpliedReturns } from '../../../../app/market/refresh/refresh-market.ts';
import { departuresFor, replaceMarket, type DeparturePolicy } from '../../../../app/market/refresh/replace-market.ts';
import { keepSupplied, suppliedCovariance } from '../../../../app/market/refresh/supplied.ts';
import { isTooShort, type SampleSize } from '../../../../app/market/returns/few-returns.ts';
import { useAction, type Action } from '../../../composables/query.ts';
import { toast } from '../../../composables/toasts.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { useEstimateDraft } from './draft.ts';

export interface Estimating {
  action: Action<'market.estimate'>;
  /** An estimate that waits for the user to say what becomes of the assets that it lacks. */
  waiting: ShallowRef<{ market: Market; departures: Departure[] } | undefined>;
  /** One from very few returns, which waits for the user to agree to it. */
  doubtful: ShallowRef<{ market: Market; size: SampleSize } | undefined>;
  accept: (market: Market) => void;
  start: () => Promise<void>;
  finish: (market: Market, policy: DeparturePolicy) => void;
}

/** Estimates the open scenario's market again, with the draft's choices, as one edit that can be undone. */
export function useEstimating(): Estimating {
  const store = useScenarioStore();
  const draft = useEstimateDraft();
  const action = useAction('market.estimate');
  const waiting: Estimating['waiting'] = shallowRef();
  const doubtful: Estimating['doubtful'] = shallowRef();

  function finish(market: Market, policy: DeparturePolicy): void {
    waiting.value = undefined;
    const { scenario, notes } = replaceMarket(store.scenario, market, policy);
    store.edit('Estimate market', () => scenario);
    draft.discard();
    toast([`Estimated ${formatCount(market.assets.length, 'asset')}.`, ...notes].join(' '));
  }

  function accept(market: Market): void {
    doubtful.value = undefined;
    const departures = departuresFor(store.scenario, market);
    if (departures.length > 0) waiting.value = { market, departures };
    else finish(market, 'keep');
  }

  /** Without a history only the expected returns change, which takes no worker. */
  function imply(): void {
    const options = { marketWeights: 'equal', ...draft.options, returns: 'black-litterman' } as const;
    try {
      const market = withImpliedReturns(store.scenario.market, options);
      store.editWithNotice('Estimate returns', 'Estimated the expected returns.', (scenario) => ({
        ...scenario,
        market,
      }));
      draft.discard();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      action.error = { kind: 'input', message: error.message, field: error.field };
    }
  }

  async function start(): Promise<void> {
    const { assets, estimation } = store.scenario.market;
    if (estimation?.history === undefined) return imply();
    const supplied = draft.replacesOwnFigures ? undefined : suppliedCovariance(store.scenario.market);
    const known = assets.map(({ id, tradedValue }) => ({ id, tradedValue }));
    const text = await action.run({ history: estimation.history, options: draft.options, known, supplied });
    if (text === undefined) return;
    const estimated: Market = JSON.parse(text);
    const earlier = store.scenario.market;
    const market = keepPrices(earlier, draft.replacesOwnFigures ? estimated : keepSupplied(earlier, estimated));
    const size = market.estimation?.window;
    if (size && isTooShort(size)) doubtful.value = { market, size };
    else accept(market);
  }

  // An estimate under way, or its complaint, is about choices that no longer hold once they change.
  watch([() => store.id, () => JSON.stringify(draft.options)], () => {
    action.cancel();
    action.error = undefined;
  });
  return { action, waiting, doubtful, accept, start, finish };
}
