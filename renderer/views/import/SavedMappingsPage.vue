<script setup lang="ts">
import { Download } from '@lucide/vue';
import type { SavedMapping } from '../../../app/import/datasets/options.ts';
import { ROLE_HEADINGS } from '../../../app/import/datasets/roles.ts';
import { listSome } from '../../../app/lists.ts';
import { BaseButton } from '../../kit/index.ts';
import { exportMapping } from './saved-mappings.ts';

defineProps<{ mappings: SavedMapping[] }>();
defineEmits<{ forget: [mapping: SavedMapping] }>();

function describe({ columns }: SavedMapping): string {
  const words = columns.flatMap(({ heading, role }) => {
    const name = heading ? `“${heading}”` : 'a column without a heading';
    if (!role) return heading ? [name] : [];
    return [role === 'ignore' ? `${name} not used` : `${name} as ${ROLE_HEADINGS[role]}`];
  });
  return listSome(words, 30);
}
</script>

<template>
  <section class="stack scrolling" aria-label="Saved mappings" tabindex="0">
    <h3>Saved mappings</h3>
    <p class="muted">
      {{ mappings.length > 0 ? 'Each is used for every file that has its headings.' : 'None is left.' }}
    </p>
    <ul v-if="mappings.length > 0" class="framed">
      <li v-for="(mapping, at) in mappings" :key="at" class="row">
        <div class="words">
          <h4>{{ mapping.name }}</h4>
          <p class="small muted">{{ describe(mapping) }}</p>
        </div>
        <BaseButton small :icon="Download" @click="exportMapping(mapping)">Save as a file…</BaseButton>
        <BaseButton small @click="$emit('forget', mapping)">Forget</BaseButton>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
}

li {
  padding: var(--space-2) var(--space-3);
}

li + li {
  border-top: 1px solid var(--border);
}

h4 {
  margin: 0;
  font-weight: 500;
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
