<script setup lang="ts">
import { computed } from 'vue';
import type { HistorySummary } from '../../../../app/api/market.ts';
import { formatCount, formatNumber } from '../../../../app/format.ts';
import { defaultFreezeAfter } from '../../../../app/market/quality/halts.ts';
import { BaseButton, PanelCard, SelectField } from '../../../kit/index.ts';
import DateField from '../parts/DateField.vue';
import { yearsBefore } from './choices.ts';
import { useEstimateDraft } from './draft.ts';
import OptionField from './OptionField.vue';

const { history } = defineProps<{ history: HistorySummary; errorAt: (option: string) => string | undefined }>();

const draft = useEstimateDraft();
const CUSTOM = 'custom';

/** Each preset's value is its first date. */
const presets = computed(() => {
  const spans = [1, 2, 3, 5, 10].map((years) => ({
    value: yearsBefore(history.last, years),
    label: years === 1 ? 'Last year' : `Last ${years} years`,
  }));
  return [{ value: '', label: 'All dates' }, ...spans.filter(({ value }) => value > history.first)];
});
const preset = computed({
  get: () => {
    const { from = '', to } = draft.options;
    return to === undefined && presets.value.some(({ value }) => value === from) ? from : CUSTOM;
  },
  set: (from) => draft.change({ from: from || undefined, to: undefined }),
});
const excluded = computed(() => draft.options.excludedAssets?.length ?? 0);
const subtitle = computed(
  () => `The files have ${history.frequency} ${history.kind} of ${formatCount(history.ids.length, 'asset')}.`,
);
</script>

<template>
  <PanelCard title="Window and assets" :subtitle>
    <template v-if="excluded" #actions>
      <BaseButton variant="ghost" small @click="draft.change({ excludedAssets: undefined })">
        Bring back {{ formatNumber(excluded) }} excluded
      </BaseButton>
    </template>
    <div class="form-grid">
      <SelectField
        v-model="preset"
        label="Window"
        :options="preset === CUSTOM ? [...presets, { value: CUSTOM, label: 'Chosen dates' }] : presets"
      />
      <OptionField
        option="mostTraded"
        label="Keep the most traded"
        unit="integer"
        :suffix="history.hasVolumes ? 'assets' : undefined"
        positive
        :placeholder="history.hasVolumes ? 'All' : 'Needs volumes'"
        :disabled="!history.hasVolumes"
        :error="errorAt('mostTraded')"
      />
      <DateField
        v-for="side in ['from', 'to'] as const"
        :key="side"
        :label="side === 'from' ? 'From' : 'To'"
        :model-value="draft.options[side]"
        :placeholder="side === 'from' ? history.first : history.last"
        :error="errorAt(side)"
        @update:model-value="draft.change({ [side]: $event })"
      />
      <OptionField
        option="freezeAfter"
        label="Freeze if not traded for"
        unit="integer"
        :suffix="history.frequency === 'daily' ? 'days' : 'periods'"
        positive
        :placeholder="String(defaultFreezeAfter(history.frequency))"
      />
    </div>
  </PanelCard>
</template>
