<script setup lang="ts" generic="Row">
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import { cellSize, cellText, cellTone, columnLayout, sortRows, type Column, type Sort } from './table.ts';
import TableHeading from './TableHeading.vue';
import { useVirtualRows } from './virtual-rows.ts';

const ROW_HEIGHT = 32;
const HEADER_HEIGHT = 36;
const CHECK_WIDTH = 40;

const props = withDefaults(
  defineProps<{
    label: string;
    rows: readonly Row[];
    columns: readonly Column<Row>[];
    rowKey: (row: Row) => string;
    /** The table scrolls beyond this many rows, unless it is to `fill` the height that its card has. */
    maxRows?: number;
    fill?: boolean;
    /** The order until the user chooses another. */
    sort?: Sort;
    /** The row to mark as the one that is open. */
    activeKey?: string;
    empty?: string;
    /** `@activate`: a click or Enter on a row. A prop, since rows look clickable only when someone listens. */
    onActivate?: (row: Row) => unknown;
  }>(),
  { maxRows: 12, empty: 'Nothing to show.' },
);
/** Keys of the ticked rows. Binding it adds the checkboxes. */
const selected = defineModel<string[]>('selected');
defineSlots<Record<`cell-${string}`, (props: { row: Row }) => unknown>>();

const id = useId();
const chosenSort = ref<Sort>();
const order = computed(() => chosenSort.value ?? props.sort);
const sorted = computed(() => {
  const column = props.columns.find(({ key }) => key === order.value?.key);
  return column ? sortRows(props.rows, column, order.value?.descending) : props.rows;
});
const hasTotals = computed(() => props.rows.length > 0 && props.columns.some((column) => column.total !== undefined));
const largest = computed(() =>
  props.columns.map((column) =>
    column.bar ? props.rows.reduce((most, row) => Math.max(most, cellSize(column, row)), 0) : 0,
  ),
);

/** Text that follows right-aligned figures gets more room, or the two would read as one. */
const alignment = computed(() =>
  props.columns.map((column, at) =>
    column.format || column.actions ? 'numeric' : props.columns[at - 1]?.format && 'after-figures',
  ),
);

const scroller = useTemplateRef('scroller');
const { cursor, visible, height, moveTo, moveByKey } = useVirtualRows(scroller, () => sorted.value.length, {
  rowHeight: ROW_HEIGHT,
  header: HEADER_HEIGHT,
  footer: ROW_HEIGHT,
});
const shown = computed(() =>
  visible.value.map((at) => ({ ...at, row: sorted.value[at.index], key: props.rowKey(sorted.value[at.index]) })),
);

const geometry = computed(() => {
  const rows = props.maxRows + Number(hasTotals.value);
  return {
    ...columnLayout(props.columns, props.rows, selected.value ? [CHECK_WIDTH] : []),
    '--row-height': `${ROW_HEIGHT}px`,
    '--header-height': `${HEADER_HEIGHT}px`,
    maxHeight: props.fill ? undefined : `${HEADER_HEIGHT + rows * ROW_HEIGHT}px`,
  };
});

const ticked = computed(() => new Set(selected.value));
const allTicked = computed(
  () => props.rows.length > 0 && props.rows.every((row) => ticked.value.has(props.rowKey(row))),
);

/** With Shift, every row from the cursor to this one. */
function tick(index: number, extend: boolean): void {
  const from = extend ? cursor.value : index;
  const keys = new Set(sorted.value.slice(Math.min(from, index), Math.max(from, index) + 1).map(props.rowKey));
  const others = [...ticked.value].filter((key) => !keys.has(key));
  selected.value = ticked.value.has(props.rowKey(sorted.value[index])) ? others : [...others, ...keys];
  cursor.value = index;
}

function onClick(event: MouseEvent, index: number): void {
  if (event.target instanceof Element && event.target.closest('button, input, select, a, label')) return;
  cursor.value = index;
  props.onActivate?.(sorted.value[index]);
}

function onKeydown(event: KeyboardEvent): void {
  if (sorted.value.length === 0 || event.ctrlKey || event.metaKey || moveByKey(event)) return;
  if (event.key === 'Enter') {
    // The same key would go on to submit the form of a dialog that the row opens.
    event.preventDefault();
    props.onActivate?.(sorted.value[cursor.value]);
  }
  if (event.key === ' ' && selected.value) {
    event.preventDefault();
    tick(cursor.value, false);
  }
}

watch(
  [() => props.activeKey, scroller],
  ([key]) => {
    const index = key === undefined ? -1 : sorted.value.findIndex((row) => props.rowKey(row) === key);
    if (index >= 0) moveTo(index);
  },
  { flush: 'post' },
);
</script>

<template>
  <div
    ref="scroller"
    class="data-table"
    :class="{ fill, clickable: onActivate }"
    role="grid"
    tabindex="0"
    :style="geometry"
    :aria-label="label"
    :aria-rowcount="rows.length + 1 + Number(hasTotals)"
    :aria-multiselectable="selected ? true : undefined"
    :aria-activedescendant="shown.length ? `${id}-${cursor}` : undefined"
    @keydown.self="onKeydown"
  >
    <div class="line head" role="row" aria-rowindex="1">
      <div v-if="selected" role="columnheader">
        <input
          type="checkbox"
          aria-label="Select all"
          :checked="allTicked"
          :indeterminate="!allTicked && ticked.size > 0"
          @change="selected = allTicked ? [] : sorted.map(rowKey)"
        />
      </div>
      <TableHeading
        v-for="(column, at) in columns"
        :key="column.key"
        :class="alignment[at]"
        :column
        :sort="order"
        @sort="chosenSort = $event"
      />
    </div>
    <div v-if="rows.length" class="body" role="rowgroup" :style="{ height: `${height}px` }">
      <div
        v-for="{ row, key, index, top } in shown"
        :id="`${id}-${index}`"
        :key
        class="line"
        :class="{ cursor: index === cursor, marked: key === activeKey || ticked.has(key) }"
        role="row"
        :style="{ top: `${top}px` }"
        :aria-rowindex="index + 2"
        :aria-selected="selected ? ticked.has(key) : undefined"
        :aria-current="key === activeKey || undefined"
        @click="onClick($event, index)"
      >
        <div v-if="selected" role="gridcell">
          <input
            type="checkbox"
            tabindex="-1"
            :aria-label="`Select ${cellText(columns[0], row)}`"
            :checked="ticked.has(key)"
            @click="tick(index, $event.shiftKey)"
          />
        </div>
        <div
          v-for="(column, at) in columns"
          :key="column.key"
          role="gridcell"
          :class="[cellTone(column, row), alignment[at]]"
        >
          <slot :name="`cell-${column.key}`" :row>
            <span v-if="largest[at]" class="bar" :style="{ '--share': cellSize(column, row) / largest[at] }" />
            <span
              class="text"
              :class="{ truncate: !column.format }"
              :title="column.format ? undefined : cellText(column, row)"
              >{{ cellText(column, row) }}</span
            >
          </slot>
        </div>
      </div>
    </div>
    <div v-else role="row">
      <div class="nothing muted" role="gridcell">{{ empty }}</div>
    </div>
    <div v-if="hasTotals" class="line totals" role="row" :aria-rowindex="rows.length + 2">
      <div v-if="selected" role="gridcell" />
      <div v-for="(column, at) in columns" :key="column.key" role="gridcell" :class="alignment[at]">
        {{ column.total }}
      </div>
    </div>
  </div>
</template>

<style scoped src="./data-table.css"></style>
