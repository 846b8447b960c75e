<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue';
import FieldFrame from './FieldFrame.vue';
import type { Choice, FieldProps } from './types.ts';

const props = defineProps<FieldProps & { options: readonly Choice<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <FieldFrame v-slot="{ control }" :field="props">
    <div class="segments" role="radiogroup" :aria-label="label" :aria-describedby="control['aria-describedby']">
      <label v-for="option in options" :key="option.value" :title="option.note">
        <input v-model="chosen" type="radio" :name :value="option.value" :disabled="disabled || option.disabled" />
        {{ option.label }}
      </label>
    </div>
  </FieldFrame>
</template>

<style scoped>
.segments {
  display: inline-flex;
  align-self: start;
  height: var(--control-height);
  padding: 2px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--sunken);
}

.segments label {
  position: relative;
  display: flex;
  align-items: center;
  padding: 0 10px;
  border-radius: var(--space-1);
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}

.segments label:has(:checked) {
  background: var(--raised);
  color: var(--text);
  box-shadow: 0 0 0 1px var(--border-strong);
}

.segments label:has(:disabled) {
  opacity: 0.5;
}
</style>
