<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { KIND_LABELS, type DataKind, type Mapping } from '../../../app/import/datasets/options.ts';
import type { ColumnRole } from '../../../app/import/datasets/roles.ts';
import { WINDOW } from '../../../app/import/mapping/cell-window.ts';
import { useAction } from '../../composables/query.ts';
import { BaseButton, CalloutBox, NumberField, SelectField, type Choice } from '../../kit/index.ts';
import type { Entry, FileList } from './files.ts';
import MappingGrid from './MappingGrid.vue';
import ObstacleBox from './ObstacleBox.vue';
import WindowPager from './WindowPager.vue';

/** Every change is applied at once, and the file read again. `start` is the sheet to open on. */
const { list, entry, start } = defineProps<{ list: FileList; entry: Entry; start: number }>();

const KINDS = [
  { value: undefined, label: 'As found' },
  ...Object.entries(KIND_LABELS).map(([value, label]) => ({ value, label })),
] as Choice<DataKind | undefined>[];

const sheet = ref(start);
const corner = shallowRef<{ row?: number; column: number }>({ column: 1 });
const cells = useAction('imports.cells');

const table = computed(() => entry.preview?.tables.find((read) => read.sheet === sheet.value));
const obstacle = computed(() => entry.preview?.obstacle ?? table.value?.obstacle);
const own = computed(() => entry.file.options.mappings?.find((given) => given.sheet === String(sheet.value)));
const mapping = computed((): Mapping => own.value ?? table.value?.mapped?.mapping ?? {});
const place = computed(() => ({ key: entry.key, table: table.value?.number }));
const kind = computed(() => entry.file.tableOptions[table.value?.number ?? 0]?.kind);
const outcome = computed(() => table.value?.contents.map(({ kind, summary }) => `${KIND_LABELS[kind]}: ${summary}.`));

watch(
  [sheet, corner, () => mapping.value.headerRow],
  ([, , headerRow]) => {
    const { name, bytes, options } = entry.file;
    const headings = table.value?.understood?.columns.map(({ heading }) => heading).filter(Boolean);
    void cells.run({ file: { name, bytes, options }, sheet: sheet.value, ...corner.value, headerRow, headings });
  },
  { immediate: true },
);

/** The first change to a saved mapping keeps what that said of the figures. */
function change(changes: Mapping): void {
  const saved = own.value ? undefined : table.value?.mapped?.recalled?.options;
  const inherited = saved && { ...saved, ...entry.file.tableOptions[table.value?.number ?? 0] };
  list.map(entry.key, sheet.value, { headerRow: cells.data?.headerRow, ...mapping.value, ...changes });
  if (inherited) list.change([place.value], inherited);
}

function whole(row: number | undefined): number | undefined {
  return row && Math.round(row);
}

/** The table starts under its new headings, and an end above them no longer holds. */
function setHeader(headerRow = 0): void {
  const { lastRow = 0 } = mapping.value;
  change({ headerRow, firstRow: undefined, lastRow: lastRow > headerRow ? lastRow : undefined });
}

/** A role belongs to one column, so it leaves the column that had it. */
function setRole(column: number, role: ColumnRole | undefined): void {
  const others = mapping.value.roles?.filter(
    (old) => old.column !== column && (old.role !== role || role === 'ignore'),
  );
  change({ roles: [...(others ?? []), ...(role ? [{ column, role }] : [])] });
}

function showSheet(number: number): void {
  sheet.value = number;
  corner.value = { column: 1 };
}
</script>

<template>
  <section class="stack mapping" aria-label="Rows and columns">
    <h3 class="truncate">Rows and columns of {{ entry.file.name }}</h3>
    <CalloutBox v-if="cells.error" tone="danger">{{ cells.error.message }}</CalloutBox>
    <template v-else-if="cells.data">
      <div class="fields">
        <SelectField
          v-if="cells.data.sheets.length > 1"
          label="Sheet"
          :options="cells.data.sheets.map((label, at) => ({ value: at + 1, label }))"
          :model-value="sheet"
          @update:model-value="showSheet"
        />
        <NumberField
          label="Headings in row"
          optional
          placeholder="None"
          :min="1"
          :max="cells.data.rowCount"
          :model-value="cells.data.headerRow || undefined"
          @update:model-value="setHeader(whole($event))"
        />
        <NumberField
          label="First row"
          optional
          :placeholder="String(cells.data.headerRow + 1)"
          :min="1"
          :max="cells.data.rowCount"
          :model-value="mapping.firstRow"
          @update:model-value="change({ firstRow: whole($event) })"
        />
        <NumberField
          label="Last row"
          optional
          placeholder="To the end"
          :min="1"
          :model-value="mapping.lastRow"
          @update:model-value="change({ lastRow: whole($event) })"
        />
        <SelectField
          label="Kind"
          :options="KINDS"
          :disabled="!table"
          :model-value="kind"
          @update:model-value="list.change([place], { kind: $event })"
        />
        <BaseButton v-if="own" variant="ghost" @click="list.map(entry.key, sheet, undefined)">Start again</BaseButton>
      </div>
      <MappingGrid
        :key="sheet"
        class="grid"
        :window="cells.data"
        :mapping
        :understood="table?.understood"
        @role="setRole"
        @row="(row, isLast) => (isLast ? change({ lastRow: row }) : setHeader(row))"
      />
      <div class="row">
        <p class="small muted advice">
          Click a row's number to make it the headings, or shift-click to end the table there.
        </p>
        <WindowPager
          noun="rows"
          :from="cells.data.row"
          :size="WINDOW.rows"
          :count="cells.data.rowCount"
          @move="corner = { ...corner, row: $event }"
        />
        <WindowPager
          noun="columns"
          :from="cells.data.column"
          :size="WINDOW.columns"
          :count="cells.data.columnCount"
          @move="corner = { ...corner, column: $event }"
        />
      </div>
      <ObstacleBox v-if="obstacle" :obstacle @answer="list.change([place], $event)" />
      <CalloutBox v-else :tone="table?.warnings.length ? 'warning' : 'info'"
        >{{ outcome?.join(' ') ?? 'This sheet is not imported.' }} {{ table?.warnings[0] }}</CalloutBox
      >
    </template>
  </section>
</template>

<style scoped>
.mapping {
  height: 100%;
  gap: var(--space-2);
}

.mapping > * {
  flex: none;
}

.mapping > .grid {
  flex: 1;
  min-height: 0;
}

.fields {
  display: grid;
  grid-template-columns: repeat(6, minmax(0, 1fr));
  align-items: end;
  gap: var(--space-3);
}

.advice {
  flex: 1;
}
</style>
