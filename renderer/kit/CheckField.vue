<script setup lang="ts">
import { useId } from 'vue';
import TermTip from './TermTip.vue';
import type { FieldProps } from './types.ts';

defineProps<FieldProps & { /** Drawn and announced as a switch. */ toggle?: boolean }>();
const checked = defineModel<boolean>();
const id = useId();
</script>

<template>
  <div class="check">
    <input
      :id
      v-model="checked"
      type="checkbox"
      :role="toggle ? 'switch' : undefined"
      :disabled
      :aria-describedby="error || hint ? `${id}-note` : undefined"
    />
    <label :for="id" :class="{ 'visually-hidden': hideLabel, muted: disabled }">
      <TermTip :term passive>{{ label }}</TermTip>
    </label>
    <p v-if="error || hint" :id="`${id}-note`" class="small" :class="error ? 'negative' : 'muted'">
      {{ error ?? hint }}
    </p>
  </div>
</template>

<style scoped>
.check {
  position: relative;
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 var(--space-2);
}

p {
  grid-column: 2;
}

input {
  margin: 0;
  cursor: pointer;
}

[role='switch'] {
  width: 30px;
  height: 18px;
  padding: 2px;
  border-radius: 9px;
  background: var(--outline);
  appearance: none;
}

[role='switch']::before {
  display: block;
  width: 14px;
  height: 14px;
  border-radius: 50%;
  background: white;
  content: '';
  transition: translate 0.12s;
}

[role='switch']:checked {
  background: var(--accent);
}

[role='switch']:checked::before {
  translate: 12px;
}
</style>
