<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatMoneyCompact } from '../../../app/format.ts';
import { QueryGate, SearchPicker } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import AccountFrontier from './AccountFrontier.vue';

const overview = useRunQuery('analysis.overview');
const chosen = ref(useNavigation().target.account);

const options = computed(() => {
  const { accounts = [], currency = '' } = overview.data ?? {};
  return accounts.map(({ id, budget }) => ({ value: id, label: id, note: formatMoneyCompact(budget, currency) }));
});
const account = computed(() => (options.value.find(({ value }) => value === chosen.value) ?? options.value[0]).value);
</script>

<template>
  <QueryGate :query="overview">
    <SearchPicker
      class="picker"
      label="Account"
      hide-label
      :model-value="account"
      :options
      @update:model-value="chosen = $event"
    />
    <AccountFrontier :account />
  </QueryGate>
</template>

<style scoped>
.picker {
  width: 280px;
}
</style>
