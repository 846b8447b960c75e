<script setup lang="ts">
import { computed } from 'vue';
import type { AccountPreview } from '../../../app/api/imports.ts';
import { formatCount, formatMoney, formatNumber } from '../../../app/format.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import type { StatementCheck } from '../../../app/import/joining/reconcile.ts';
import { DataTable, NumberField, TextField, type Column } from '../../kit/index.ts';
import DateField from '../market/parts/DateField.vue';
import { withStatement } from './answers.ts';
import ReviewSection from './ReviewSection.vue';

const props = defineProps<{ accounts: AccountPreview[]; statements: StatementCheck[]; currency: string }>();
const choices = defineModel<JoinChoices>({ required: true });

const STATUS_LABELS: Record<StatementCheck['status'], string> = {
  agrees: 'As expected',
  differs: 'Differs',
  new: 'New',
  converted: 'First shares',
  hypothetical: 'Hypothetical',
  skipped: 'Skipped',
};

const checks = computed(() => new Map(props.statements.map((check) => [check.account, check])));
const givenCash = computed(() => new Map(choices.value.statements?.map(({ account, cash }) => [account, cash])));
const isTaken = (id: string): boolean => (checks.value.get(id)?.status ?? 'skipped') !== 'skipped';
/** What the date's field shows while it is empty. */
const fileDate = computed(() => {
  const [date, other] = new Set(props.statements.map(({ asOf }) => asOf));
  return other || (!date && props.statements.some(({ asOf }) => asOf)) ? 'As in the files' : date;
});

const columns = computed((): Column<AccountPreview>[] => {
  const money = (key: string, label: string, value: Column<AccountPreview>['value']): Column<AccountPreview> => ({
    key,
    label,
    value,
    format: (amount) => formatMoney(amount, props.currency),
    width: 106,
  });
  const isReal = props.accounts.some(({ cashValue }) => cashValue !== undefined);
  const statusOf = ({ id }: AccountPreview): string | undefined => {
    const check = checks.value.get(id);
    return check && STATUS_LABELS[check.status];
  };
  const all: Column<AccountPreview>[] = [
    { key: 'id', label: 'Account', value: ({ id }) => id },
    { key: 'number', label: 'Number', value: ({ id, number }) => number ?? (isTaken(id) ? '' : undefined), grow: 1 },
    { key: 'status', label: 'Holdings', value: statusOf, width: 105, grow: 0 },
    { key: 'model', label: 'Model', value: ({ model }) => model, width: 90, grow: 1 },
    money('earlier', 'Before', ({ earlierBudget }) => earlierBudget),
    money('budget', isReal ? 'Market value' : 'Budget', ({ budget }) => budget),
    money('cash', 'Cash', ({ cashValue, cash, budget }) => cashValue ?? cash * budget),
    money('other', 'Other holdings', ({ otherValue }) => otherValue || undefined),
    {
      key: 'positions',
      label: 'Positions',
      value: ({ positions }) => positions,
      format: (count) => formatNumber(count),
      width: 85,
    },
  ];
  return all.filter(({ value }) => props.accounts.some((account) => value(account) !== undefined));
});
</script>

<template>
  <ReviewSection label="Accounts" :title="`${formatCount(accounts.length, 'account')} after the import`">
    <template v-if="statements.length > 0" #actions>
      <span class="small muted" aria-hidden="true">Holdings as of</span>
      <DateField
        class="date"
        hide-label
        label="Holdings as of"
        :placeholder="fileDate"
        :model-value="choices.asOf"
        @update:model-value="choices = { ...choices, asOf: $event }"
      />
    </template>
    <div class="framed">
      <DataTable label="Accounts after the import" :rows="accounts" :columns :row-key="({ id }) => id" :max-rows="6">
        <template #cell-number="{ row }">
          <TextField
            v-if="isTaken(row.id)"
            class="in-cell"
            hide-label
            :label="`Number of ${row.id}`"
            :model-value="row.number"
            @update:model-value="choices = withStatement(choices, { account: row.id, number: $event })"
          />
          <span v-else class="truncate">{{ row.number ?? '–' }}</span>
        </template>
        <template #cell-cash="{ row }">
          <NumberField
            v-if="isTaken(row.id) && checks.get(row.id)?.needsCash"
            class="in-cell"
            hide-label
            optional
            placeholder="None"
            :label="`Cash of ${row.id}`"
            :model-value="givenCash.get(row.id)"
            @update:model-value="choices = withStatement(choices, { account: row.id, cash: $event })"
          />
          <template v-else>{{ formatMoney(row.cashValue ?? row.cash * row.budget, currency) }}</template>
        </template>
      </DataTable>
    </div>
  </ReviewSection>
</template>

<style scoped>
.date {
  width: 150px;
}
</style>
