<script setup lang="ts">
defineProps<{ colour: string }>();
</script>

<template>
  <span class="swatch" :style="{ background: colour }" />
</template>

<style scoped>
.swatch {
  display: inline-block;
  flex: none;
  width: 9px;
  height: 9px;
  margin-right: 6px;
  border-radius: 2px;
}
</style>
