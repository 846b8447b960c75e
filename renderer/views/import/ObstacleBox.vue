<script setup lang="ts">
import { ref } from 'vue';
import { formatCount } from '../../../app/format.ts';
import type { ReadingOptions } from '../../../app/import/datasets/options.ts';
import type { Obstacle } from '../../../app/import/preview.ts';
import { BaseButton, CalloutBox, CheckField, TextField } from '../../kit/index.ts';

/** `alike` counts the other tables that ask the same. */
const { obstacle, alike = 0 } = defineProps<{ obstacle: Obstacle; alike?: number }>();
const emit = defineEmits<{ answer: [options: ReadingOptions, forAll: boolean] }>();
const forAll = ref(true);

function answer(value: string): void {
  const option = obstacle.question?.option;
  if (option && value) emit('answer', { [option]: option === 'table' ? [value] : value }, forAll.value);
}
</script>

<template>
  <CalloutBox :tone="obstacle.question && obstacle.question.option !== 'badCells' ? 'info' : 'danger'">
    <p>{{ obstacle.message }}</p>
    <div v-if="obstacle.question" class="row answers">
      <BaseButton v-for="{ value, label } in obstacle.question.choices" :key="value" small @click="answer(value)">
        {{ label }}
      </BaseButton>
      <TextField v-if="obstacle.question.choices.length === 0" label="Ticker" @update:model-value="answer" />
      <CheckField v-if="alike > 0" v-model="forAll" :label="`Also for ${formatCount(alike, 'other table')}`" />
    </div>
  </CalloutBox>
</template>

<style scoped>
.answers {
  flex-wrap: wrap;
  margin-top: var(--space-2);
}
</style>
