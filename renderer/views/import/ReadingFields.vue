<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Understanding } from '../../../app/import/cells/table-reader.ts';
import { CODE_PAGES } from '../../../app/import/containers/decode.ts';
import {
  FREQUENCY_LABELS,
  isHistoryKind,
  KIND_LABELS,
  UNIT_LABELS,
  type ReadingOptions,
  type Unit,
} from '../../../app/import/datasets/options.ts';
import { BaseButton, SearchPicker, SelectField, TextField, type Choice } from '../../kit/index.ts';

type ChoiceOption = Exclude<keyof ReadingOptions, 'table' | 'id' | 'mappings' | 'savedMappings'>;

const props = defineProps<{ options: ReadingOptions; understood?: Understanding; accounts: string[] }>();
const emit = defineEmits<{ change: [options: ReadingOptions] }>();
const expanded = ref(false);

const SPELLING: [ChoiceOption, string, Record<string, string>][] = [
  ['dateOrder', 'Dates', { 'day-first': 'Day first', 'month-first': 'Month first', 'year-first': 'Year first' }],
  ['decimal', 'Numbers', { point: '1,234.50', comma: '1.234,50' }],
  ['separator', 'Separator', { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Bar', space: 'Space' }],
  ['encoding', 'Encoding', { 'utf-8': 'UTF-8', 'utf-16le': 'UTF-16', ...CODE_PAGES }],
  ['duplicates', 'Repeated entries', { first: 'Keep the first', last: 'Keep the last' }],
  ['badCells', 'Unreadable cells', { missing: 'Treat as missing' }],
];

const kind = computed(() => props.options.kind ?? props.understood?.kind);
const positions = computed(() => kind.value === 'holdings' || kind.value === 'benchmark' || kind.value === 'model');

const units = computed((): Unit[] => {
  if (kind.value === 'returns') return ['percent', 'fraction', 'bp', 'log', 'gross'];
  if (kind.value === 'volumes') return ['shares', 'value'];
  if (positions.value) return ['shares', 'value', 'percent', 'fraction'];
  if (!props.understood?.unit) return [];
  return kind.value === 'assets' ? ['bp', 'percent', 'fraction'] : ['percent', 'fraction'];
});

const fields = computed(() => {
  const { frequency, columns = [] } = props.understood ?? {};
  const figures = isHistoryKind(kind.value) ? columns.filter(({ role }) => role !== 'date' && role !== 'asset') : [];
  const meaning: typeof SPELLING = [
    ['kind', 'Kind', KIND_LABELS],
    ['frequency', 'Frequency', frequency ? FREQUENCY_LABELS : {}],
    ['unit', 'Unit', Object.fromEntries(units.value.map((unit) => [unit, UNIT_LABELS[unit]]))],
    [
      'column',
      'Column',
      figures.length > 1 ? Object.fromEntries(figures.map(({ heading }) => [heading, heading])) : {},
    ],
  ];
  const shown = SPELLING.filter(([option]) => expanded.value || props.options[option] !== undefined);
  return [...meaning, ...shown]
    .filter(([option, , labels]) => Object.keys(labels).length > 0 || props.options[option] !== undefined)
    .map(([option, label, labels]) => ({ option, label, choices: choicesOf(option, labels) }));
});

function foundValue(option: ChoiceOption): string | undefined {
  if (option === 'duplicates' || option === 'badCells') return undefined;
  if (option !== 'column') return props.understood?.[option];
  const columnFor = (role: string): string | undefined =>
    props.understood?.columns.find((column) => column.role === role)?.heading;
  return ['return', 'adjusted price', 'price'].map(columnFor).find(Boolean);
}

/** The first choice leaves the matter to the file, and says what was found there. */
function choicesOf(option: ChoiceOption, labels: Record<string, string>): Choice<string | undefined>[] {
  const given = props.options[option];
  const found = given === undefined ? foundValue(option) : undefined;
  const open = option === 'duplicates' || option === 'badCells' ? 'Ask' : 'As in the file';
  const all = new Map(Object.entries(labels));
  if (given !== undefined && !all.has(given)) all.set(given, given);
  return [
    { value: undefined, label: found ? `${all.get(found) ?? found} (found)` : open },
    ...[...all].map(([value, label]) => ({ value, label })),
  ];
}

const owners = computed((): Choice[] => {
  const nobody =
    kind.value === 'holdings' ? 'As in the file' : kind.value === 'benchmark' ? 'Every account' : 'The market';
  return [{ value: '', label: nobody }, ...props.accounts.map((id) => ({ value: id, label: id }))];
});
const hasOwner = computed(() => {
  const named =
    props.understood?.layout.startsWith('an account') ||
    props.understood?.columns.some(({ role }) => role === 'account');
  const isOwnerless = isHistoryKind(kind.value) || ['accounts', 'assets', 'model'].includes(kind.value ?? '');
  return props.understood && props.understood.id === undefined && !isOwnerless && !named;
});
</script>

<template>
  <div class="fields">
    <SelectField
      v-for="{ option, label, choices } in fields"
      :key="option"
      :label
      :options="choices"
      :model-value="options[option]"
      @update:model-value="emit('change', { [option]: $event })"
    />
    <TextField
      v-if="understood && understood.id !== undefined"
      :label="kind === 'model' ? 'Model name' : 'Ticker'"
      :model-value="understood.id"
      @update:model-value="emit('change', { id: $event || undefined })"
    />
    <SearchPicker
      v-if="hasOwner"
      :label="kind === 'holdings' ? 'Account' : 'Applies to'"
      :options="owners"
      :model-value="options.id ?? ''"
      @update:model-value="emit('change', { id: $event || undefined })"
    />
    <BaseButton
      class="more"
      variant="ghost"
      :icon="expanded ? ChevronUp : ChevronDown"
      :aria-expanded="expanded"
      @click="expanded = !expanded"
    >
      {{ expanded ? 'Fewer options' : 'More options' }}
    </BaseButton>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  align-items: end;
  gap: var(--space-2) var(--space-3);
}

.more {
  justify-self: start;
}
</style>
