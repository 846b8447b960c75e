<script setup lang="ts">
import MathText from './MathText.vue';
import TermTip from './TermTip.vue';
import type { Figure } from './types.ts';

defineProps<{ figures: readonly Figure[] }>();
</script>

<template>
  <dl class="figure-row">
    <div v-for="figure in figures" :key="figure.label" class="figure" :data-figure="figure.label">
      <dt class="small muted">
        <TermTip :term="figure.term"><MathText :text="figure.label" /></TermTip>
      </dt>
      <dd class="value truncate" :class="figure.tone" :title="figure.value">{{ figure.value }}</dd>
      <dd v-if="figure.note" class="small muted">{{ figure.note }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.figure-row {
  display: grid;
  flex: none;
  grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow);
}

.figure {
  min-width: 0;
  padding: 10px var(--space-4);
  box-shadow:
    -1px 0 0 var(--border),
    0 -1px 0 var(--border);
}

.value {
  font-size: 20px;
  font-weight: 600;
  letter-spacing: -0.02em;
}
</style>
