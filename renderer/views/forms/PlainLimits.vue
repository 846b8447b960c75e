<script setup lang="ts">
import { clashAt, type Clash } from '../../../app/editing/relax.ts';
import type { Terms } from '../../../app/editing/terms.ts';
import { limitAt, type LimitField as Field, type LimitPlace } from '../../../app/terms/fields.ts';
import LimitField from './LimitField.vue';

defineProps<{ fields: Field[]; terms: Terms; clashes: Clash[] }>();
const emit = defineEmits<{ change: [label: string, place: LimitPlace, value: number | undefined] }>();
</script>

<template>
  <div class="plain-limits">
    <LimitField
      v-for="field in fields"
      :key="field.key"
      :label="field.label"
      :term="field.glossary"
      :min="field.min"
      :placeholder="field.fallback === undefined ? 'None' : String(100 * field.fallback)"
      :hint="field.hint(limitAt(terms, field))"
      :clash="clashAt(clashes, field)"
      :model-value="limitAt(terms, field)"
      @update:model-value="emit('change', `Change ${field.label.toLowerCase()}`, field, $event)"
    />
  </div>
</template>

<style scoped>
.plain-limits {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: var(--space-3) var(--space-4);
}
</style>
