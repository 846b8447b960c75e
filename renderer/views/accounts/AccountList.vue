<script setup lang="ts">
import { CircleDashed, ClipboardPaste, ListPlus, Plus, Upload, Users } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue';
import { setAccountValues } from '../../../app/editing/accounts.ts';
import { addMandate } from '../../../app/editing/mandates.ts';
import { addModel } from '../../../app/editing/models.ts';
import { numberedNames } from '../../../app/editing/names.ts';
import { describeAccounts } from '../../../app/editing/summaries.ts';
import { formatCount } from '../../../app/format.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import {
  ActionMenu,
  BaseButton,
  CheckField,
  EmptyState,
  PanelCard,
  SearchField,
  searchItems,
  TabSet,
  ViewFrame,
} from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import CheckNotices from '../forms/CheckNotices.vue';
import { useChecks } from '../forms/checks.ts';
import ConflictNotice from '../forms/ConflictNotice.vue';
import SplitDialog from '../forms/SplitDialog.vue';
import AccountCautions from './AccountCautions.vue';
import { accountKey } from './account-columns.ts';
import AccountGrid from './AccountGrid.vue';
import AddAccountsDialog from './AddAccountsDialog.vue';
import MandateList from './MandateList.vue';
import ModelList from './ModelList.vue';
import PasteAccountsDialog from './PasteAccountsDialog.vue';
import type { ListTab } from './place.ts';
import SetAsideNotice from './SetAsideNotice.vue';
import TickedActions from './TickedActions.vue';

const { lastOpened } = defineProps<{ lastOpened?: string }>();
const emit = defineEmits<{ openAccount: [id: string]; openMandate: [name: string]; openModel: [name: string] }>();
const tab = defineModel<ListTab>('tab', { required: true });
const query = defineModel<string>('query', { required: true });

const store = useScenarioStore();
const navigation = useNavigation();
const checks = useChecks();
const grid = useTemplateRef('grid');
const dialog = ref<'add' | 'paste' | 'split'>();
const ticks = ref<string[]>([]);
const onlyConflicts = ref(false);

const accounts = computed(() => store.scenario.accounts);
const conflicts = computed(() => accounts.value.flatMap(({ id }) => checks.byAccount.get(id) ?? []));
const rows = computed(() => {
  const found = searchItems(accounts.value, query.value, ({ id, number, model, mandate }) =>
    [id, number, model, mandate].join(' '),
  );
  return onlyConflicts.value && conflicts.value.length > 0 ? found.filter(({ id }) => checks.byAccount.has(id)) : found;
});
/** Only what is in sight is acted on. */
const ticked = computed({
  get: () => {
    const chosen = new Set(ticks.value);
    return rows.value.map(accountKey).filter((id) => chosen.has(id));
  },
  set: (ids) => (ticks.value = ids),
});
const headline = computed(() => describeAccounts(store.scenario, checks.result));
const hypotheticalNote = computed(() => {
  const count = accounts.value.filter(isHypothetical).length;
  if (count === 0) return undefined;
  return `${formatCount(count, 'account is', 'accounts are')} hypothetical, with weights and no shares. Tick accounts to convert them.`;
});
const tabs = computed(() => [
  { value: 'accounts' as const, label: 'Accounts', count: accounts.value.length },
  { value: 'models' as const, label: 'Models', count: store.scenario.models?.length ?? 0 },
  { value: 'mandates' as const, label: 'Mandates', count: store.scenario.mandates?.length ?? 0 },
]);

async function reveal(id: string, edit = false): Promise<void> {
  query.value = '';
  onlyConflicts.value = false;
  await nextTick();
  await grid.value?.reveal(id, edit);
}

function addOne(): void {
  const [id] = numberedNames('Account', 1, accounts.value.map(accountKey));
  store.edit('Add an account', (scenario) => setAccountValues(scenario, new Map([[id, {}]])));
  void reveal(id, true);
}

function newMandate(): void {
  store.edit('Add a mandate', (scenario) => addMandate(scenario, 'New mandate'));
  emit('openMandate', store.scenario.mandates?.at(-1)?.name ?? '');
}

function newModel(): void {
  store.edit('Add a model', (scenario) => addModel(scenario, { name: 'New model', weights: {} }));
  emit('openModel', store.scenario.models?.at(-1)?.name ?? '');
}

