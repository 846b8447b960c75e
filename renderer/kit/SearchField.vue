<script setup lang="ts">
import { Search } from '@lucide/vue';

defineProps<{ label: string; placeholder?: string }>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <div class="control search">
    <Search class="muted" :size="14" aria-hidden="true" />
    <input v-model="text" type="search" autocomplete="off" :aria-label="label" :placeholder="placeholder ?? label" />
  </div>
</template>

<style scoped>
.search {
  width: 220px;
}
</style>
