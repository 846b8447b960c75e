<script setup lang="ts">
import { computed, ref } from 'vue';
import { activeOf, type TagExposures } from '../../../app/analysis/exposures.ts';
import { exposureChart, largestOf } from '../../../app/charts/allocation.ts';
import { heightForRows } from '../../../app/charts/parts.ts';
import { ChartView, PanelCard, SegmentedControl, SelectField } from '../../kit/index.ts';
import { WEIGHT_KINDS } from './columns.ts';

const MOST_GROUPS = 16;

/** `exposures` is not empty. */
const { exposures } = defineProps<{ exposures: TagExposures[] }>();

const chosen = ref<string>();
const current = computed(() => exposures.find(({ tag }) => tag === chosen.value) ?? exposures[0]);
const hasBenchmark = computed(() => current.value.groups.some(({ benchmark }) => benchmark !== undefined));
const chosenKind = ref(WEIGHT_KINDS[0].value);
const kind = computed(() => (hasBenchmark.value ? chosenKind.value : 'Weight'));
const groups = computed(() => {
  const all = kind.value === 'Weight' ? current.value.groups : current.value.groups.map(activeOf);
  return largestOf(all, MOST_GROUPS, ({ after }) => after).sort((a, b) => b.after - a.after);
});
const tags = computed(() => exposures.map(({ tag }) => ({ value: tag, label: tag })));
</script>

<template>
  <PanelCard
    :title="`Exposure by ${current.tag}`"
    :subtitle="
      groups.length < current.groups.length ? `The ${groups.length} largest of ${current.groups.length}.` : undefined
    "
  >
    <template v-if="hasBenchmark || tags.length > 1" #actions>
      <SegmentedControl
        v-if="hasBenchmark"
        v-model="chosenKind"
        label="Weights of groups"
        hide-label
        :options="WEIGHT_KINDS"
      />
      <SelectField
        v-if="tags.length > 1"
        :model-value="current.tag"
        label="Tag"
        hide-label
        :options="tags"
        @update:model-value="chosen = $event"
      />
    </template>
    <ChartView
      :label="`Holdings against target by ${current.tag}`"
      :build="(theme) => exposureChart(groups, theme, 'rows', kind)"
      :height="heightForRows(groups.length, 24)"
      fill
    />
  </PanelCard>
</template>
