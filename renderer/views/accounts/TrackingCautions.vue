<script setup lang="ts">
import type { Account } from '../../../app/scenario/scenario.ts';
import { trackingCautions } from '../../../app/scenario/tracking-cautions.ts';
import { CalloutBox } from '../../kit/index.ts';

defineProps<{ accounts: readonly Account[] }>();
</script>

<template>
  <CalloutBox v-for="caution in trackingCautions(accounts)" :key="caution" tone="warning">{{ caution }}</CalloutBox>
</template>
