<script setup lang="ts">
import { describeSize, type SampleSize } from '../../../../app/market/returns/few-returns.ts';
import { BaseButton, ModalDialog } from '../../../kit/index.ts';

defineProps<{ size: SampleSize }>();
defineEmits<{ agree: []; close: [] }>();
</script>

<template>
  <ModalDialog :title="`Estimate from only ${describeSize(size)}?`" @close="$emit('close')">
    <p>
      Figures from so short a window are mostly chance: one bad week becomes a loss of several hundred percent a year.
      Widen the window before you trade on them.
    </p>
    <template #footer>
      <BaseButton @click="$emit('agree')">Estimate anyway</BaseButton>
      <BaseButton variant="primary" @click="$emit('close')">Keep the market as it is</BaseButton>
    </template>
  </ModalDialog>
</template>
