<script setup lang="ts" generic="Row">
import { computed, nextTick, ref, useId, useTemplateRef, watch } from 'vue';
import { cellText, columnLayout, sortRows, type Sort } from '../../../kit/table.ts';
import TableHeading from '../../../kit/TableHeading.vue';
import { useVirtualRows } from '../../../kit/virtual-rows.ts';
import CellEditor from './CellEditor.vue';
import { typedText, type CellEdit, type CellRules, type SheetColumn } from './cells.ts';
import { useCursor } from './cursor.ts';
import type { RowNames } from './paste.ts';
import ScaleDialog from './ScaleDialog.vue';
import { useTransfers } from './transfers.ts';

const ROW_HEIGHT = 32;
const HEADER_HEIGHT = 40;
const CHECK_WIDTH = 36;

const props = withDefaults(
  defineProps<{
    label: string;
    rows: readonly Row[];
    /** The first names the row. */
    columns: readonly SheetColumn<Row>[];
    hiddenColumns?: readonly SheetColumn<Row>[];
    rowKey: (row: Row) => string;
    names?: RowNames<Row>;
    maxRows?: number;
    fill?: boolean;
    empty?: string;
    /** A line under the grid, on how to use it. */
    help?: string;
  }>(),
  { maxRows: 8, empty: 'Nothing matches the search.' },
);
const emit = defineEmits<{
  edit: [edits: CellEdit[]];
  /** Enter or a double click on a cell that cannot be edited. */
  activate: [row: Row, column: string];
}>();
/** Keys of the ticked rows. Binding it adds the checkboxes. */
const ticks = defineModel<string[]>('ticked');
defineSlots<Record<`cell-${string}`, (props: { row: Row }) => unknown>>();

const id = useId();
const scroller = useTemplateRef('scroller');
const sort = ref<Sort>();
const sorted = computed(() => {
  const column = props.columns.find(({ key }) => key === sort.value?.key);
  return column ? sortRows(props.rows, column, sort.value?.descending) : props.rows;
});
const hasTotals = computed(() => props.rows.length > 0 && props.columns.some(({ total }) => total !== undefined));
const count = (): number => sorted.value.length;
const virtual = useVirtualRows(scroller, count, { rowHeight: ROW_HEIGHT, header: HEADER_HEIGHT, footer: ROW_HEIGHT });
const {
  row: atRow,
  column: atColumn,
  area,
  covers,
  moveTo,
  moveByKey,
} = useCursor(virtual, count, () => props.columns.length);
const shown = computed(() =>
  virtual.visible.value.map((at) => ({
    ...at,
    row: sorted.value[at.index],
    key: props.rowKey(sorted.value[at.index]),
  })),
);
const geometry = computed(() => {
  return {
    ...columnLayout(props.columns, props.rows, ticks.value ? [CHECK_WIDTH] : []),
    '--row-height': `${ROW_HEIGHT}px`,
    '--header-height': `${HEADER_HEIGHT}px`,
    maxHeight: props.fill ? undefined : `${HEADER_HEIGHT + (props.maxRows + Number(hasTotals.value)) * ROW_HEIGHT}px`,
  };
});

const { fault, question, clear, fillDown } = useTransfers({
  sheet: () => ({ ...props, rows: sorted.value }),
  area: () => area.value,
  hasFocus: () => document.activeElement === scroller.value,
  apply: (edits) => emit('edit', edits),
});

const ticked = computed(() => new Set(ticks.value));
const allTicked = computed(() => count() > 0 && props.rows.every((row) => ticked.value.has(props.rowKey(row))));

/** Ticks the rows from one to the other, or clears them if the second is ticked. */
function tick(from: number, to: number): void {
  const keys = new Set(sorted.value.slice(Math.min(from, to), Math.max(from, to) + 1).map(props.rowKey));
  const others = [...ticked.value].filter((key) => !keys.has(key));
  ticks.value = ticked.value.has(props.rowKey(sorted.value[to])) ? others : [...others, ...keys];
}

function onTick(event: MouseEvent, index: number): void {
  tick(event.shiftKey ? atRow.value : index, index);
  moveTo(index, atColumn.value);
  scroller.value?.focus();
}

const editing = ref<{ key: string; column: string; rules: CellRules; typed?: string }>();

function begin(typed?: string): void {
  const [row, column] = [sorted.value[atRow.value], props.columns[atColumn.value]];
  const [rules, refusal] = [column.rules?.(row), column.refusal?.(row)];
  moveTo(atRow.value, atColumn.value);
  if (refusal) fault.value = refusal;
  else if (rules) editing.value ??= { key: props.rowKey(row), column: column.key, rules, typed };
  else if (!typed) emit('activate', row, column.key);
}

function end(step?: [number, number]): void {
  editing.value = undefined;
  if (!step) return;
  scroller.value?.focus();
  moveTo(atRow.value + step[0], atColumn.value + step[1]);
}

function onKeydown(event: KeyboardEvent): void {
  fault.value = undefined;
  if (count() === 0 || moveByKey(event)) return;
  // Control with Alt is AltGr, which types a character.
  const isCommand = event.ctrlKey !== event.altKey || event.metaKey;
  if (isCommand && event.key === 'd') fillDown();
  else if (isCommand) return;
  else if (event.key === 'Enter' || event.key === 'F2') begin();
  else if (event.key === 'Delete' || event.key === 'Backspace') clear();
  else if (event.key === ' ' && ticks.value) tick(area.value.top, area.value.bottom);
  else if (event.key.length === 1) begin(event.key.trim() || undefined);
  else return;
  event.preventDefault();
}

