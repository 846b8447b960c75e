<script setup lang="ts">
import { ClipboardPaste, Copy, ListPlus, Pencil, Plus, Trash2, Users } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue';
import { duplicateAccounts, setAccountValues } from '../../../app/editing/accounts.ts';
import { addMandate } from '../../../app/editing/mandates.ts';
import { numberedNames } from '../../../app/editing/names.ts';
import { describeAccounts } from '../../../app/editing/summaries.ts';
import { formatNumber } from '../../../app/format.ts';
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
import { spellAccounts } from '../forms/spelling.ts';
import { accountKey } from './account-columns.ts';
import AccountGrid from './AccountGrid.vue';
import { deleteAccounts } from './actions.ts';
import AddAccountsDialog from './AddAccountsDialog.vue';
import BulkEditDialog from './BulkEditDialog.vue';
import MandateList from './MandateList.vue';
import PasteAccountsDialog from './PasteAccountsDialog.vue';

const { lastOpened } = defineProps<{ lastOpened?: string }>();
const emit = defineEmits<{ openAccount: [id: string]; openMandate: [name: string] }>();
const tab = defineModel<'accounts' | 'mandates'>('tab', { required: true });
const query = defineModel<string>('query', { required: true });

const store = useScenarioStore();
const navigation = useNavigation();
const checks = useChecks();
const grid = useTemplateRef('grid');
const dialog = ref<'add' | 'paste' | 'bulk'>();
const ticks = ref<string[]>([]);
const onlyConflicts = ref(false);

const accounts = computed(() => store.scenario.accounts);
const conflicts = computed(() => accounts.value.flatMap(({ id }) => checks.byAccount.get(id) ?? []));
const rows = computed(() => {
  const found = searchItems(accounts.value, query.value, ({ id, mandate = '' }) => `${id} ${mandate}`);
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
const tabs = computed(() => [
  { value: 'accounts' as const, label: 'Accounts', count: accounts.value.length },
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

function duplicate(): void {
  store.edit(`Duplicate ${spellAccounts(ticked.value)}`, (scenario) => duplicateAccounts(scenario, ticked.value));
}

const imports = [
  { label: 'Paste from a spreadsheet…', action: () => (dialog.value = 'paste') },
  { label: 'Accounts from a file…', action: () => navigation.openImport({ kind: 'accounts' }) },
  { label: 'Holdings from a file…', action: () => navigation.openImport({ kind: 'holdings' }) },
];

onMounted(() => lastOpened !== undefined && grid.value?.reveal(lastOpened));
</script>

<template>
  <ViewFrame :headline fill>
    <template v-if="tab === 'mandates'" #actions>
      <BaseButton v-if="store.scenario.mandates?.length" :icon="Plus" @click="newMandate">New mandate</BaseButton>
    </template>
    <template v-else-if="accounts.length" #actions>
      <BaseButton :icon="Plus" @click="addOne">Add account</BaseButton>
      <BaseButton :icon="ListPlus" @click="dialog = 'add'">Add many…</BaseButton>
      <ActionMenu label="Import" text="Import" :items="imports" />
    </template>
    <CheckNotices />
    <ConflictNotice v-if="conflicts.length" :conflicts :stale="checks.stale">
      <BaseButton small variant="ghost" @click="emit('openAccount', conflicts[0].account ?? '')"
        >Open {{ conflicts[0].account }}</BaseButton
      >
    </ConflictNotice>
    <ConflictNotice v-else-if="checks.firm" :conflicts="[checks.firm]" :stale="checks.stale" />
    <TabSet v-model="tab" label="Accounts and mandates" :tabs>
      <template v-if="tab === 'accounts' && accounts.length" #actions>
        <template v-if="ticked.length">
          <span class="muted" role="status">{{ formatNumber(ticked.length) }} selected</span>
          <BaseButton small :icon="Pencil" @click="dialog = 'bulk'">Edit…</BaseButton>
          <BaseButton small :icon="Copy" @click="duplicate">Duplicate</BaseButton>
          <BaseButton small variant="danger" :icon="Trash2" @click="deleteAccounts(ticked)">Delete</BaseButton>
        </template>
        <CheckField v-if="conflicts.length" v-model="onlyConflicts" label="Only conflicts" />
        <SearchField v-model="query" label="Search accounts" />
      </template>
      <MandateList v-if="tab === 'mandates'" @add="newMandate" @open="emit('openMandate', $event)" />
      <AccountGrid
        v-else-if="accounts.length"
        ref="grid"
        v-model:ticked="ticked"
        :rows
        @open="emit('openAccount', $event)"
      />
      <PanelCard v-else fill>
        <EmptyState title="No accounts yet" :icon="Users">
          An account needs only a name, a budget and a risk aversion. Holdings and limits can follow.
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
    <BulkEditDialog v-if="dialog === 'bulk'" :ids="ticked" @close="dialog = undefined" />
  </ViewFrame>
</template>
