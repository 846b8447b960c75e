<script setup lang="ts" generic="Row">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed } from 'vue';
import type { Column, Sort } from './table.ts';
import TermTip from './TermTip.vue';

/** From about this many characters, a label may not fit its two lines. */
const LONG_LABEL = 24;

const { column, sort } = defineProps<{ column: Column<Row>; sort?: Sort }>();
const emit = defineEmits<{ sort: [sort: Sort] }>();

const direction = computed(() => (sort?.key !== column.key ? undefined : sort.descending ? 'descending' : 'ascending'));

/** Numbers start with the largest, and text with A. */
function turn(): void {
  emit('sort', { key: column.key, descending: direction.value ? !sort?.descending : column.format !== undefined });
}
</script>

<template>
  <div role="columnheader" :aria-sort="direction">
    <span v-if="column.actions" class="visually-hidden">{{ column.label }}</span>
    <button
      v-else
      type="button"
      :class="{ figures: column.format, sorted: direction }"
      :title="column.label.length > LONG_LABEL ? column.label : undefined"
      @click="turn"
    >
      <span class="two-lines">
        <TermTip :term="column.term" passive>{{ column.label }}</TermTip>
        <span v-if="column.unit" class="unit">{{ ` (${column.unit})` }}</span>
      </span>
      <component :is="direction === 'ascending' ? ArrowUp : ArrowDown" v-if="direction" :size="12" aria-hidden="true" />
    </button>
  </div>
</template>

<style scoped>
button {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 3px;
  min-width: 0;
  height: 100%;
  outline-offset: -2px;
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
  font-variant-numeric: normal;
  line-height: 15px;
  white-space: normal;
}

button:hover,
.sorted {
  color: var(--text);
}

.figures {
  flex-direction: row-reverse;
  text-align: right;
}

.unit {
  font-weight: 400;
}
</style>
