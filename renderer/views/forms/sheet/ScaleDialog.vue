<script setup lang="ts">
import { computed } from 'vue';
import { BaseButton, ModalDialog } from '../../../kit/index.ts';
import { parseNumber, spellNumber } from '../../../kit/number-text.ts';
import type { ScaleQuestion } from './transfers.ts';

const { question } = defineProps<{ question: ScaleQuestion }>();

const asFraction = computed(() => spellNumber(parseNumber(question.example, 'number'), 'percent'));
</script>

<template>
  <ModalDialog
    title="Percent or fractions?"
    :description="`The figures pasted under ${question.column} have no percent sign. What does ${question.example} mean?`"
    size="small"
    @close="question.answer()"
  >
    <div class="row">
      <BaseButton @click="question.answer('fraction')">It means {{ asFraction }}%</BaseButton>
      <BaseButton @click="question.answer('percent')">It means {{ question.example }}%</BaseButton>
    </div>
  </ModalDialog>
</template>
