<script setup lang="ts">
import { computed } from 'vue';
import type { ModeComparison } from '../../../app/analysis/modes.ts';
import { MODE_NAMES, spellAmount, spellBp } from '../../../app/analysis/wording.ts';
import { modeCostChart, modeGainChart } from '../../../app/charts/modes.ts';
import { formatNumber, signed } from '../../../app/format.ts';
import { ActionMenu, CalloutBox, ChartView, PanelCard, ViewFrame } from '../../kit/index.ts';
import type { Figure } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import { toneOf } from '../analysis/figures.ts';
import AccountGains from './AccountGains.vue';
import ModeTable from './ModeTable.vue';

const { comparison } = defineProps<{ comparison: ModeComparison }>();
const navigation = useNavigation();

const runs = useRunStore();

/** A baseline that is a run of its own can be opened in every view, compared and reported. */
const baselines = (['independent', 'collective'] as const).map((mode) => ({
  label: `${MODE_NAMES[mode]}, as a new run`,
  action: async () => (await runs.solve({ mode })) && navigation.go('overview'),
}));

const likeForLike = computed(
  () => comparison.breaches.length === 0 && Object.values(comparison.modes).every(({ status }) => status === 'solved'),
);
const anyoneAffected = computed(() =>
  Object.values(comparison.modes).some(({ betterOff, worseOff }) => betterOff + worseOff > 0),
);

const figures = computed((): Figure[] => {
  const { modes, expectedCost, totalBudget, currency, accounts } = comparison;
  const { independent, equilibrium, collective } = modes;
  const amount = (fraction: number): string => spellAmount(fraction * totalBudget, currency);
  const gain = signed(spellBp(equilibrium.firm.gain));
  const unforeseen = independent.firm.cost - expectedCost;
  return [
    {
      label: 'Gain from rebalancing together',
      term: 'utility',
      value: gain,
      tone: toneOf(gain),
      note: `${amount(equilibrium.firm.gain)} a year, after risk and costs`,
    },
    {
      label: 'Cost that independent overlooks',
      term: 'independent',
      value: spellBp(unforeseen),
      note: `${amount(Math.abs(unforeseen))} ${unforeseen < 0 ? 'below' : 'beyond'} its estimate`,
    },
    {
      label: 'Accounts worse off',
      value: `${formatNumber(equilibrium.worseOff)} of ${formatNumber(accounts.length)}`,
      tone: equilibrium.worseOff > 0 ? 'negative' : undefined,
      note: `${formatNumber(collective.worseOff)} under the collective optimum`,
    },
    {
      label: 'Collective would add',
      term: 'collective',
      value: signed(spellBp(collective.firm.gain - equilibrium.firm.gain)),
      note: `${amount(collective.firm.gain - equilibrium.firm.gain)} a year`,
    },
  ];
});
</script>

<template>
  <ViewFrame :headline="comparison.headline" :detail="comparison.findings.fairness" :figures>
    <template #actions><ActionMenu label="Solve a baseline" text="Solve a baseline" :items="baselines" /></template>
    <CalloutBox v-for="caveat in comparison.caveats" :key="caveat" :tone="likeForLike ? 'info' : 'warning'">{{
      caveat
    }}</CalloutBox>
    <div class="columns">
      <PanelCard title="Expected against paid" term="tradingCost" :subtitle="comparison.findings.cost">
        <ChartView
          label="Trading cost of each way to rebalance"
          :build="(theme) => modeCostChart(comparison, theme)"
          :height="230"
          fill
        />
      </PanelCard>
      <ModeTable :comparison />
    </div>
    <PanelCard v-if="anyoneAffected" title="Who gains and who loses" :subtitle="comparison.findings.collective">
      <ChartView
        label="Each account’s gain over independent optimisation"
        :build="(theme) => modeGainChart(comparison, theme)"
        :height="300"
        @select="navigation.go('allocations', { account: comparison.accounts[$event.dataIndex].id })"
      />
    </PanelCard>
    <AccountGains :comparison />
  </ViewFrame>
</template>
