<script setup lang="ts">
import { computed, ref } from 'vue';
import { GLOSSARY } from '../../app/glossary.ts';
import { ModalDialog, SearchField, searchItems } from '../kit/index.ts';

defineEmits<{ close: [] }>();

const ENTRIES = Object.values(GLOSSARY).sort((a, b) => a.name.localeCompare(b.name, 'en'));

const query = ref('');
const entries = computed(() => {
  const named = searchItems(ENTRIES, query.value, ({ name }) => name);
  return [...new Set([...named, ...searchItems(ENTRIES, query.value, ({ meaning }) => meaning)])];
});
</script>

<template>
  <ModalDialog
    title="Glossary"
    description="Words with a dotted line under them explain themselves when you point at them."
    @close="$emit('close')"
  >
    <SearchField v-model="query" label="Search terms" />
    <div class="entries" tabindex="0" role="region" aria-label="Terms">
      <dl>
        <div v-for="entry in entries" :key="entry.name" class="entry">
          <dt>{{ entry.name }}</dt>
          <dd class="muted">{{ entry.meaning }}</dd>
        </div>
      </dl>
      <p v-if="entries.length === 0" class="muted">No term matches.</p>
    </div>
  </ModalDialog>
</template>

<style scoped>
.entries {
  height: min(440px, 100vh - 230px);
  overflow-y: auto;
}

.entry {
  display: grid;
  grid-template-columns: 160px 1fr;
  gap: var(--space-4);
  padding: var(--space-2) var(--space-2) var(--space-2) 0;
  border-top: 1px solid var(--border);
}

dt {
  font-weight: 550;
}
</style>
