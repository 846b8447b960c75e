<script setup lang="ts">
import { Inbox } from '@lucide/vue';
import type { Component } from 'vue';

defineProps<{ title: string; icon?: Component; failed?: boolean }>();
</script>

<template>
  <div class="empty-state" :role="failed ? 'alert' : undefined">
    <div class="emblem" :class="{ failed }"><component :is="icon ?? Inbox" :size="22" aria-hidden="true" /></div>
    <h2>{{ title }}</h2>
    <div v-if="$slots.default" class="words muted"><slot /></div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  padding: var(--space-6) var(--space-5);
  text-align: center;
}

.emblem {
  display: grid;
  place-items: center;
  width: 48px;
  height: 48px;
  margin-bottom: var(--space-2);
  border-radius: 14px;
  background: var(--accent-soft);
  color: var(--accent);
}

.failed {
  background: var(--negative-soft);
  color: var(--negative);
}

h2 {
  font-size: 16px;
  letter-spacing: -0.012em;
}

h2,
.words {
  max-width: 480px;
  overflow-wrap: anywhere;
}

.actions {
  margin-top: var(--space-3);
}
</style>
