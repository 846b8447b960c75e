<script setup lang="ts">
import { computed } from 'vue';
import { clashAt, type Clash } from '../../../app/editing/relax.ts';
import { limitAt, PLAIN_LIMITS, type LimitPlace, type PlainLimit, type Terms } from '../../../app/editing/terms.ts';
import LimitField from './LimitField.vue';
import { PLAIN_FIELDS } from './plain-fields.ts';
import { spellPercent } from './spelling.ts';

const { terms } = defineProps<{ terms: Terms; clashes: Clash[] }>();
const emit = defineEmits<{ change: [label: string, place: LimitPlace, value: number | undefined] }>();

function describeCash(invested: number, most: boolean): string {
  const cash = Number((1 - invested).toFixed(10));
  if (cash === 0) return most ? 'No cash' : 'No borrowing';
  if (cash > 0) return `${most ? 'At most' : 'At least'} ${spellPercent(cash)} in cash`;
  return `${most ? 'Borrows at least' : 'May borrow'} ${spellPercent(-cash)}`;
}

const hints = computed((): Record<PlainLimit, string> => ({
  minWeight: (terms.minWeight ?? 0) < 0 ? 'Shorts are allowed' : 'Below 0 allows shorts',
  maxWeight: 'In any one asset',
  minInvested: describeCash(terms.invested?.min ?? 1, true),
  maxInvested: describeCash(terms.invested?.max ?? 1, false),
  maxTurnover: 'Half of buys plus sells',
}));
</script>

<template>
  <div class="plain-limits">
    <LimitField
      v-for="{ key, label, term, fallback, min } in PLAIN_FIELDS"
      :key
      :label
      :term
      :min
      :placeholder="fallback === undefined ? 'None' : String(100 * fallback)"
      :hint="hints[key]"
      :clash="clashAt(clashes, PLAIN_LIMITS[key])"
      :model-value="limitAt(terms, PLAIN_LIMITS[key])"
      @update:model-value="emit('change', `Change ${label.toLowerCase()}`, PLAIN_LIMITS[key], $event)"
    />
  </div>
</template>

<style scoped>
.plain-limits {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  gap: var(--space-3) var(--space-4);
}
</style>
