<script setup lang="ts">
import { computed } from 'vue';
import { keysOf } from '../../../app/collections.ts';
import {
  DATE_FORMATS,
  SEPARATORS,
  wordsOf,
  type Layout,
  type LayoutWords,
} from '../../../app/reports/document/layout.ts';
import { sampleOf } from '../../../app/reports/orders/own-layout.ts';
import { CheckField, SelectField, TextField } from '../../kit/index.ts';
import LayoutColumns from './LayoutColumns.vue';

const layout = defineModel<Layout>({ required: true });

const WORDS: Record<keyof LayoutWords, string> = {
  buy: 'Word for a buy',
  sell: 'For a sale',
  cover: 'For a cover',
  short: 'For a short sale',
  market: 'For a market order',
  limit: 'For a limit order',
};
const separators = keysOf(SEPARATORS).map((value) => ({ value, label: SEPARATORS[value] }));
const dateFormats = DATE_FORMATS.map((value) => ({ value, label: value }));
const words = computed(() => wordsOf(layout.value));

function change(changes: Partial<Layout>): void {
  layout.value = { ...layout.value, ...changes };
}
</script>

<template>
  <div class="form">
    <LayoutColumns :model-value="layout.columns" @update:model-value="change({ columns: $event })" />
    <div class="settings">
      <TextField
        class="wide"
        label="Name"
        live
        :model-value="layout.name"
        @update:model-value="change({ name: $event })"
      />
      <SelectField
        label="Separator"
        :options="separators"
        :model-value="layout.separator ?? ','"
        @update:model-value="change({ separator: $event })"
      />
      <SelectField
        label="Date format"
        :options="dateFormats"
        :model-value="layout.dateFormat ?? 'YYYY-MM-DD'"
        @update:model-value="change({ dateFormat: $event })"
      />
      <TextField
        v-for="(label, key) in WORDS"
        :key
        :label
        live
        :placeholder="words[key]"
        :model-value="layout.words?.[key]"
        @update:model-value="change({ words: { ...layout.words, [key]: $event || undefined } })"
      />
      <CheckField
        label="Line of headings"
        :model-value="layout.headings ?? true"
        @update:model-value="change({ headings: $event })"
      />
      <CheckField
        label="Decimal comma"
        :model-value="layout.decimalComma"
        @update:model-value="change({ decimalComma: $event })"
      />
    </div>
  </div>
  <pre class="sample" role="group" aria-label="Example">{{ sampleOf(layout) }}</pre>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 340px;
  align-items: start;
  gap: var(--space-5);
}

.settings {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-2) var(--space-3);
}

.wide {
  grid-column: 1 / -1;
}

.sample {
  margin: 0;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--sunken);
  font-size: 12px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
