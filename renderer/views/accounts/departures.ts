import { computed, type ComputedRef } from 'vue';
import { findMandate, overriddenTerms } from '../../../app/editing/mandates.ts';
import { findModel, modelDepartures } from '../../../app/editing/models.ts';
import { listAll } from '../../../app/lists.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

/** A sentence for each of the two that the account departs from. */
type Departures = Record<'mandate' | 'model', string | undefined>;

function describe(kind: keyof Departures, terms: string[] = []): string | undefined {
  return terms.length > 0 ? `It departs from its ${kind} in its ${listAll(terms)}.` : undefined;
}

/** Remembered by account, since a comparison can take a thousand look-ups, too many for each move of the cursor. */
export function useDepartures(): ComputedRef<(account: Account) => Departures> {
  const store = useScenarioStore();
  const [mandates, models] = [computed(() => store.scenario.mandates), computed(() => store.scenario.models)];
  return computed(() => {
    const known = new WeakMap<Account, Departures>();
    const among = { mandates: mandates.value, models: models.value };
    return (account) => {
      const [mandate, model] = [findMandate(among, account.mandate), findModel(among, account.model)];
      const found = known.get(account) ?? {
        mandate: describe('mandate', mandate && overriddenTerms(account, mandate, model)),
        model: describe('model', model && modelDepartures(account, model)),
      };
      known.set(account, found);
      return found;
    };
  });
}
