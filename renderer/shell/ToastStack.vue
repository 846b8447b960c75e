<script setup lang="ts">
import { toasts } from '../composables/toasts.ts';
import ToastItem from './ToastItem.vue';
</script>

<template>
  <section class="toasts" aria-label="Notifications" aria-live="polite">
    <ToastItem v-for="toast in toasts" :key="toast.id" :toast />
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: var(--layer-toast);
  bottom: var(--space-4);
  left: 50%;
  display: grid;
  justify-items: center;
  gap: var(--space-2);
  width: 560px;
  pointer-events: none;
  translate: -50%;
}
</style>
