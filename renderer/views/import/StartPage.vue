<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import type { NamedBytes } from '../../../app/parsing/files.ts';
import { DATA_KINDS, KIND_LABELS } from '../../../app/import/datasets/options.ts';
import { FileDrop } from '../../kit/index.ts';
import { KIND_HINTS, saveTemplate } from './templates.ts';

const props = defineProps<{ kind?: string }>();
defineEmits<{ files: [files: NamedBytes[]] }>();

const wanted = computed(() => DATA_KINDS.find((kind) => kind === props.kind));
const label = computed(() => `Drop ${wanted.value ? KIND_LABELS[wanted.value].toLowerCase() : 'files'} here`);
</script>

<template>
  <div class="stack start">
    <FileDrop
      class="target"
      multiple
      :label
      hint="CSV, Excel, OpenDocument, OFX or zip, as they came from Yahoo, Bloomberg, Stooq, Nasdaq, Investing.com, Schwab, Fidelity, Interactive Brokers or your own spreadsheet. Mix kinds freely."
      @files="$emit('files', $event)"
    />
    <h3 class="small muted">Or start from a template</h3>
    <ul class="templates">
      <li v-for="template in DATA_KINDS" :key="template">
        <button type="button" :class="{ wanted: template === wanted }" @click="saveTemplate(template)">
          <Download class="muted" :size="14" aria-hidden="true" />
          <span class="visually-hidden">Save template:</span>
          <span>{{ KIND_LABELS[template] }}</span>
          <span class="small muted hint truncate">{{ KIND_HINTS[template] }}</span>
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.start {
  height: 100%;
}

.target {
  flex: 1;
}

.target :deep(p) {
  max-width: 520px;
}

h3 {
  font-weight: 500;
}

.templates {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: var(--space-2);
  margin: 0;
  padding: 0;
  list-style: none;
}

.templates button {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 var(--space-2);
  width: 100%;
  padding: 6px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: none;
  text-align: left;
  cursor: pointer;
}

.templates button:hover {
  background: var(--sunken);
}

.templates .wanted {
  border-color: var(--accent);
}

.hint {
  grid-column: 2;
}
</style>
