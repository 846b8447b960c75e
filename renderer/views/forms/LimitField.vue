<script setup lang="ts">
import type { Clash } from '../../../app/editing/relax.ts';
import type { Term } from '../../../app/glossary.ts';
import { BaseButton, NumberField } from '../../kit/index.ts';

defineProps<{
  label: string;
  clash?: Clash;
  hint?: string;
  term?: Term;
  placeholder?: string;
  hideLabel?: boolean;
  min?: number;
}>();
const value = defineModel<number>();
</script>

<template>
  <div class="limit-field">
    <NumberField
      v-model="value"
      unit="percent"
      optional
      :label
      :hint
      :term
      :placeholder
      :hide-label
      :min
      :error="clash && 'Conflicts with other limits.'"
    />
    <BaseButton v-if="clash?.fix" class="fix" small @click="value = clash.fix.value"
      >Relax to {{ clash.fix.text }}</BaseButton
    >
  </div>
</template>

<style scoped>
.limit-field {
  min-width: 0;
}

.fix {
  margin-top: var(--space-1);
}
</style>
