<script setup lang="ts">
import { sideOf } from '../../../app/trading/positions.ts';
import { StatusBadge } from '../../kit/index.ts';

defineProps<{ trade: { value: number } }>();
</script>

<template>
  <StatusBadge :tone="trade.value > 0 ? 'accent' : 'danger'">{{ sideOf(trade) }}</StatusBadge>
</template>
