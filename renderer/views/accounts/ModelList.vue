<script setup lang="ts">
import { ChartPie, Plus, Upload } from '@lucide/vue';
import { modelCash } from '../../../app/editing/inheritance.ts';
import { addModel, removeModel } from '../../../app/editing/models.ts';
import { describeModel } from '../../../app/editing/summaries.ts';
import { formatNumber, formatPercent } from '../../../app/format.ts';
import type { ModelPortfolio, Scenario } from '../../../app/scenario/scenario.ts';
import { BaseButton, EmptyState, type Column } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { useChecks } from '../forms/checks.ts';
import FollowedList from './FollowedList.vue';

const emit = defineEmits<{ open: [name: string]; add: []; import: [] }>();

const store = useScenarioStore();
const checks = useChecks();

function insideCount({ name }: ModelPortfolio): number {
  return store.scenario.accounts.filter(({ id, model }) => model === name && checks.drift.get(id) === 'inside').length;
}

/** A copy of a model without bands has none either. */
function addCopy(scenario: Scenario, model: ModelPortfolio): Scenario {
  return addModel(scenario, { driftBands: undefined, riskAversion: undefined, ...model });
}

const columns: Column<ModelPortfolio>[] = [
  { key: 'terms', label: 'Terms', value: describeModel, grow: 5 },
  { key: 'cash', label: 'Cash', value: modelCash, format: (cash) => formatPercent(cash), grow: 0 },
  {
    key: 'inside',
    label: 'Inside bands',
    term: 'driftBand',
    value: insideCount,
    format: (count) => formatNumber(count),
    width: 112,
    grow: 0,
  },
];
</script>

<template>
  <FollowedList
    kind="model"
    :items="store.scenario.models ?? []"
    :columns
    :add="addCopy"
    :remove="removeModel"
    after-deletion="Its accounts keep its weights as their benchmark."
    @open="emit('open', $event)"
  >
    <EmptyState title="No models yet" :icon="ChartPie">
      A model is a portfolio of target weights. The accounts that you put on it track it without forecasts, and are left
      alone while they are inside its drift bands.
      <template #actions>
        <BaseButton variant="primary" :icon="Plus" @click="emit('add')">New model</BaseButton>
        <BaseButton :icon="Upload" @click="emit('import')">Import a model…</BaseButton>
      </template>
    </EmptyState>
  </FollowedList>
</template>
