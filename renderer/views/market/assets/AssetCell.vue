<script setup lang="ts">
import { computed, nextTick, onBeforeUnmount, ref, useTemplateRef } from 'vue';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import type { AssetEdit } from '../../../../app/editing/assets.ts';
import { toast } from '../../../composables/toasts.ts';
import { useDraft } from '../../../kit/draft.ts';
import { numberFault, parseNumber, spellNumber } from '../../../kit/number-text.ts';
import type { AssetField } from './fields.ts';

const { row, field } = defineProps<{ row: AssetRow; field: AssetField }>();
const emit = defineEmits<{ edit: [edit: AssetEdit] }>();

const input = useTemplateRef('input');
const isFocused = ref(false);
const label = computed(() => `${field.label} of ${row.id}`);

/** Rounded and with its unit at rest; in full while it is typed in. */
function shown(): string {
  if (!field.rules) return field.value(row) ?? '';
  const value = field.value(row);
  return isFocused.value || value === undefined ? spellNumber(value, field.rules.unit) : field.format(value);
}

const { text, fault, commit, onKeydown } = useDraft(
  shown,
  (typed) => field.rules && numberFault(typed, field.rules),
  (typed) => emit('edit', field.rules ? field.edit(parseNumber(typed, field.rules.unit)) : field.edit(typed.trim())),
);

async function onFocus(): Promise<void> {
  isFocused.value = true;
  await nextTick();
  input.value?.select();
}

/** A row has no room for a message, so a fault is told in a toast. */
function settle(): void {
  commit();
  if (fault.value) toast(`${label.value} was not changed. ${fault.value}`, { failed: true });
}

function onBlur(): void {
  settle();
  isFocused.value = false;
  text.value = shown();
  fault.value = undefined;
}

/** Enter and the arrow keys go on to the same column of a neighbouring row, as in a spreadsheet. */
async function moveBy(step: number): Promise<void> {
  const line = input.value?.closest('[role=row]');
  if (!line || !input.value) return;
  const neighbour = step > 0 ? line.nextElementSibling : line.previousElementSibling;
  const next = neighbour?.querySelectorAll('input')[[...line.querySelectorAll('input')].indexOf(input.value)];
  settle();
  // Leaving before the row has its new value would make the same edit a second time.
  await nextTick();
  if (!fault.value) next?.focus();
}

// A row that is scrolled out of sight is removed, which need not send a blur.
onBeforeUnmount(() => input.value?.blur());
</script>

<template>
  <input
    ref="input"
    v-model="text"
    class="cell"
    :class="{ numeric: field.rules }"
    tabindex="-1"
    autocomplete="off"
    placeholder="–"
    :aria-label="label"
    :aria-invalid="fault ? true : undefined"
    @focus="onFocus"
    @blur="onBlur"
    @keydown.esc="onKeydown"
    @keydown.enter.prevent="moveBy(1)"
    @keydown.down.prevent="moveBy(1)"
    @keydown.up.prevent="moveBy(-1)"
  />
</template>

<style scoped>
.cell {
  flex: 1;
  width: 100%;
  min-width: 0;
  height: 26px;
  margin-inline: -6px;
  padding: 0 5px;
  border: 1px solid transparent;
  border-radius: var(--space-1);
  outline: 0;
  background: none;
  text-overflow: ellipsis;
  scroll-margin-block: 72px 36px;
}

[role='row']:hover .cell {
  border-color: var(--border-strong);
}

[role='row'] .cell:focus {
  border-color: var(--accent);
  background: var(--surface);
}

[role='row'] .cell[aria-invalid] {
  border-color: var(--negative);
}
</style>
