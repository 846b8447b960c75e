<script setup lang="ts">
import { ArrowDown, ArrowUp, Plus, X } from '@lucide/vue';
import { nextTick, useTemplateRef } from 'vue';
import { keysOf } from '../../../app/collections.ts';
import { LAYOUT_FIELDS, type LayoutColumn } from '../../../app/reports/document/layout.ts';
import { BaseButton, SelectField, TextField } from '../../kit/index.ts';

const columns = defineModel<LayoutColumn[]>({ required: true });

const FIELDS = keysOf(LAYOUT_FIELDS).map((value) => ({ value, label: LAYOUT_FIELDS[value] }));
const list = useTemplateRef('list');

function change(at: number, changes: Partial<LayoutColumn>): void {
  columns.value = columns.value.map((column, c) => (c === at ? { ...column, ...changes } : column));
}

/** The focus goes with the column, so that a key can move it several places. */
async function move(at: number, step: -1 | 1): Promise<void> {
  const next = [...columns.value];
  if (!next[at + step]) return;
  [next[at], next[at + step]] = [next[at + step], next[at]];
  columns.value = next;
  await nextTick();
  list.value?.children[at + step].querySelectorAll('button')[step < 0 ? 0 : 1].focus();
}
</script>

<template>
  <div class="stack layout-columns">
    <div class="column muted small" aria-hidden="true"><span>Column</span><span>Heading</span></div>
    <div ref="list" class="stack layout-columns">
      <div v-for="(column, at) in columns" :key="at" class="column">
        <div class="row content">
          <SelectField
            :label="`Column ${at + 1}`"
            hide-label
            :options="FIELDS"
            :model-value="column.field"
            @update:model-value="change(at, { field: $event, text: undefined })"
          />
          <TextField
            v-if="column.field === 'constant'"
            :label="`Text of column ${at + 1}`"
            hide-label
            live
            placeholder="Text"
            :model-value="column.text"
            @update:model-value="change(at, { text: $event })"
          />
        </div>
        <TextField
          :label="`Heading of column ${at + 1}`"
          hide-label
          live
          :placeholder="LAYOUT_FIELDS[column.field]"
          :model-value="column.heading"
          @update:model-value="change(at, { heading: $event || undefined })"
        />
        <div class="row tools">
          <BaseButton variant="ghost" small :icon="ArrowUp" :label="`Move column ${at + 1} up`" @click="move(at, -1)" />
          <BaseButton
            variant="ghost"
            small
            :icon="ArrowDown"
            :label="`Move column ${at + 1} down`"
            @click="move(at, 1)"
          />
          <BaseButton
            variant="ghost"
            small
            :icon="X"
            :label="`Remove column ${at + 1}`"
            :disabled="columns.length === 1"
            @click="columns = columns.filter((_, c) => c !== at)"
          />
        </div>
      </div>
    </div>
    <div>
      <BaseButton small :icon="Plus" @click="columns = [...columns, { field: 'constant' }]">Add a column</BaseButton>
    </div>
  </div>
</template>

<style scoped>
.layout-columns {
  gap: 6px;
}

.column {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) 84px;
  gap: var(--space-2);
}

.content > * {
  flex: 1;
  min-width: 0;
}

.tools {
  gap: 0;
}
</style>
