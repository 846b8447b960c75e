<script setup lang="ts">
import { provide, useId, useTemplateRef } from 'vue';
import type { Term } from '../../app/glossary.ts';
import { CARD_TOOLS } from './card-tools.ts';
import TermTip from './TermTip.vue';

defineProps<{
  title?: string;
  subtitle?: string;
  term?: Term;
  /** No padding, for a table. */
  flush?: boolean;
  /** Takes the height that is left in a filling view. */
  fill?: boolean;
}>();

const id = useId();
provide(CARD_TOOLS, useTemplateRef('tools'));
</script>

<template>
  <section class="card" :class="{ fill }" :aria-labelledby="title && id">
    <div v-if="title || $slots.actions" class="heading">
      <div class="titles">
        <h2 v-if="title" :id>
          <TermTip :term>{{ title }}</TermTip>
        </h2>
        <p v-if="subtitle" class="small muted">{{ subtitle }}</p>
      </div>
      <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
      <div ref="tools" class="tools" />
    </div>
    <div class="content" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow);
}

.fill {
  flex: 1 0 auto;
}

.heading {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4) var(--space-1);
}

.titles {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

h2 {
  font-size: 14px;
  letter-spacing: -0.006em;
}

.actions {
  flex: none;
}

.actions :deep(select) {
  max-width: 180px;
}

.tools {
  display: flex;
  margin-right: -6px;
}

.tools:empty {
  display: none;
}

.content {
  --table-inset: 0;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-3);
  padding: var(--space-4);
}

.heading + .content:not(.flush) {
  padding-top: var(--space-2);
}

.flush {
  --table-inset: var(--space-4);
  gap: 0;
  padding: 0;
  overflow: clip;
  border-radius: inherit;
}

.heading + .flush {
  border-top-left-radius: 0;
  border-top-right-radius: 0;
}
</style>
