<script setup lang="ts">
import { computed } from 'vue';
import type { AccountDetail } from '../../../app/analysis/account-detail.ts';
import { sumOf } from '../../../app/collections.ts';
import { formatMoney } from '../../../app/format.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';
import { otherHoldingColumns, otherHoldingRows, type OtherHoldingRow } from '../forms/other-holdings.ts';

const { account } = defineProps<{ account: AccountDetail }>();

const subtitle = computed(() => {
  const { number, asOf, model } = account;
  return [number && `Account ${number}`, asOf && `As of ${asOf}`, model && `Follows ${model}`]
    .filter(Boolean)
    .join(' · ');
});

const lines = computed(() => {
  const { cash, cashFlow, budget, after, positions, idle } = account;
  const flow = [cashFlow > 0 ? 'Deposit' : 'Withdrawal', cashFlow] as const;
  const trading = [
    ['Sales less buys', -sumOf(positions, ({ trade }) => trade)],
    ['At the target, before costs and rounding', budget * (1 - after.invested)],
  ] as const;
  return [['Held now', cash] as const, ...(cashFlow === 0 ? [] : [flow]), ...(idle ? [] : trading)];
});

const others = computed(() => otherHoldingRows(account.otherHoldings));
const columns = computed((): Column<OtherHoldingRow>[] => otherHoldingColumns(others.value, account.currency));
</script>

<template>
  <div class="columns">
    <PanelCard title="Cash" :subtitle>
      <table class="plain-table">
        <tbody>
          <tr v-for="[label, amount] in lines" :key="label">
            <th scope="row">{{ label }}</th>
            <td class="numeric">{{ formatMoney(amount, account.currency, 2) }}</td>
          </tr>
        </tbody>
      </table>
    </PanelCard>
    <PanelCard
      v-if="others.length"
      title="Other holdings"
      term="otherHoldings"
      subtitle="Owned, but not traded, and in none of the figures here."
      flush
    >
      <DataTable
        label="The account’s other holdings"
        :rows="others"
        :columns
        :row-key="(row) => row.key"
        :max-rows="5"
      />
    </PanelCard>
  </div>
</template>
