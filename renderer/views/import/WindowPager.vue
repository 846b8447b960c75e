<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { formatNumber } from '../../../app/format.ts';
import { BaseButton } from '../../kit/index.ts';

/** Steps through `count` rows or columns, `size` at a time. `from` counts from 1. */
defineProps<{ noun: string; from: number; size: number; count: number }>();
defineEmits<{ move: [from: number] }>();
</script>

<template>
  <div v-if="count > size" class="row small muted pager">
    <BaseButton
      small
      variant="ghost"
      :icon="ChevronLeft"
      :label="`Earlier ${noun}`"
      :disabled="from === 1"
      @click="$emit('move', Math.max(1, from - size))"
    />
    {{ formatNumber(from) }}–{{ formatNumber(Math.min(from + size - 1, count)) }} of {{ formatNumber(count) }}
    {{ noun }}
    <BaseButton
      small
      variant="ghost"
      :icon="ChevronRight"
      :label="`Later ${noun}`"
      :disabled="from + size > count"
      @click="$emit('move', from + size)"
    />
  </div>
</template>

<style scoped>
.pager {
  flex: none;
}
</style>
