<script setup lang="ts">
import { CircleAlert, CircleCheck, CircleQuestionMark, File, TriangleAlert, X } from '@lucide/vue';
import { computed } from 'vue';
import { listSome } from '../../../app/lists.ts';
import { KIND_LABELS } from '../../../app/import/datasets/options.ts';
import { BaseButton } from '../../kit/index.ts';
import { obstacleOf, type Entry } from './files.ts';

const { entry } = defineProps<{ entry: Entry; current: boolean }>();
defineEmits<{ show: []; remove: [] }>();

const status = computed(() => {
  const { preview } = entry;
  const obstacle = obstacleOf(entry);
  if (!preview) return { icon: File, tone: 'muted', words: 'Not read yet' };
  if (obstacle?.question && obstacle.question.option !== 'badCells')
    return { icon: CircleQuestionMark, tone: 'asking', words: 'Needs an answer' };
  if (obstacle) return { icon: CircleAlert, tone: 'negative', words: 'Cannot be read' };
  const contents = preview.tables.flatMap((table) => table.contents);
  const kinds = [...new Set(contents.map(({ kind }) => KIND_LABELS[kind]))];
  const words =
    contents.length === 1
      ? `${kinds[0]}: ${contents[0].summary}`
      : `${contents.length} tables: ${listSome(kinds).toLowerCase()}`;
  const warned = [preview, ...preview.tables].some(({ warnings }) => warnings.length > 0);
  return warned ? { icon: TriangleAlert, tone: 'warned', words } : { icon: CircleCheck, tone: 'positive', words };
});

/** A span of dates stays on one line. */
const lines = computed(() => status.value.words.split(/, (?=\d{4}-)/));
</script>

<template>
  <li class="item" :class="{ current }">
    <button type="button" class="show" :aria-current="current" @click="$emit('show')">
      <component :is="status.icon" :class="status.tone" :size="15" aria-hidden="true" />
      <span class="truncate name" :title="entry.file.name">{{ entry.file.name }}</span>
      <span v-for="line in lines" :key="line" class="small muted words">{{ line }}</span>
    </button>
    <BaseButton
      class="remove"
      small
      variant="ghost"
      :icon="X"
      :label="`Remove ${entry.file.name}`"
      @click="$emit('remove')"
    />
  </li>
</template>

<style scoped>
.item {
  display: flex;
  align-items: start;
  border-radius: var(--radius);
}

.item:hover {
  background: var(--sunken);
}

.item.current {
  background: var(--accent-soft);
}

.show {
  display: grid;
  flex: 1;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 var(--space-2);
  min-width: 0;
  padding: 7px 0 7px var(--space-2);
  border: 0;
  background: none;
  outline-offset: -2px;
  text-align: left;
  cursor: pointer;
}

.name {
  font-weight: 500;
}

.words {
  grid-column: 2;
  overflow-wrap: anywhere;
}

.remove {
  margin: var(--space-1);
}

.asking {
  color: var(--accent);
}

.warned {
  color: var(--warning);
}
</style>
