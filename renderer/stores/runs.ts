import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { RunSummary } from '../../app/run/run.ts';
import { hasWeights, runLabel } from '../../app/run/run-label.ts';
import type { ConvergencePoint } from '../../app/nested/diagnostics.ts';
import { ApiError, call, isCancelled, type Input } from '../api/client.ts';
import { forgetAnswers, useQuery } from '../composables/query.ts';
import { attempt, toast, toastRefusal } from '../composables/toasts.ts';
import { useLibraryStore } from './library.ts';
import { SETUP_VIEWS, useNavigation } from './navigation.ts';
import { showField } from './places.ts';
import { createReloader } from './reloader.ts';
import { useScenarioStore } from './scenario.ts';

export type SolveOptions = Omit<Input<'runs.solve'>, 'scenarioId'> & {
  /** A run for reference: the selected run and the view stay as they are. */
  aside?: boolean;
};

/** A solve in progress. */
export interface LiveSolve {
  scenarioId: number;
  options: SolveOptions;
  /** As `Date.now()`. */
  startedAt: number;
  points: ConvergencePoint[];
}

const MOST_LIVE_POINTS = 2_000;
/** Drawing more often would take the processor from the solver. */
const REDRAW_MS = 200;

function extend(points: ConvergencePoint[], more: ConvergencePoint[]): ConvergencePoint[] {
  const all = points.concat(more);
  return all.length > MOST_LIVE_POINTS ? all.filter((point, at) => at % 2 === 0 || point === all.at(-1)) : all;
}

/** The run to show until the user chooses one: of the latest inputs, and a solved equilibrium if there is one. */
function usualRun(runs: RunSummary[]): RunSummary | undefined {
  const latest = runs.find((run) => run.status !== 'cancelled' && run.status !== 'running');
  const solved = runs.filter((run) => run.status === 'solved' && run.fingerprint === latest?.fingerprint);
  return solved.find((run) => run.mode === 'equilibrium') ?? solved.at(0) ?? latest;
}

/** The open scenario's runs, the one that the result views show, and the solve in progress. */
export const useRunStore = defineStore('runs', () => {
  const current = useScenarioStore();
  const library = useLibraryStore();
  const navigation = useNavigation();

  const listing = shallowRef<{ scenarioId?: number; runs: RunSummary[] }>({ runs: [] });
  const listed = computed(() => listing.value.scenarioId === current.id);
  /** Newest first. */
  const runs = computed(() => (listed.value ? listing.value.runs : []));
  /** Rises whenever runs may have been added, changed or deleted. */
  const revision = ref(0);
  const chosenId = ref<number>();
  const selected = computed(() => runs.value.find((run) => run.id === chosenId.value) ?? usualRun(runs.value));
  const detailQuery = useQuery('runs.open', () => selected.value && { id: selected.value.id }, {
    version: () => selected.value?.status,
  });
  const live = shallowRef<LiveSolve>();
  let stop: AbortController | undefined;
  let withdrawRefusal: (() => void) | undefined;

  async function list(): Promise<{ scenarioId?: number; found?: RunSummary[] }> {
    const scenarioId = current.id;
    if (scenarioId === undefined) return { found: [] };
    return { scenarioId, found: await attempt(() => call('runs.list', { scenarioId })) };
  }

  const refresh = createReloader(list, ({ scenarioId, found }) => {
    if (scenarioId === current.id) listing.value = { scenarioId, runs: found ?? runs.value };
    revision.value++;
  });

  watch(() => current.id, refresh, { immediate: true });

  // A solve ends with its scenario.
  watch(
    () => library.fingerprints,
    (now, before) => {
      const id = live.value?.scenarioId;
      if (id !== undefined && before.has(id) && !now.has(id)) stop?.abort();
    },
  );

  function select(id: number | undefined): void {
    chosenId.value = id;
  }

  function isOutOfDate(run: RunSummary): boolean {
    const open = run.scenarioId === current.id;
    return run.fingerprint !== (open ? current.summary?.fingerprint : library.fingerprints.get(run.scenarioId));
  }

  function reportRefusal(error: unknown): void {
    if (isCancelled(error)) return toast('Solve cancelled');
    withdrawRefusal = toastRefusal(error);
    if (error instanceof ApiError && error.field && live.value?.scenarioId === current.id) showField(error.field);
  }

  async function solveStored(scenarioId: number, options: SolveOptions): Promise<RunSummary> {
    const { signal } = (stop = new AbortController());
    await current.flush();
    let points: ConvergencePoint[] = [];
    const onProgress = (more: ConvergencePoint[]): void => void (points = extend(points, more));
    const redraw = setInterval(() => {
      if (live.value && live.value.points !== points) live.value = { ...live.value, points };
    }, REDRAW_MS);
    return call('runs.solve', { scenarioId, ...options }, { signal, onProgress }).finally(() => clearInterval(redraw));
  }

  /** Resolves to the new run, or to undefined if there is none to show; the user has then been told why. */
  async function solve({ aside, ...options }: SolveOptions = {}): Promise<RunSummary | undefined> {
    const scenarioId = current.id;
    if (scenarioId === undefined || live.value) return undefined;
    withdrawRefusal?.();
    live.value = { scenarioId, options: { aside, ...options }, startedAt: Date.now(), points: [] };
    if (aside) select(selected.value?.id);
    else if ([...SETUP_VIEWS, 'library'].includes(navigation.view)) navigation.go('overview');
    const run = await solveStored(scenarioId, options).catch((error) => void reportRefusal(error));
    await refresh();
    live.value = undefined;
    if (run && scenarioId !== current.id) toast(`${runLabel(run)} of “${run.scenarioName}” has finished`);
    else if (run && !aside) select(run.id);
    return run;
  }

  async function annotate(changes: Input<'runs.annotate'>): Promise<void> {
    await attempt(() => call('runs.annotate', changes));
    if (changes.name !== undefined) forgetAnswers();
    await refresh();
  }

  return {
    runs,
    /** False until the open scenario's runs have been read. */
    listed,
    revision,
    selected,
    /** The selected run's id, if that run has weights. */
    solvedId: computed(() => (selected.value && hasWeights(selected.value) ? selected.value.id : undefined)),
    detail: computed(() => detailQuery.data),
    outOfDate: computed(() => selected.value !== undefined && isOutOfDate(selected.value)),
    live,
    solving: computed(() => live.value !== undefined),
    refresh,
    select,
    isOutOfDate,
    solve,
    cancel: () => stop?.abort(),
    annotate,
  };
});
