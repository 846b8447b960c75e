import {
  computed,
  inject,
  onScopeDispose,
  provide,
  reactive,
  shallowRef,
  watch,
  type InjectionKey,
  type Ref,
} from 'vue';
import type { Fault } from '../../../app/parsing/wording.ts';
import type { ScenarioCheck } from '../../../app/editing/check.ts';
import { clashesOf, type Clash } from '../../../app/editing/relax.ts';
import type { DriftState } from '../../../app/editing/tracking.ts';
import type { Conflict } from '../../../app/run/outcome.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { useAction, type Action } from '../../composables/query.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

/** A quick run of edits is checked once. */
const PAUSE_MS = 120;

export interface Checks {
  /** The latest answer. It stays while the next is on its way, so that the form does not jump. */
  result: ScenarioCheck | undefined;
  /** Whether the scenario has been edited since. */
  stale: boolean;
  failure: string | undefined;
  faults: Fault[];
  /** The conflicts of single accounts, by their ids. */
  byAccount: Map<string, Conflict>;
  firm: Conflict | undefined;
  /** Where the accounts that have drift bands stand, by their ids. */
  drift: Map<string, DriftState>;
}

interface Answer {
  scenario: Scenario;
  result: ScenarioCheck;
}

const CHECKS: InjectionKey<Checks> = Symbol('checks');

function checkAfterEachEdit(action: Action<'checks.scenario'>): Ref<Answer | undefined> {
  const store = useScenarioStore();
  const answer = shallowRef<Answer>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function check(): Promise<void> {
    const { scenario, id } = store;
    // The shell reports a failed save, and the check follows the one that succeeds.
    const isSaved = await store.flush().then(
      () => true,
      () => false,
    );
    if (!isSaved || id === undefined || scenario !== store.scenario) return;
    const result = await action.run({ scenarioId: id });
    if (result && scenario === store.scenario) answer.value = { scenario, result };
  }

  function schedule(): void {
    clearTimeout(timer);
    if (answer.value?.scenario !== store.scenario) timer = setTimeout(check, PAUSE_MS);
  }

  watch([() => store.scenario, () => store.saveState.kind === 'failed'], schedule, { immediate: true });
  onScopeDispose(() => clearTimeout(timer));
  return answer;
}

/** Has the worker check the open scenario for as long as the calling view lives, and shares that with its parts. */
export function provideChecks(): Checks {
  const store = useScenarioStore();
  const action = useAction('checks.scenario');
  const answer = checkAfterEachEdit(action);
  const conflicts = computed(() => answer.value?.result.conflicts ?? []);
  const checks: Checks = reactive({
    result: computed(() => answer.value?.result),
    stale: computed(() => answer.value?.scenario !== store.scenario),
    failure: computed(() => action.error?.message),
    faults: computed(() => answer.value?.result.faults ?? []),
    byAccount: computed(() => new Map(conflicts.value.flatMap((one) => (one.account ? [[one.account, one]] : [])))),
    firm: computed(() => conflicts.value.find((conflict) => conflict.account === undefined)),
    drift: computed(() => new Map(answer.value?.result.drift?.map(({ account, state }) => [account, state]))),
  });
  provide(CHECKS, checks);
  return checks;
}

export function useChecks(): Checks {
  const checks = inject(CHECKS);
  if (!checks) throw new Error('A form was mounted outside a view that checks the scenario.');
  return checks;
}

/** The limits to mark in a form. Stale ones offer no fix, since it may no longer fit. */
export function shownClashes(conflicts: Conflict[], stale: boolean): Clash[] {
  const clashes = clashesOf(conflicts, useScenarioStore().scenario);
  return stale ? clashes.map((clash) => ({ ...clash, fix: undefined })) : clashes;
}
