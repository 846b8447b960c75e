<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '../../../app/format.ts';
import {
  BaseButton,
  CalloutBox,
  DataTable,
  ModalDialog,
  PanelCard,
  SegmentedControl,
  TextField,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { readClipboard } from '../forms/sheet/clipboard.ts';
import { interpretPaste, type Paste, type Scale } from '../forms/sheet/paste.ts';
import { accountColumns, accountKey, accountNames, limitColumns } from './account-columns.ts';
import { withAccountEdits } from './actions.ts';
import { custodyColumns } from './custody-columns.ts';

const EXAMPLE = 'Account\tBudget\tRisk aversion\tMax weight\nPension A\t50m\t4\t5%\nEndowment B\t120m\t2.5\t10%';

const emit = defineEmits<{ close: [] }>();

const store = useScenarioStore();
const text = ref('');
const scale = ref<Scale | 'unknown'>('unknown');
const columns = accountColumns(store.scenario);
const hiddenColumns = [...custodyColumns(store.scenario), ...limitColumns('risk')];
const sheet = { rows: [], columns, hiddenColumns, rowKey: accountKey, names: accountNames(store.scenario) };

function read(chosen?: Scale): Paste | undefined {
  if (text.value.trim() === '') return undefined;
  return interpretPaste(readClipboard(text.value), { top: 0, left: 0, bottom: 0, right: 0 }, sheet, chosen);
}

const unanswered = computed(() => read());
const paste = computed(() =>
  unanswered.value?.kind === 'question' && scale.value !== 'unknown' ? read(scale.value) : unanswered.value,
);
const edits = computed(() => (paste.value?.kind === 'edits' ? paste.value.edits : []));
const next = computed(() => withAccountEdits(store.scenario, edits.value));
const rows = computed(() => {
  const touched = new Set(edits.value.map((edit) => edit.key));
  return next.value.accounts.filter((account) => touched.has(account.id));
});
const shownColumns = computed(() => {
  const pasted = new Set(edits.value.map((edit) => edit.column));
  return columns.toSpliced(2, 0, ...hiddenColumns.filter(({ key }) => pasted.has(key)));
});
const outcome = computed(() => {
  const added = next.value.accounts.length - store.scenario.accounts.length;
  const parts = [
    [added, 'add'],
    [rows.value.length - added, 'update'],
  ] as const;
  const words = parts.filter(([count]) => count > 0).map(([count, verb]) => `${verb} ${formatCount(count, 'account')}`);
  return (words.join(' and ') || 'add accounts').replace(/^./, (first) => first.toUpperCase());
});

function apply(): void {
  const pasted = next.value;
  emit('close');
  store.edit('Paste accounts', () => pasted);
}
</script>

<template>
  <ModalDialog
    title="Paste accounts"
    size="large"
    description="Copy rows from a spreadsheet. With headings, columns may come in any order; without, they follow the grid’s Limits. A name that exists is updated."
    @close="emit('close')"
  >
    <TextField
      v-model="text"
      label="Rows to paste"
      multiline
      live
      :rows="5"
      :placeholder="EXAMPLE"
      :error="paste?.kind === 'fault' ? paste.message : undefined"
    />
    <SegmentedControl
      v-if="unanswered?.kind === 'question'"
      v-model="scale"
      :label="`The figures under ${unanswered.column}, such as ${unanswered.example}, have no percent sign. What are they?`"
      :options="[
        { value: 'fraction', label: 'Fractions: 0.05 is 5%' },
        { value: 'percent', label: 'Percent: 0.05 is 0.05%' },
      ]"
    />
    <CalloutBox v-if="paste?.kind === 'edits' && paste.ignored.length" tone="warning">
      These columns are not known, and are left out: {{ paste.ignored.join(', ') }}.
    </CalloutBox>
    <PanelCard v-if="rows.length" flush>
      <DataTable label="Accounts as they will be" :rows :columns="shownColumns" :row-key="accountKey" :max-rows="6" />
    </PanelCard>
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" :disabled="rows.length === 0" @click="apply">{{ outcome }}</BaseButton>
    </template>
  </ModalDialog>
</template>
