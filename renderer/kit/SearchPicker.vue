<script setup lang="ts" generic="Value extends string | number">
import { ChevronsUpDown } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import FieldFrame from './FieldFrame.vue';
import PickerList from './PickerList.vue';
import type { Choice, FieldProps } from './types.ts';

const props = defineProps<
  FieldProps & {
    modelValue?: Value;
    options: readonly Choice<Value>[];
    placeholder?: string;
    /** Gives a long choice two lines. */ roomy?: boolean;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>();

const open = ref(false);
const chosen = computed(() => props.options.find((option) => option.value === props.modelValue));

function choose(value: Value): void {
  open.value = false;
  emit('update:modelValue', value);
}
</script>

<template>
  <FieldFrame v-slot="{ control }" :field="props">
    <PopoverRoot v-model:open="open">
      <PopoverTrigger as-child>
        <button
          v-bind="control"
          type="button"
          class="control"
          :class="{ roomy }"
          :title="chosen?.label"
          role="combobox"
          @keydown.down.prevent="open = true"
        >
          <span class="shown" :class="[roomy ? 'two-lines' : 'truncate', { muted: !chosen }]">{{
            chosen?.label ?? placeholder ?? 'Choose…'
          }}</span>
          <ChevronsUpDown class="muted" :size="14" aria-hidden="true" />
        </button>
      </PopoverTrigger>
      <PopoverPortal>
        <PopoverContent class="popup" align="start" :side-offset="4" :collision-padding="8" :aria-label="label">
          <PickerList :label :options :chosen="modelValue" @choose="choose" />
        </PopoverContent>
      </PopoverPortal>
    </PopoverRoot>
  </FieldFrame>
</template>

<style scoped>
.shown {
  flex: 1;
}

.roomy {
  height: 44px;
  font-weight: 550;
  line-height: 1.25;
}
</style>
