<script setup lang="ts" generic="Value extends string | number | undefined">
import { ChevronDown } from '@lucide/vue';
import FieldFrame from './FieldFrame.vue';
import type { Choice, FieldProps } from './types.ts';

const props = defineProps<FieldProps & { options: readonly Choice<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <FieldFrame v-slot="{ control }" :field="props">
    <div class="select">
      <select v-model="chosen" v-bind="control" class="control truncate">
        <option v-for="option in options" :key="String(option.value)" :value="option.value" :disabled="option.disabled">
          {{ option.label }}
        </option>
      </select>
      <ChevronDown class="muted" :size="14" aria-hidden="true" />
    </div>
  </FieldFrame>
</template>

<style scoped>
.select {
  position: relative;
}

select.control {
  padding-right: 28px;
  appearance: none;
}

.select > svg {
  position: absolute;
  top: 8px;
  right: 8px;
  pointer-events: none;
}
</style>
