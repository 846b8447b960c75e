import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { ScenarioSummary } from '../../app/api/scenarios.ts';
import { revalued } from '../../app/scenario/positions.ts';
import { DEFAULT_CURRENCY, emptyScenario, type Scenario } from '../../app/scenario/scenario.ts';
import { call } from '../api/client.ts';
import { offerUndo, supersedeNotices } from '../composables/toasts.ts';
import { createAutosave } from './autosave.ts';
import { encodeChanges, isLarge, unpackScenario } from './scenario-transfer.ts';

/** One user action, and the scenario on its other side. */
interface Step {
  label: string;
  scenario: Scenario;
}

const MOST_STEPS = 200;

/** Stands in while no scenario is open. */
const NO_SCENARIO = emptyScenario();

async function fetchScenario(id: number): Promise<{ summary: ScenarioSummary; scenario: Scenario }> {
  const { summary, scenario } = await call('scenarios.open', { id });
  return { summary, scenario: await unpackScenario(scenario) };
}

/** The open scenario. It is never changed in place: an edit makes a new one that shares what it left alone. */
export const useScenarioStore = defineStore('scenario', () => {
  const scenario = shallowRef(NO_SCENARIO);
  /** As of the last save. */
  const summary = shallowRef<ScenarioSummary>();
  const past = shallowRef<Step[]>([]);
  const future = shallowRef<Step[]>([]);
  const id = computed(() => summary.value?.id);
  let latestOpening = 0;
  let withdrawNotice: (() => void) | undefined;

  // The Undo of an edit's notice holds only until the scenario changes again.
  watch(scenario, () => withdrawNotice?.(), { flush: 'sync' });

  const autosave = createAutosave(
    () => scenario.value,
    async (changes) => {
      if (!summary.value) return;
      const stored = { id: summary.value.id, base: summary.value.fingerprint };
      summary.value = isLarge(changes)
        ? await call('scenarios.saveLarge', { ...stored, json: await encodeChanges(changes) })
        : await call('scenarios.save', { ...stored, changes });
    },
  );

  function show(next: Scenario): void {
    scenario.value = next;
    supersedeNotices();
    // A failure shows in `saveState`, and is retried.
    autosave.flush().catch(() => undefined);
  }

  function record(label: string): void {
    past.value = [...past.value, { label, scenario: scenario.value }].slice(-MOST_STEPS);
    future.value = [];
  }

  /** `label` names the action for Undo, as in "Change budget". Returning the same scenario makes no step. */
  function edit(label: string, update: (scenario: Scenario) => Scenario): void {
    const next = revalued(update(scenario.value), scenario.value);
    if (next === scenario.value || id.value === undefined) return;
    record(label);
    show(next);
  }

  /** An edit that removes or replaces something: the user is told, and offered Undo for as long as it is the latest. */
  function editWithNotice(label: string, notice: string, update: (scenario: Scenario) => Scenario): void {
    const before = scenario.value;
    edit(label, update);
    if (scenario.value === before) return;
    withdrawNotice = offerUndo(notice, () => travel(past, future));
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { label: step.label, scenario: scenario.value }];
    show(step.scenario);
  }

  function adopt(stored: { summary?: ScenarioSummary; scenario: Scenario }): void {
    summary.value = stored.summary;
    scenario.value = stored.scenario;
    autosave.reset();
  }

  /** Opens another scenario, or none. It fails, and this one stays open, if this one's edits cannot be saved. */
  async function open(nextId: number | undefined): Promise<void> {
    const opening = ++latestOpening;
    await autosave.flush();
    const stored = nextId === undefined ? { scenario: NO_SCENARIO } : await fetchScenario(nextId);
    await autosave.flush();
    if (opening !== latestOpening) return;
    adopt(stored);
    past.value = [];
    future.value = [];
  }

  /** Takes up a change that main made to the stored scenario, as one step whose notice offers Undo. */
  async function reload(label: string, notice: string): Promise<void> {
    if (id.value === undefined) return;
    const stored = await fetchScenario(id.value);
    if (stored.summary.id !== id.value) return;
    record(label);
    supersedeNotices();
    adopt(stored);
    withdrawNotice = offerUndo(notice, () => travel(past, future));
  }

  return {
    id,
    summary,
    scenario,
    currency: computed(() => scenario.value.currency ?? DEFAULT_CURRENCY),
    /** Whether there is anything to solve. */
    complete: computed(() => scenario.value.market.assets.length > 0 && scenario.value.accounts.length > 0),
    saveState: autosave.state,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    edit,
    editWithNotice,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    flush: autosave.flush,
    open,
    reload,
  };
});
