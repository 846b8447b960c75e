import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { ScenarioSummary } from '../../app/api/scenarios.ts';
import { call } from '../api/client.ts';
import { receiveDelivery, type Upload } from '../composables/files.ts';
import { attempt, toast } from '../composables/toasts.ts';
import { useNavigation } from './navigation.ts';
import { createReloader } from './reloader.ts';
import { useScenarioStore } from './scenario.ts';

/** All scenarios. Each action tells the user itself if it fails. */
export const useLibraryStore = defineStore('library', () => {
  const current = useScenarioStore();
  const navigation = useNavigation();
  const scenarios = shallowRef<ScenarioSummary[]>([]);
  /** The actions under way, each with the words for it. */
  const pending = shallowReactive(new Map<Promise<unknown>, string>());

  watch(
    () => current.summary,
    (saved) => (scenarios.value = scenarios.value.map((listed) => (listed.id === saved?.id ? saved : listed))),
  );

  const refresh = createReloader(
    () => call('scenarios.list'),
    (listed) => (scenarios.value = listed),
  );

  /** Resolves to whether the action succeeded. */
  async function perform(message: string, action: () => Promise<unknown>): Promise<boolean> {
    const done = attempt(async () => {
      await current.flush();
      await action();
      await refresh();
      return true;
    });
    pending.set(done, message);
    return (await done.finally(() => pending.delete(done))) ?? false;
  }

  function open(id: number): Promise<boolean> {
    return perform('Opening the scenario…', async () => id === current.id || current.open(id));
  }

  function create(name: string): Promise<boolean> {
    return perform('Creating the scenario…', async () => {
      await current.open((await call('scenarios.create', { name })).id);
      navigation.go('market');
    });
  }

  function duplicate(id: number): Promise<boolean> {
    return perform('Copying the scenario…', async () => {
      const copy = await call('scenarios.duplicate', { id });
      await current.open(copy.id);
      toast(`Now working in “${copy.name}”`);
    });
  }

  function rename(id: number, name: string): Promise<boolean> {
    return perform('Renaming the scenario…', async () => {
      // The open scenario's name is saved with its other edits, which would otherwise put the old one back.
      if (id !== current.id) return call('scenarios.rename', { id, name });
      current.edit('Rename scenario', (scenario) => ({ ...scenario, name }));
      return current.flush();
    });
  }

  function remove({ id, name }: ScenarioSummary): Promise<boolean> {
    const wasOpen = id === current.id;
    const undo = (): Promise<boolean> =>
      perform('Restoring the scenario…', async () => {
        await call('scenarios.undelete', { id });
        if (wasOpen) await current.open(id);
      });
    return perform('Deleting the scenario…', async () => {
      await call('scenarios.delete', { id });
      toast(`Deleted “${name}”`, { undo });
      if (wasOpen) await current.open(scenarios.value.find((other) => other.id !== id)?.id);
    });
  }

  function importFile(file: Upload): Promise<boolean> {
    return perform(`Reading ${file.name}…`, async () => {
      const imported = await call('scenarios.import', { file });
      await current.open(imported.id);
      navigation.go('overview');
      toast(`Imported “${imported.name}”`);
    });
  }

  function exportFile(id: number): Promise<boolean> {
    return perform('Exporting the scenario…', async () => receiveDelivery(await call('scenarios.export', { id })));
  }

  const fingerprints = computed(() => new Map(scenarios.value.map(({ id, fingerprint }) => [id, fingerprint])));

  return {
    scenarios,
    fingerprints,
    /** What the window waits for. */
    busy: computed(() => [...pending.values()].at(-1)),
    /** Resolves once the actions under way, which may open another scenario, have ended. */
    settled: () => Promise.all(pending.keys()),
    perform,
    refresh,
    open,
    create,
    duplicate,
    rename,
    remove,
    importFile,
    exportFile,
  };
});
