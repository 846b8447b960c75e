<script setup lang="ts">
import { computed, nextTick, useTemplateRef, watch } from 'vue';
import { columnLetters } from '../../../app/import/cells/sheet.ts';
import type { Understanding } from '../../../app/import/cells/table-reader.ts';
import type { Mapping } from '../../../app/import/datasets/options.ts';
import { ROLE_GROUPS, type ColumnRole } from '../../../app/import/datasets/roles.ts';
import type { CellWindow } from '../../../app/import/mapping/cell-window.ts';

const props = defineProps<{ window: CellWindow; mapping: Mapping; understood?: Understanding }>();
const emit = defineEmits<{
  role: [column: number, role: ColumnRole | undefined];
  row: [row: number, isLast: boolean];
}>();

const columns = computed(() =>
  props.window.headings.map((heading, at) => {
    const number = props.window.column + at;
    const found = heading ? props.understood?.columns.find((column) => column.heading === heading)?.role : undefined;
    const role = props.mapping.roles?.find(({ column }) => column === number)?.role;
    return { number, letters: columnLetters(number - 1), role, automatic: found ? `Auto: ${found}` : 'Auto' };
  }),
);

function stateOf(row: number): 'header' | 'outside' | undefined {
  const { headerRow } = props.window;
  const { firstRow = headerRow + 1, lastRow = Infinity } = props.mapping;
  return row === headerRow ? 'header' : row < firstRow || row > lastRow ? 'outside' : undefined;
}

function choose(column: number, { target }: Event): void {
  emit('role', column, ((target as HTMLSelectElement).value as ColumnRole | '') || undefined);
}

const frame = useTemplateRef('frame');
watch(
  () => props.window.row,
  async () => {
    await nextTick();
    frame.value?.querySelector('.header, tbody tr')?.scrollIntoView({ block: 'nearest' });
    frame.value?.querySelector('.header')?.scrollIntoView({ block: 'center' });
  },
  { immediate: true },
);
</script>

<template>
  <div ref="frame" class="cells" role="region" aria-label="Cells of the file" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col"><span class="visually-hidden">Row</span></th>
          <th v-for="{ number, letters, role, automatic } in columns" :key="number" scope="col">
            <label class="row">
              <span class="muted" aria-hidden="true">{{ letters }}</span>
              <select
                class="control"
                :class="{ given: role }"
                :aria-label="`Role of column ${letters}`"
                :value="role ?? ''"
                @change="choose(number, $event)"
              >
                <option value="">{{ automatic }}</option>
                <option value="ignore">Not used</option>
                <optgroup v-for="(roles, group) in ROLE_GROUPS" :key="group" :label="group">
                  <option v-for="(label, value) in roles" :key="value" :value>{{ label }}</option>
                </optgroup>
              </select>
            </label>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, at) in window.cells" :key="at" :class="stateOf(window.row + at)">
          <th scope="row">
            <button type="button" tabindex="-1" @click="emit('row', window.row + at, $event.shiftKey)">
              {{ window.row + at }}
            </button>
          </th>
          <td v-for="(cell, k) in cells" :key="k" :class="{ outside: columns[k].role === 'ignore' }" :title="cell">
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.cells {
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  isolation: isolate;
}

table {
  border-spacing: 0;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

th,
td {
  height: 26px;
  padding: 0 var(--space-2);
  border-right: 1px solid var(--border);
  border-bottom: 1px solid var(--border);
}

td {
  max-width: 170px;
  overflow: hidden;
  text-overflow: ellipsis;
}

th {
  position: sticky;
  background: var(--surface);
  font-weight: 400;
}

thead th {
  top: 0;
  z-index: 1;
  padding-block: var(--space-1);
}

tbody th {
  left: 0;
  padding: 0;
}

select.control {
  width: 132px;
  padding-inline: var(--space-1);
  color: var(--muted);
}

select.given {
  border-color: var(--accent);
  color: var(--accent);
  font-weight: 600;
}

button {
  width: 100%;
  min-width: 40px;
  height: 25px;
  padding: 0 var(--space-2);
  border: 0;
  background: none;
  color: var(--muted);
  text-align: right;
  cursor: pointer;
}

button:hover {
  background: var(--hover);
}

.header > * {
  background: var(--accent-soft);
  font-weight: 600;
}

.outside > td,
td.outside {
  background: var(--sunken);
  color: var(--muted);
  font-style: italic;
}
</style>
