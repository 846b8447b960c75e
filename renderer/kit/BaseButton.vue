<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import type { Component } from 'vue';

const { variant = 'secondary', type = 'button' } = defineProps<{
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  type?: 'button' | 'submit';
  small?: boolean;
  icon?: Component;
  busy?: boolean;
  disabled?: boolean;
  /** The name of a button that shows only its icon. */
  label?: string;
}>();
</script>

<template>
  <button
    :type
    class="button"
    :class="[variant, { compact: small, square: !$slots.default }]"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
  >
    <LoaderCircle v-if="busy" class="spinning" :size="15" aria-hidden="true" />
    <component :is="icon" v-else-if="icon" :size="15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 var(--space-3);
  border: 1px solid transparent;
  border-radius: var(--radius);
  font-weight: 500;
  white-space: nowrap;
}

.compact {
  --control-height: 26px;
  padding: 0 var(--space-2);
  font-size: 12px;
}

.square {
  width: var(--control-height);
  padding: 0;
}

.primary {
  background: var(--accent);
  color: var(--on-accent);
}

.secondary,
.danger {
  border-color: var(--border-strong);
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow);
}

.danger {
  color: var(--negative);
}

.ghost {
  color: var(--muted);
}

.primary:enabled:hover {
  background: var(--accent-hover);
}

:is(.secondary, .ghost):enabled:hover {
  background: var(--hover);
  color: var(--text);
}

.danger:enabled:hover {
  background: var(--negative-soft);
}

.button:disabled {
  opacity: 0.5;
}
</style>
