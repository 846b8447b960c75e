<script setup lang="ts">
import { ProgressBar } from '../../kit/index.ts';
import { useExporting } from './exporting.ts';

const exporting = useExporting();
</script>

<template>
  <ProgressBar v-if="exporting.progress" :progress="exporting.progress" cancellable @cancel="exporting.cancel()" />
</template>
