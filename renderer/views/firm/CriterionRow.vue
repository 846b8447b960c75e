<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { patched } from '../../../app/editing/records.ts';
import { CRITERIA, describeCriterion } from '../../../app/editing/selection.ts';
import { formatNumber } from '../../../app/format.ts';
import type { Criterion } from '../../../app/scenario/scenario.ts';
import { BaseButton, NumberField, SelectField, type Choice } from '../../kit/index.ts';

const { criterion, scores } = defineProps<{ criterion: Criterion; scores: string[] }>();
const emit = defineEmits<{ change: [criterion: Criterion]; replace: []; remove: [] }>();

const label = computed(() => CRITERIA[criterion.criterion].label);
const scored = computed(() =>
  criterion.criterion === 'score' || criterion.criterion === 'game' ? criterion : undefined,
);
const options = computed((): Choice<string | undefined>[] => {
  const none = criterion.criterion === 'game' ? [undefined] : [];
  return [...new Set([...none, ...scores, scored.value?.score])].map((value) => ({
    value,
    label: value ?? 'No score',
  }));
});
const isUnknown = computed(() => scored.value?.score !== undefined && !scores.includes(scored.value.score));
</script>

<template>
  <div class="criterion" role="group" :aria-label="label">
    <div>
      <strong>{{ label }}</strong>
      <p class="small muted">
        Prefers {{ describeCriterion(criterion) }}.
        <template v-if="criterion.criterion === 'score'">A negative weight turns it round.</template>
        <template v-if="criterion.criterion === 'custom'"
          >It acts on {{ formatNumber(criterion.vector.length) }} weights.</template
        >
      </p>
    </div>
    <SelectField
      v-if="scored"
      label="Score"
      hide-label
      :options
      :error="isUnknown ? 'No asset has this score.' : undefined"
      :model-value="scored.score"
      @update:model-value="emit('change', patched(scored, { score: $event }))"
    />
    <BaseButton v-else-if="criterion.criterion === 'custom'" @click="emit('replace')">Paste a new matrix…</BaseButton>
    <span v-else />
    <NumberField
      label="Weight"
      hide-label
      suffix="weight"
      :min="criterion.criterion === 'score' ? undefined : 0"
      :model-value="criterion.weight ?? 1"
      @update:model-value="emit('change', patched(criterion, { weight: $event }))"
    />
    <BaseButton variant="ghost" :label="`Remove ${label}`" :icon="Trash2" @click="emit('remove')" />
  </div>
</template>

<style scoped>
.criterion {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 170px 130px auto;
  align-items: center;
  gap: var(--space-4);
  padding-block: var(--space-2);
  border-top: 1px solid var(--border);
}

.criterion:last-child {
  padding-bottom: 0;
}
</style>
