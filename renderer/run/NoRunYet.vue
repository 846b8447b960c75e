<script setup lang="ts">
import { Building2, ChartLine, Play, Scale, Users } from '@lucide/vue';
import { computed } from 'vue';
import { formatCount, formatMoneyCompact } from '../../app/format.ts';
import { GLOSSARY } from '../../app/glossary.ts';
import { DEFAULT_SELECTION, type Criterion } from '../../app/scenario/scenario.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import BaseButton from '../kit/BaseButton.vue';
import EmptyState from '../kit/EmptyState.vue';

const current = useScenarioStore();
const runs = useRunStore();
const navigation = useNavigation();

function criterionName({ criterion }: Criterion): string {
  if (criterion === 'custom') return 'a custom rule';
  return criterion === 'game' ? 'the accounts’ own aims' : GLOSSARY[criterion].name.toLowerCase();
}

const parts = computed(() => {
  const { accounts, market, firmLimits = [], selection = DEFAULT_SELECTION } = current.scenario;
  const budget = formatMoneyCompact(
    accounts.reduce((sum, account) => sum + account.budget, 0),
    current.currency,
  );
  const window = market.estimation?.window;
  const criteria = [...new Set(selection.map(criterionName))];
  return [
    {
      view: 'market',
      name: 'Market',
      icon: ChartLine,
      figure: formatCount(market.assets.length, 'asset'),
      note: window ? `Estimated from data to ${window.to}` : 'Returns, risk and market impact',
    },
    {
      view: 'accounts',
      name: 'Accounts',
      icon: Users,
      figure: formatCount(accounts.length, 'account'),
      note: accounts.length > 0 ? `${budget} in all` : 'Holdings, models and limits',
    },
    {
      view: 'firm',
      name: 'Firm',
      icon: Building2,
      figure: firmLimits.length > 0 ? formatCount(firmLimits.length, 'firm limit') : 'No firm limits',
      note: criteria.length > 0 ? `Selects for ${criteria.join(' and ')}` : 'No selection',
    },
  ] as const;
});

const next = computed(() => {
  if (current.scenario.market.assets.length === 0) {
    const text =
      'Import prices or returns, and Equipoise estimates the market from them. Accounts and holdings can come in the same step.';
    return { title: 'Start with your data', text, button: 'Import data…', action: () => navigation.openImport() };
  }
  if (!current.complete) {
    const text = 'The market is ready. Import the accounts’ shares and cash, or type in hypothetical ones.';
    return {
      title: 'Add the accounts to rebalance',
      text,
      button: 'Set up accounts',
      action: () => navigation.go('accounts'),
    };
  }
  const usual =
    'Solving finds the weights at which no account could do better, given the market impact of all their trades together.';
  return {
    title: 'Ready to solve',
    text: current.scenario.description || usual,
    button: 'Find the equilibrium',
    action: () => runs.solve(),
  };
});
</script>

<template>
  <div class="start">
    <EmptyState class="invitation" :title="next.title" :icon="Scale">
      {{ next.text }}
      <template #actions>
        <BaseButton
          variant="primary"
          :icon="current.complete ? Play : undefined"
          :disabled="runs.solving"
          @click="next.action()"
          >{{ next.button }}</BaseButton
        >
      </template>
    </EmptyState>
    <div class="parts">
      <button v-for="part in parts" :key="part.view" type="button" class="part" @click="navigation.go(part.view)">
        <span class="row small muted"><component :is="part.icon" :size="15" aria-hidden="true" />{{ part.name }}</span>
        <strong>{{ part.figure }}</strong>
        <span class="small muted">{{ part.note }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.start {
  width: min(720px, 100%);
  margin: auto;
  padding-bottom: 48px;
}

.invitation :deep(h2) {
  font-size: 22px;
  letter-spacing: -0.02em;
}

.parts {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-3);
}

.part {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: var(--space-3) var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow);
}

.part:hover {
  border-color: var(--accent);
}

.part > strong {
  font-size: 17px;
  letter-spacing: -0.015em;
}
</style>
