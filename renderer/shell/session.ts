import { ref, watch, type Ref } from 'vue';
import { call } from '../api/client.ts';
import { failureMessage } from '../composables/toasts.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { isViewName } from './views.ts';

interface Session {
  ready: Ref<boolean>;
  failure: Ref<string | undefined>;
  start: () => Promise<void>;
}

/** Opens the window where the user left off, and keeps note of where they are. */
export function useSession(): Session {
  const [library, current, runs, navigation] = [useLibraryStore(), useScenarioStore(), useRunStore(), useNavigation()];
  const ready = ref(false);
  const failure = ref<string>();

  async function start(): Promise<void> {
    try {
      const [last] = await Promise.all([call('preferences.get'), library.refresh()]);
      const scenario = library.scenarios.find(({ id }) => String(id) === last.scenario) ?? library.scenarios.at(0);
      if (scenario) await library.open(scenario.id);
      if (last.run) runs.select(Number(last.run));
      if (isViewName(last.view) && current.id !== undefined) navigation.go(last.view);
      ready.value = true;
    } catch (error) {
      failure.value = failureMessage(error);
    }
  }

  function keep(key: string, value: () => string | number | undefined): void {
    watch(value, (now) => {
      // Losing the place is harmless, and a store that cannot be written is reported by the next real save.
      if (ready.value) call('preferences.set', { key, value: String(now ?? '') }).catch(() => undefined);
    });
  }

  keep('scenario', () => current.id);
  keep('view', () => navigation.view);
  keep('run', () => runs.selected?.id);
  // A place in one scenario means nothing in the next.
  watch(
    () => current.id,
    () => navigation.go(navigation.view),
    { flush: 'sync' },
  );
  watch([ready, () => current.id, () => navigation.view], () => {
    if (ready.value && current.id === undefined) navigation.go('library');
  });

  void start();
  return { ready, failure, start };
}
