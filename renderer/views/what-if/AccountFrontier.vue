<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Frontier, FrontierPoint } from '../../../app/analysis/frontier.ts';
import { spellBp, spellPlain } from '../../../app/analysis/wording.ts';
import type { ScenarioSummary } from '../../../app/api/scenarios.ts';
import { frontierChart } from '../../../app/charts/what-if.ts';
import { formatPercent } from '../../../app/format.ts';
import { call } from '../../api/client.ts';
import {
  BaseButton,
  ChartView,
  DataTable,
  PanelCard,
  QueryGate,
  ViewFrame,
  type Column,
  type Figure,
} from '../../kit/index.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import { pointColumns } from './point-columns.ts';
import SavePointDialog from './SavePointDialog.vue';

const { account } = defineProps<{ account: string }>();
const runs = useRunStore();
const frontier = useRunQuery('whatIf.frontier', () => ({ account }));
const saving = shallowRef<FrontierPoint>();

const risk = computed(() => (frontier.data?.hasBenchmark ? 'trackingError' : 'volatility'));
const columns = computed((): Column<FrontierPoint>[] => [
  {
    key: 'riskAversion',
    label: 'Risk aversion',
    term: 'riskAversion',
    width: 170,
    grow: 0,
    value: ({ riskAversion }) => riskAversion,
    format: (value, { certified }) => `${spellPlain(value, 3)}${certified ? '' : ' (not certified)'}`,
  },
  ...pointColumns<FrontierPoint>((point) => point, risk.value),
]);

function figuresOf({ own, hasBenchmark }: Frontier): Figure[] {
  return [
    { label: 'Risk aversion', term: 'riskAversion', value: spellPlain(own.riskAversion) },
    { label: 'Return after costs', value: formatPercent(own.netReturn) },
    { label: hasBenchmark ? 'Tracking error' : 'Risk', term: risk.value, value: formatPercent(own.trackingError) },
    { label: 'Could gain a year', term: 'forgoneGain', value: spellBp(own.forgone) },
  ];
}

function save(runId: number, { riskAversion }: FrontierPoint, name: string): Promise<ScenarioSummary> {
  return call('whatIf.saveFrontierPoint', { runId, account, riskAversion, name });
}
</script>

<template>
  <QueryGate v-slot="{ data }" :query="frontier">
    <ViewFrame :headline="data.headline" :detail="data.detail" :figures="figuresOf(data)">
      <PanelCard
        title="Efficient frontier"
        term="efficientFrontier"
        subtitle="Each point is the account’s best response at another risk aversion. Click one to save it as a scenario."
      >
        <ChartView
          :label="`Efficient frontier of ${account}`"
          :build="(theme) => frontierChart(data, theme)"
          :height="320"
          @select="$event.seriesIndex === 0 && (saving = data.points[$event.dataIndex])"
        />
      </PanelCard>
      <PanelCard
        title="Points"
        subtitle="A saved point solves to slightly different figures, since the other accounts then respond."
        flush
      >
        <DataTable
          label="Points of the frontier"
          :rows="data.points"
          :columns
          :row-key="(row) => String(row.riskAversion)"
          :active-key="String(data.own.riskAversion)"
          :max-rows="16"
          @activate="saving = $event"
        >
          <template #cell-save="{ row }">
            <BaseButton small variant="ghost" @click="saving = row">Save as scenario…</BaseButton>
          </template>
        </DataTable>
      </PanelCard>
    </ViewFrame>
    <SavePointDialog
      v-if="saving && runs.solvedId !== undefined"
      :change="`${account} at risk aversion ${spellPlain(saving.riskAversion, 3)}`"
      :save="save.bind(undefined, runs.solvedId, saving)"
      @close="saving = undefined"
    />
  </QueryGate>
</template>
