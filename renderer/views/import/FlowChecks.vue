<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatMoney, signed } from '../../../app/format.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import type { FlowCheck, FlowStatus } from '../../../app/import/joining/flows.ts';
import { DataTable, SelectField, type Choice, type Column } from '../../kit/index.ts';
import { withStatement } from './answers.ts';
import ReviewSection from './ReviewSection.vue';

const { flows, currency } = defineProps<{ flows: FlowCheck[]; currency: string }>();
const choices = defineModel<JoinChoices>({ required: true });

const STATUSES: Choice<FlowStatus | undefined>[] = [
  { value: 'arrived', label: "Settled: it is in the file's cash" },
  { value: 'partly', label: 'Partly settled: the rest is pending' },
  { value: 'pending', label: 'Still pending' },
];

const columns = computed((): Column<FlowCheck>[] => {
  const format = (value: number): string => signed(formatMoney(value, currency));
  return [
    { key: 'account', label: 'Account', value: ({ account }) => account },
    { key: 'amount', label: 'Was pending', value: ({ amount }) => amount, format, width: 130 },
    { key: 'seen', label: 'Seen in the file', value: ({ seen }) => seen, format, width: 130 },
    { key: 'status', label: 'Now', value: ({ status }) => status, width: 280 },
  ];
});
</script>

<template>
  <ReviewSection
    label="Cash flows"
    :title="formatCount(flows.length, 'deposit or withdrawal', 'deposits and withdrawals')"
  >
    <div class="framed">
      <DataTable label="Pending cash flows" :rows="flows" :columns :row-key="({ account }) => account" :max-rows="4">
        <template #cell-status="{ row }">
          <SelectField
            class="in-cell"
            hide-label
            :label="`Cash flow of ${row.account}`"
            :options="row.isDoubtful ? [{ value: undefined, label: 'Choose…' }, ...STATUSES] : STATUSES"
            :model-value="row.isDoubtful ? undefined : row.status"
            @update:model-value="choices = withStatement(choices, { account: row.account, flow: $event })"
          />
        </template>
      </DataTable>
    </div>
  </ReviewSection>
</template>