function onPoint(event: MouseEvent, row: number, column: number): void {
  const isDrag = event.type === 'mouseenter';
  if (event.buttons !== 1 || (isDrag && (editing.value || document.activeElement !== scroller.value))) return;
  fault.value = undefined;
  if (row !== atRow.value || column !== atColumn.value || !isDrag) moveTo(row, column, isDrag || event.shiftKey);
}

function followsFigures(at: number): boolean {
  const { format, actions } = props.columns[at];
  return !format && !actions && props.columns[at - 1]?.format !== undefined;
}

function cellClasses(row: Row, index: number, at: number): Record<string, unknown> {
  const column = props.columns[at];
  return {
    numeric: column.format ?? column.actions,
    'after-figures': followsFigures(at),
    current: index === atRow.value && at === atColumn.value,
    covered: covers(index, at),
    editable: column.rules?.(row) && !column.refusal?.(row),
    flagged: column.flagged?.(row),
  };
}

/** Puts the cursor on a row, and with `edit` opens its cell. */
async function reveal(key: string, { column, edit }: { column?: string; edit?: boolean } = {}): Promise<void> {
  await nextTick();
  const index = sorted.value.findIndex((row) => props.rowKey(row) === key);
  if (index < 0) return;
  scroller.value?.focus();
  moveTo(
    index,
    props.columns.findIndex((known) => known.key === column),
  );
  if (edit) begin();
}

watch(
  atColumn,
  () => scroller.value?.querySelector('.current')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
  { flush: 'post' },
);
defineExpose({ reveal });
</script>

<template>
  <div
    ref="scroller"
    class="data-table sheet"
    :class="{ fill }"
    role="grid"
    tabindex="0"
    :style="geometry"
    :aria-label="label"
    :aria-rowcount="rows.length + 1 + Number(hasTotals)"
    :aria-multiselectable="ticks ? true : undefined"
    :aria-activedescendant="shown.length ? `${id}-${atRow}-${atColumn}` : undefined"
    @keydown.self="onKeydown"
  >
    <div class="line head" role="row" aria-rowindex="1">
      <div v-if="ticks" role="columnheader">
        <input
          type="checkbox"
          aria-label="Select all"
          :checked="allTicked"
          :indeterminate="!allTicked && ticked.size > 0"
          @change="ticks = allTicked ? [] : sorted.map(rowKey)"
        />
      </div>
      <TableHeading
        v-for="(column, at) in columns"
        :key="column.key"
        :class="{ 'after-figures': followsFigures(at) }"
        :column
        :sort
        @sort="sort = $event"
      />
    </div>
    <div v-if="rows.length" class="body" role="rowgroup" :style="{ height: `${virtual.height.value}px` }">
      <div
        v-for="{ row, key, index, top } in shown"
        :key
        class="line"
        :class="{ marked: ticked.has(key) }"
        role="row"
        :style="{ top: `${top}px` }"
        :aria-rowindex="index + 2"
        :aria-selected="ticks ? ticked.has(key) : undefined"
      >
        <div v-if="ticks" role="gridcell">
          <input
            type="checkbox"
            tabindex="-1"
            :aria-label="`Select ${cellText(columns[0], row)}`"
            :checked="ticked.has(key)"
            @click="onTick($event, index)"
          />
        </div>
        <div
          v-for="(column, at) in columns"
          :id="`${id}-${index}-${at}`"
          :key="column.key"
          role="gridcell"
          :class="cellClasses(row, index, at)"
          :data-column="column.key"
          :aria-readonly="column.refusal?.(row) ? true : undefined"
          :aria-invalid="column.flagged?.(row) || undefined"
          @mousedown="onPoint($event, index, at)"
          @mouseenter="onPoint($event, index, at)"
          @dblclick="column.actions || begin()"
        >
          <CellEditor
            v-if="editing?.key === key && editing.column === column.key"
            :label="`${column.label} of ${cellText(columns[0], row)}`"
            :rules="editing.rules"
            :original="typedText(column, row)"
            :typed="editing.typed"
            @commit="emit('edit', [{ key, column: column.key, value: $event }])"
            @abandon="fault = $event"
            @close="end"
          />
          <slot v-else :name="`cell-${column.key}`" :row>
            <span v-if="column.value(row) === undefined" class="truncate muted">{{
              column.fallback?.(row) ?? '–'
            }}</span>
            <span v-else class="truncate" :title="column.format ? undefined : cellText(column, row)">{{
              cellText(column, row)
            }}</span>
          </slot>
        </div>
      </div>
    </div>
    <div v-else role="row">
      <div class="nothing muted" role="gridcell">{{ empty }}</div>
    </div>
    <div v-if="hasTotals" class="line totals" role="row" :aria-rowindex="rows.length + 2">
      <div v-if="ticks" role="gridcell" />
      <div
        v-for="column in columns"
        :key="column.key"
        role="gridcell"
        :class="{ numeric: column.format }"
        :data-total="column.key"
      >
        {{ column.total }}
      </div>
    </div>
  </div>
  <p v-if="fault" class="note small negative refusal" role="alert">{{ fault }}</p>
  <p v-else-if="help" class="note small muted">{{ help }}</p>
  <ScaleDialog v-if="question" :question />
</template>

<style scoped src="../../../kit/data-table.css"></style>
<style scoped src="./sheet.css"></style>
