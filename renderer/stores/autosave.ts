import { shallowRef, type Ref } from 'vue';
import type { ScenarioChanges } from '../../app/api/scenarios.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { failureMessage } from '../composables/toasts.ts';
import { changesBetween } from './scenario-transfer.ts';

export type SaveState = { kind: 'saved' | 'saving' } | { kind: 'failed'; message: string };

export interface Autosave {
  state: Ref<SaveState>;
  /** Takes the current scenario to be what is stored. */
  reset: () => void;
  /** Resolves once the current scenario is stored, and rejects if it could not be. */
  flush: () => Promise<void>;
}

const RETRY_MS = 5_000;

/** Saves one at a time; edits made meanwhile go together in the next. A failed save is tried again until it succeeds. */
export function createAutosave(current: () => Scenario, save: (changes: ScenarioChanges) => Promise<void>): Autosave {
  const state = shallowRef<SaveState>({ kind: 'saved' });
  let stored: Scenario | undefined = current();
  let saving: Promise<void> | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  async function drain(): Promise<void> {
    try {
      while (stored !== current()) {
        const next = current();
        await save(changesBetween(stored, next));
        stored = next;
      }
      state.value = { kind: 'saved' };
    } catch (error) {
      // The save may have been stored and only its reply lost, so positions in the stored list can no longer be trusted.
      stored = undefined;
      state.value = { kind: 'failed', message: failureMessage(error) };
      retry = setTimeout(() => flush().catch(() => undefined), RETRY_MS);
      throw error;
    }
  }

  async function flush(): Promise<void> {
    // An undo can bring back what was last stored while a save of something else is still under way.
    while (saving || stored !== current()) {
      clearTimeout(retry);
      if (state.value.kind === 'saved') state.value = { kind: 'saving' };
      await (saving ??= drain().finally(() => (saving = undefined)));
    }
  }

  function reset(): void {
    clearTimeout(retry);
    stored = current();
    state.value = { kind: 'saved' };
  }

  return { state, reset, flush };
}
