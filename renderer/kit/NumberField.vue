<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from './draft.ts';
import FieldFrame from './FieldFrame.vue';
import { numberFault, parseNumber, spellNumber, UNIT_SIGNS, type NumberUnit } from './number-text.ts';
import type { FieldProps } from './types.ts';

interface Props extends FieldProps {
  /** In the model's units, as `min` and `max` are: 0.05 is shown as 5%. */
  modelValue?: number;
  unit?: NumberUnit;
  currency?: string;
  /** A unit that is only shown, such as "years". */
  suffix?: string;
  min?: number;
  max?: number;
  positive?: boolean;
  /** An empty field gives undefined. */
  optional?: boolean;
  placeholder?: string;
}

const props = withDefaults(defineProps<Props>(), { unit: 'number' });
const emit = defineEmits<{ 'update:modelValue': [value: number | undefined] }>();

const sign = computed(() => props.suffix ?? (props.unit === 'money' ? props.currency : UNIT_SIGNS[props.unit]));
const { text, fault, committed, commit, onKeydown } = useDraft(
  () => spellNumber(props.modelValue, props.unit),
  (typed) => numberFault(typed, props),
  (typed) => {
    const value = parseNumber(typed, props.unit);
    if (value !== props.modelValue) emit('update:modelValue', value);
  },
);
/** A placeholder such as "None" takes no unit. */
const showsWords = computed(() => text.value === '' && /^\D+$/.test(props.placeholder ?? ''));
</script>

<template>
  <FieldFrame v-slot="{ control }" :field="props" :fault>
    <div class="control">
      <input
        v-model="text"
        v-bind="control"
        class="numeric"
        inputmode="decimal"
        autocomplete="off"
        :placeholder
        :data-committed="committed"
        @blur="commit"
        @keydown="onKeydown"
      />
      <span v-if="sign && !showsWords" class="muted small">{{ sign }}</span>
    </div>
  </FieldFrame>
</template>
