<script setup lang="ts">
import { Play, Scale, Upload, Users } from '@lucide/vue';
import { computed } from 'vue';
import { formatCount, formatMoneyCompact } from '../../../app/format.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import BaseButton from '../BaseButton.vue';
import EmptyState from '../EmptyState.vue';

const current = useScenarioStore();
const runs = useRunStore();
const navigation = useNavigation();

const size = computed(() => {
  const { accounts, market } = current.scenario;
  const budget = formatMoneyCompact(
    accounts.reduce((sum, account) => sum + account.budget, 0),
    current.currency,
  );
  return `${formatCount(accounts.length, 'account')} with ${budget} over ${formatCount(market.assets.length, 'asset')}`;
});
</script>

<template>
  <EmptyState v-if="current.scenario.market.assets.length === 0" title="Start with your data" :icon="Upload">
    Import prices or returns, and Equipoise estimates the market from them. Accounts and holdings can come in the same
    step.
    <template #actions
      ><BaseButton variant="primary" @click="navigation.openImport()">Import data…</BaseButton></template
    >
  </EmptyState>
  <EmptyState v-else-if="!current.complete" title="Add the accounts to rebalance" :icon="Users">
    The market is ready. Each account needs a budget and a risk aversion.
    <template #actions
      ><BaseButton variant="primary" @click="navigation.go('accounts')">Set up accounts</BaseButton></template
    >
  </EmptyState>
  <EmptyState v-else :title="`Ready to rebalance ${size}`" :icon="Scale">
    <div class="stack">
      <p v-if="current.scenario.description">{{ current.scenario.description }}</p>
      <p>
        Solving finds the weights at which no account could do better, given the market impact of all their trades
        together.
      </p>
    </div>
    <template #actions>
      <BaseButton variant="primary" :icon="Play" :disabled="runs.solving" @click="runs.solve()"
        >Find the equilibrium</BaseButton
      >
      <BaseButton @click="navigation.go('accounts')">Review accounts</BaseButton>
    </template>
  </EmptyState>
</template>
