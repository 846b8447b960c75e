<script setup lang="ts">
import { computed } from 'vue';
import type { RunOverview } from '../../../app/analysis/overview.ts';
import { FIRM_SERIES, planeOf, riskReturnChart } from '../../../app/charts/overview.ts';
import { spellAccounts } from '../../../app/editing/names.ts';
import { BaseButton, CalloutBox, ChartView, PanelCard, ViewFrame } from '../../kit/index.ts';
import type { ChartSelection } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { bringBack, setAsideIds } from '../../stores/set-aside.ts';
import AccountFigures from './AccountFigures.vue';
import BindingCard from './BindingCard.vue';
import CertificateCard from './CertificateCard.vue';
import MandateFigures from './MandateFigures.vue';
import { rebalanceFigures } from '../analysis/figures.ts';

const { overview } = defineProps<{ overview: RunOverview }>();
const navigation = useNavigation();
const plane = computed(() => planeOf(overview.firm));
const aside = computed(setAsideIds);

function openAccount({ seriesIndex, dataIndex }: ChartSelection): void {
  if (seriesIndex < FIRM_SERIES) navigation.go('allocations', { account: overview.accounts[dataIndex].id });
}
</script>

<template>
  <ViewFrame
    :headline="overview.headline"
    :detail="overview.detail"
    :figures="rebalanceFigures(overview.firm, overview.currency)"
  >
    <template v-if="aside.length" #actions>
      <BaseButton @click="bringBack(aside)">Bring back {{ spellAccounts(aside) }}</BaseButton>
    </template>
    <CalloutBox v-for="warning in overview.warnings" :key="warning" tone="warning">{{ warning }}</CalloutBox>
    <div class="beside">
      <PanelCard :title="plane.title" subtitle="Each point is an account. Click one to open it.">
        <ChartView
          :label="`${plane.title} of each account, before and after`"
          :build="(theme) => riskReturnChart(overview, theme)"
          :height="340"
          fill
          @select="openAccount"
        />
      </PanelCard>
      <CertificateCard :words="overview.certificate" />
    </div>
    <AccountFigures :overview />
    <MandateFigures :overview />
    <BindingCard :currency="overview.currency" />
  </ViewFrame>
</template>

<style scoped src="../analysis/beside.css"></style>
