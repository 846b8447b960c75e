import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { ImportInput } from '../../../app/api/imports.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import { IdIndex } from '../../../app/import/datasets/ids.ts';
import { useAction, type Action } from '../../composables/query.ts';
import { attempt, toast } from '../../composables/toasts.ts';
import { useLibraryStore } from '../../stores/library.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { keptBy } from './asset-choice.ts';
import type { FileList } from './files.ts';

/** What the user decides once the files are read, and the calls that plan and carry out the import. */
export interface Review {
  into: 'open' | 'new';
  /** Of a new scenario. */
  name: string;
  newCurrency: string;
  /** Of the scenario that the files go into. */
  readonly currency: string;
  /** The assets with prices or returns that go into the market. */
  kept: string[];
  choices: JoinChoices;
  /** The files have prices or returns, and so has the scenario that they go into. */
  readonly hasHistory: boolean;
  /** Whether the files are added to that history. */
  adds: boolean;
  /** False where the files only continue the history of assets that have been chosen before. */
  readonly choosesAssets: boolean;
  planning: Action<'imports.plan'>;
  applying: Action<'imports.apply'>;
  plan(): Promise<void>;
  /** Resolves to whether the import was done. */
  apply(): Promise<boolean>;
}

/** Files are about something else if they and the open scenario share less than this of the smaller market. */
const LEAST_OVERLAP = 0.5;

export function useReview(list: FileList): Review {
  const [store, library, navigation] = [useScenarioStore(), useLibraryStore(), useNavigation()];
  const into = ref<Review['into']>('open');
  const typedName = ref<string>();
  const name = computed({
    get: () => typedName.value ?? list.entries[0]?.file.name.replace(/\.\w{3,4}$/, '') ?? '',
    set: (typed) => (typedName.value = typed),
  });
  const newCurrency = ref(store.currency);
  const currency = computed(() => (into.value === 'new' ? newCurrency.value : store.currency));
  const kept = shallowRef<string[]>([]);
  const choices = shallowRef<JoinChoices>({});
  const [planning, applying] = [useAction('imports.plan'), useAction('imports.apply', { stores: true })];
  const kinds = computed(() => {
    const tables = list.entries.flatMap(({ preview }) => preview?.tables ?? []);
    return new Set(tables.flatMap(({ contents }) => contents.map(({ kind }) => kind)));
  });

  const hasHistory = computed(
    () => into.value === 'open' && !!list.preview?.assets.length && !!store.scenario.market.estimation?.history,
  );
  const adds = computed({
    get: () => choices.value.history !== 'replace',
    set: (add) => (choices.value = { ...choices.value, history: add ? 'add' : 'replace' }),
  });
  const choosesAssets = computed(() => {
    const { assets = [] } = list.preview ?? {};
    if (!hasHistory.value || !adds.value) return assets.length > 1;
    const { assets: inMarket, estimation: { options } = {} } = store.scenario.market;
    const known = new IdIndex([...inMarket.map(({ id }) => id), ...(options?.excludedAssets ?? [])]);
    return options?.mostTraded === undefined && assets.length > 1 && assets.some(({ id }) => !known.find(id));
  });

  /** The first guesses, made again only when the files come to hold other assets. */
  function start(): void {
    const { assets = [], marketIds = [] } = list.preview ?? {};
    const { market } = store.scenario;
    const index = new IdIndex(marketIds);
    const shared = market.assets.filter(({ id }) => index.find(id)).length;
    into.value =
      marketIds.length > 0 && shared < LEAST_OVERLAP * Math.min(market.assets.length, marketIds.length)
        ? 'new'
        : 'open';
    kept.value = keptBy(assets, into.value === 'open' ? market.estimation?.options : undefined);
  }

  let startedFor: string | undefined;
  watch(
    () => list.ready && list.preview?.marketIds.join('\n'),
    (ids) => {
      if (typeof ids !== 'string' || ids === startedFor) return;
      startedFor = ids;
      start();
    },
  );

  function input(): ImportInput {
    const keeping = new Set(kept.value);
    const leaving = list.preview?.assets.map(({ id }) => id).filter((id) => !keeping.has(id));
    const excluded = choosesAssets.value ? leaving : undefined;
    const fresh = { name: name.value || 'Imported data', currency: currency.value };
    const target = into.value === 'open' && store.id !== undefined ? { id: store.id } : fresh;
    return { ...list.input, target, choices: { ...choices.value, excluded } };
  }

  async function plan(): Promise<void> {
    await attempt(store.flush);
    await planning.run(input());
  }

  async function apply(): Promise<boolean> {
    const summary = await applying.run(input());
    if (!summary) return false;
    await list.remember();
    const notice = `Imported into “${summary.name}”`;
    if (summary.id === store.id) await attempt(() => store.reload('Import data', notice));
    else if (await library.open(summary.id)) toast(notice);
    const hasAccounts = (['accounts', 'holdings', 'model', 'benchmark'] as const).some((kind) => kinds.value.has(kind));
    navigation.go(hasAccounts ? 'accounts' : 'market');
    return true;
  }

  return reactive({
    into,
    name,
    newCurrency,
    currency,
    kept,
    choices,
    hasHistory,
    adds,
    choosesAssets,
    planning,
    applying,
    plan,
    apply,
  });
}
