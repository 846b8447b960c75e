<script setup lang="ts">
import { computed, useId } from 'vue';
import TermTip from './TermTip.vue';
import type { FieldProps } from './types.ts';

const { field, fault } = defineProps<{
  field: FieldProps;
  /** The control's own complaint about what was typed, which comes before the caller's `error`. */
  fault?: string;
}>();

const id = useId();
const error = computed(() => fault ?? field.error);
const control = computed(() => ({
  id,
  disabled: field.disabled,
  'aria-invalid': error.value ? true : undefined,
  'aria-describedby': error.value || field.hint ? `${id}-note` : undefined,
}));
</script>

<template>
  <div class="field">
    <label :for="id" :class="field.hideLabel ? 'visually-hidden' : 'label'">
      <TermTip :term="field.term" passive>{{ field.label }}</TermTip>
    </label>
    <slot :control />
    <p v-if="error" :id="`${id}-note`" class="small negative" role="alert">{{ error }}</p>
    <p v-else-if="field.hint" :id="`${id}-note`" class="small muted">{{ field.hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}

.label {
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
}
</style>
