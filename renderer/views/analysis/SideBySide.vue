<script setup lang="ts">
import type { Term } from '../../../app/glossary.ts';
import { PanelCard, TermTip } from '../../kit/index.ts';
import type { Line } from './side-by-side.ts';

defineProps<{
  subtitle: string;
  headings: { name: string; term?: Term; warning?: string }[];
  lines: Line[];
  /** The column that the view is about. */
  marked: number;
}>();
</script>

<template>
  <PanelCard title="Side by side" :subtitle flush>
    <table class="plain-table" aria-label="Side by side">
      <thead>
        <tr>
          <td />
          <th v-for="{ name, term, warning } in headings" :key="name" class="numeric" scope="col">
            <TermTip :term>{{ name }}</TermTip>
            <div v-if="warning" class="negative">{{ warning }}</div>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ label, term, explanation, cells }, row) in lines" :key="row">
          <th scope="row">
            <TermTip :term :explanation>{{ label }}</TermTip>
          </th>
          <td v-for="(cell, column) in cells" :key="column" class="numeric" :class="{ marked: column === marked }">
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
table {
  flex: 1;
}

.plain-table .marked {
  background: var(--accent-soft);
  font-weight: 600;
}
</style>
