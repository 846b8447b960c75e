<script setup lang="ts">
import type { RunSummary } from '../../app/run/run.ts';
import StatusBadge from '../kit/StatusBadge.vue';
import { runStatus } from './run-words.ts';

defineProps<{ run: RunSummary }>();
</script>

<template>
  <StatusBadge :tone="runStatus(run).tone">{{ runStatus(run).label }}</StatusBadge>
</template>
