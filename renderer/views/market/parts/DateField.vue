<script setup lang="ts">
import { z } from 'zod';
import { useDraft } from '../../../kit/draft.ts';
import FieldFrame from '../../../kit/FieldFrame.vue';
import type { FieldProps } from '../../../kit/types.ts';

// A browser's own date control orders day and month by the system's locale; every other date here is YYYY-MM-DD.
const props = defineProps<FieldProps & { modelValue?: string; placeholder?: string }>();
const emit = defineEmits<{ 'update:modelValue': [date: string | undefined] }>();

const isDate = (typed: string): boolean => z.iso.date().safeParse(typed.trim()).success;
const { text, fault, commit, onKeydown } = useDraft(
  () => props.modelValue ?? '',
  (typed) => (typed.trim() === '' || isDate(typed) ? undefined : 'Enter a date, such as 2024-12-31.'),
  (typed) => emit('update:modelValue', typed.trim() || undefined),
);
</script>

<template>
  <FieldFrame v-slot="{ control }" :field="props" :fault>
    <input
      v-model="text"
      v-bind="control"
      class="control"
      autocomplete="off"
      :placeholder="placeholder ?? 'YYYY-MM-DD'"
      @blur="commit"
      @keydown="onKeydown"
    />
  </FieldFrame>
</template>
