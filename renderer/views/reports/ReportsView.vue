<script setup lang="ts">
import { FileJson, GitCompareArrows } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { ReportRequest } from '../../../app/api/exports.ts';
import { hasWeights } from '../../../app/run/run-label.ts';
import { REPORT_KINDS, REPORTS, SECTION_TITLES } from '../../../app/reports/document/catalogue.ts';
import { call } from '../../api/client.ts';
import { useAllRuns } from '../../run/all-runs.ts';
import { useQuery } from '../../composables/query.ts';
import { ActionMenu, CheckField, EmptyState, SearchPicker, TabSet } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useTradesRequest } from './trade-request.ts';
import ComparedRuns from './ComparedRuns.vue';
import { useExporting } from './exporting.ts';
import { importRun } from '../../commands/import-run.ts';
import { useReportOptions } from './options.ts';
import ReportPreview from './ReportPreview.vue';
import SaveReport from './SaveReport.vue';

const [runs, navigation, options] = [useRunStore(), useNavigation(), useReportOptions()];
const [trades, exporting] = [useTradesRequest(), useExporting()];
const tabs = REPORT_KINDS.map((kind) => ({ value: kind, label: REPORTS[kind].title }));

const accounts = useQuery('exports.accounts', () => trades.value && { runId: trades.value.runId }, { cache: true });
const accountChoices = computed(() => (accounts.data ?? []).map((id) => ({ value: id, label: id })));
const chosenAccount = ref<string>();
const account = computed(() => accounts.data?.find((id) => id === chosenAccount.value) ?? accounts.data?.[0]);

const { all } = useAllRuns();
const comparable = computed(() => all.value.filter(hasWeights));
const chosenRunIds = ref<number[]>();
/** Until the user chooses: the selected run against the latest other run of its scenario. */
const runIds = computed((): number[] => {
  const other = runs.runs.find((run) => hasWeights(run) && run.id !== runs.solvedId);
  return chosenRunIds.value ?? [other?.id, runs.solvedId].filter((id) => id !== undefined);
});

watch(
  () => navigation.target,
  (target) => {
    options.kind = REPORT_KINDS.find((kind) => kind === target.tab) ?? options.kind;
    chosenAccount.value = target.account;
    chosenRunIds.value = target.runIds;
  },
  { immediate: true },
);

const request = computed((): ReportRequest | undefined => {
  if (!trades.value) return undefined;
  const report = { ...trades.value, kind: options.kind, sections: [...options.sections] };
  if (options.kind === 'statement')
    return account.value === undefined ? undefined : { ...report, account: account.value };
  const [runId, ...otherRunIds] = runIds.value;
  if (options.kind === 'comparison') return otherRunIds.length > 0 ? { ...report, runId, otherRunIds } : undefined;
  return report;
});

function exportRun(): void {
  const input = trades.value;
  if (input) void exporting.start((watching) => call('exports.run', input, watching));
}

const runFileItems = computed(() => [
  { label: 'Export this run…', action: exportRun, disabled: exporting.progress !== undefined },
  { label: 'Import and verify a run…', action: () => importRun() },
]);
</script>

<template>
  <RunGate>
    <TabSet v-model="options.kind" class="reports" :tabs label="Reports">
      <template #actions
        ><ActionMenu label="Run file" text="Run file" :icon="FileJson" :items="runFileItems"
      /></template>
      <div class="workspace">
        <div class="stack choices">
          <p class="muted">{{ REPORTS[options.kind].purpose }}.</p>
          <SearchPicker
            v-if="options.kind === 'statement'"
            label="Account"
            :options="accountChoices"
            :model-value="account"
            @update:model-value="chosenAccount = $event"
          />
          <ComparedRuns
            v-if="options.kind === 'comparison'"
            :runs="comparable"
            :model-value="runIds"
            @update:model-value="chosenRunIds = $event"
          />
          <p v-if="options.format === 'csv'" class="sections">
            A CSV file holds one table: {{ REPORTS[options.kind].csvHolds }}.
          </p>
          <fieldset v-else class="sections">
            <legend class="muted small">Sections</legend>
            <CheckField
              v-for="(title, id) in SECTION_TITLES[options.kind]"
              :key="id"
              :label="title"
              :model-value="options.sections.includes(id)"
              @update:model-value="options.tick(id, $event ?? false)"
            />
          </fieldset>
          <SaveReport :request :account-count="accountChoices.length" />
        </div>
        <div :key="options.kind" class="preview" role="region" aria-label="Preview" tabindex="0">
          <ReportPreview v-if="request" :request />
          <EmptyState
            v-else-if="options.kind === 'comparison'"
            title="Choose at least two runs"
            :icon="GitCompareArrows"
          >
            Solve again after a change, or add a run of another scenario.
          </EmptyState>
        </div>
      </div>
    </TabSet>
  </RunGate>
</template>

<style scoped>
.reports {
  flex: 1;
}

.workspace {
  display: grid;
  flex: 1 1 0;
  grid-template: minmax(0, 1fr) / 236px minmax(0, 1fr);
  gap: var(--space-4);
  min-height: 400px;
}

.sections {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 6px;
  min-height: 0;
  margin: 0;
  padding: 2px;
  overflow-y: auto;
  border: 0;
}

.sections legend {
  padding: 0 0 var(--space-1);
}

.preview {
  padding: var(--space-4);
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--sunken);
}
</style>
