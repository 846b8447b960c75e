<script setup lang="ts">
import FigureRow from './FigureRow.vue';
import type { Figure } from './types.ts';

defineProps<{
  /** The view's answer, in a sentence. */
  headline: string;
  detail?: string;
  figures?: readonly Figure[];
  /** Takes the window's height, for a card that fills what is left of it. */
  fill?: boolean;
}>();
</script>

<template>
  <div class="view-frame" :class="{ fill }">
    <div class="opening">
      <div class="words">
        <p class="headline" data-headline>{{ headline }}</p>
        <p v-if="detail || $slots.detail" class="muted">
          <slot name="detail">{{ detail }}</slot>
        </p>
      </div>
      <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
    </div>
    <FigureRow v-if="figures?.length" :figures />
    <slot />
  </div>
</template>

<style scoped>
.view-frame {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: var(--space-4);
  min-width: 0;
}

.fill {
  flex: 1 0 auto;
}

.opening {
  display: flex;
  align-items: start;
  gap: var(--space-5);
}

.words {
  display: grid;
  flex: 1;
  gap: 2px;
  overflow-wrap: anywhere;
}

.headline {
  font-size: 19px;
  font-weight: 600;
  letter-spacing: -0.018em;
  line-height: 1.35;
  text-wrap: balance;
}

.actions {
  flex: none;
}
</style>
