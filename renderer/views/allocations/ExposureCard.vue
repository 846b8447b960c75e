<script setup lang="ts">
import { computed, ref } from 'vue';
import type { TagExposures } from '../../../app/analysis/exposures.ts';
import { exposureChart, largestOf } from '../../../app/charts/allocation.ts';
import { heightForRows } from '../../../app/charts/parts.ts';
import { ChartView, PanelCard, SelectField } from '../../kit/index.ts';

const MOST_GROUPS = 16;

/** `exposures` is not empty. */
const { exposures } = defineProps<{ exposures: TagExposures[] }>();

const chosen = ref<string>();
const current = computed(() => exposures.find(({ tag }) => tag === chosen.value) ?? exposures[0]);
const groups = computed(() => largestOf(current.value.groups, MOST_GROUPS, ({ after }) => after));
const tags = computed(() => exposures.map(({ tag }) => ({ value: tag, label: tag })));
</script>

<template>
  <PanelCard
    :title="`Exposure by ${current.tag}`"
    :subtitle="
      groups.length < current.groups.length ? `The ${groups.length} largest of ${current.groups.length}.` : undefined
    "
  >
    <template v-if="tags.length > 1" #actions>
      <SelectField
        :model-value="current.tag"
        label="Tag"
        hide-label
        :options="tags"
        @update:model-value="chosen = $event"
      />
    </template>
    <ChartView
      :label="`Holdings against target by ${current.tag}`"
      :build="(theme) => exposureChart(groups, theme, 'rows')"
      :height="heightForRows(groups.length, 24)"
      fill
    />
  </PanelCard>
</template>