function importModel(): void {
  navigation.openImport({ kind: 'model' });
}

const imports = [
  { label: 'Paste from a spreadsheet…', action: () => (dialog.value = 'paste') },
  { label: 'Accounts from a file…', action: () => navigation.openImport({ kind: 'accounts' }) },
  { label: 'Holdings from a file…', action: () => navigation.openImport({ kind: 'holdings' }) },
  { label: 'A model from a file…', action: importModel },
];

onMounted(() => lastOpened !== undefined && grid.value?.reveal(lastOpened));
</script>

<template>
  <ViewFrame :headline fill>
    <template v-if="tab === 'mandates'" #actions>
      <BaseButton v-if="store.scenario.mandates?.length" :icon="Plus" @click="newMandate">New mandate</BaseButton>
    </template>
    <template v-else-if="tab === 'models'" #actions>
      <template v-if="store.scenario.models?.length">
        <BaseButton :icon="Plus" @click="newModel">New model</BaseButton>
        <BaseButton :icon="Upload" @click="importModel">Import a model…</BaseButton>
      </template>
    </template>
    <template v-else-if="accounts.length" #actions>
      <BaseButton :icon="Plus" @click="addOne">Add account</BaseButton>
      <BaseButton :icon="ListPlus" @click="dialog = 'add'">Add many…</BaseButton>
      <ActionMenu label="Import" text="Import" :items="imports" />
    </template>
    <template v-if="hypotheticalNote" #detail>
      <span class="row"><CircleDashed :size="13" aria-hidden="true" />{{ hypotheticalNote }}</span>
    </template>
    <CheckNotices />
    <SetAsideNotice :accounts />
    <AccountCautions :accounts />
    <ConflictNotice v-if="conflicts.length" :conflicts :stale="checks.stale">
      <BaseButton small variant="ghost" @click="emit('openAccount', conflicts[0].account ?? '')"
        >Open {{ conflicts[0].account }}</BaseButton
      >
    </ConflictNotice>
    <ConflictNotice v-else-if="checks.firm" :conflicts="[checks.firm]" :stale="checks.stale" />
    <TabSet v-model="tab" label="Accounts, models and mandates" :tabs>
      <template v-if="tab === 'accounts' && accounts.length" #actions>
        <CheckField v-if="conflicts.length" v-model="onlyConflicts" label="Only conflicts" />
        <SearchField v-model="query" label="Search accounts" />
      </template>
      <MandateList v-if="tab === 'mandates'" @add="newMandate" @open="emit('openMandate', $event)" />
      <ModelList v-else-if="tab === 'models'" @add="newModel" @import="importModel" @open="emit('openModel', $event)" />
      <AccountGrid
        v-else-if="accounts.length"
        ref="grid"
        v-model:ticked="ticked"
        :rows
        @open="emit('openAccount', $event)"
      >
        <TickedActions v-if="ticked.length" :ids="ticked" />
        <BaseButton v-else-if="!accounts.every(isHypothetical)" small variant="ghost" @click="dialog = 'split'"
          >Enter a split…</BaseButton
        >
      </AccountGrid>
      <PanelCard v-else fill>
        <EmptyState title="No accounts yet" :icon="Users">
          Import the shares and cash that clients own, or start with hypothetical accounts, which need only a name, a
          budget and a risk aversion.
          <template #actions>
            <BaseButton variant="primary" :icon="ListPlus" @click="dialog = 'add'">Add many…</BaseButton>
            <BaseButton :icon="Plus" @click="addOne">Add account</BaseButton>
            <BaseButton :icon="ClipboardPaste" @click="dialog = 'paste'">Paste…</BaseButton>
            <BaseButton @click="navigation.openImport({ kind: 'accounts' })">Import a file…</BaseButton>
          </template>
        </EmptyState>
      </PanelCard>
    </TabSet>
    <AddAccountsDialog v-if="dialog === 'add'" @added="reveal" @close="dialog = undefined" />
    <PasteAccountsDialog v-if="dialog === 'paste'" @close="dialog = undefined" />
    <SplitDialog v-if="dialog === 'split'" @close="dialog = undefined" />
  </ViewFrame>
</template>
