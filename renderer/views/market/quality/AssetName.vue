<script setup lang="ts">
import { computed } from 'vue';
import { StatusBadge } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';

const { id } = defineProps<{ id: string }>();

const store = useScenarioStore();
const isOut = computed(() => !store.scenario.market.assets.some((asset) => asset.id === id));
</script>

<template>
  <span class="truncate" :title="id">{{ id }}</span>
  <StatusBadge v-if="isOut" title="In the files, but not in the market">Out</StatusBadge>
</template>
