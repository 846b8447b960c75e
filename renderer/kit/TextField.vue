<script setup lang="ts">
import { useDraft } from './draft.ts';
import FieldFrame from './FieldFrame.vue';
import type { FieldProps } from './types.ts';

interface Props extends FieldProps {
  modelValue?: string;
  placeholder?: string;
  multiline?: boolean;
  rows?: number;
  /** Reports every keystroke, not only Enter and blur. */
  live?: boolean;
  required?: boolean;
}

const props = defineProps<Props>();
const emit = defineEmits<{ 'update:modelValue': [value: string] }>();

const { text, fault, committed, commit, onKeydown } = useDraft(
  () => props.modelValue ?? '',
  (typed) => (props.required && typed.trim() === '' ? 'This cannot be empty.' : undefined),
  (typed) => emit('update:modelValue', props.live ? typed : typed.trim()),
);
const listeners = { blur: commit, keydown: onKeydown, input: () => props.live && commit() };
</script>

<template>
  <FieldFrame v-slot="{ control }" :field="props" :fault>
    <textarea
      v-if="multiline"
      v-model="text"
      v-bind="control"
      class="control"
      :rows="rows ?? 3"
      :placeholder
      :data-committed="committed && !live"
      v-on="listeners"
    />
    <input
      v-else
      v-model="text"
      v-bind="control"
      class="control"
      autocomplete="off"
      :placeholder
      :data-committed="committed && !live"
      v-on="listeners"
    />
  </FieldFrame>
</template>

<style scoped>
textarea.control {
  padding-block: 6px;
  resize: vertical;
}
</style>
