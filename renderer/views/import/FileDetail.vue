<script setup lang="ts">
import { computed, ref } from 'vue';
import { KIND_LABELS, type ReadingOptions } from '../../../app/import/datasets/options.ts';
import type { FilePreview, Obstacle } from '../../../app/import/preview.ts';
import { BaseButton, CalloutBox, CheckField, SearchPicker } from '../../kit/index.ts';
import ExcerptTable from './ExcerptTable.vue';
import type { Entry, FileList, Place } from './files.ts';
import { describeLayout } from './layout-words.ts';
import MappingBar from './MappingBar.vue';
import ObstacleBox from './ObstacleBox.vue';
import ReadingFields from './ReadingFields.vue';
import RemarkList from './RemarkList.vue';

const props = defineProps<{ list: FileList; entry: Entry; preview: FilePreview; accounts: string[] }>();
defineEmits<{ map: [sheet: number] }>();

/** These decide how a file falls into cells, and so cannot differ by table. */
const OF_THE_FILE = ['encoding', 'separator', 'table'];

const picked = ref<number>();
const numbers = computed(() => props.preview.tables.map((table) => table.number));
const number = computed(
  () => picked.value ?? props.preview.tables.find(({ obstacle }) => obstacle)?.number ?? numbers.value[0],
);
const table = computed(() => props.preview.tables.find((read) => read.number === number.value));
const obstacle = computed(() => props.preview.obstacle ?? table.value?.obstacle);
const options = computed(() => ({ ...props.entry.file.options, ...props.entry.file.tableOptions[number.value] }));
const tableChoices = computed(() =>
  props.preview.titles.map((label, at) => ({
    value: at + 1,
    label,
    note: numbers.value.includes(at + 1) ? 'Imported' : undefined,
  })),
);

const roles = computed(() => (table.value?.understood ? [describeLayout(table.value.understood)] : []));

/** Every table in the wizard that is held up by the same question. */
const alike = computed((): Place[] => {
  const option = obstacle.value?.question?.option;
  const asks = (part: { obstacle?: Obstacle }): boolean =>
    option !== undefined && option !== 'id' && part.obstacle?.question?.option === option;
  return props.list.entries.flatMap(({ key, preview }): Place[] =>
    preview && asks(preview)
      ? [{ key }]
      : (preview?.tables.filter(asks).map((read) => ({ key, table: read.number })) ?? []),
  );
});

function change(changes: ReadingOptions, forAll = false): void {
  const whole = !table.value || Object.keys(changes).some((option) => OF_THE_FILE.includes(option));
  props.list.change(
    forAll && alike.value.length > 0
      ? alike.value
      : [{ key: props.entry.key, table: whole ? undefined : number.value }],
    changes,
  );
}

function readTables(chosen: number[]): void {
  change({ table: chosen.map(String) });
}

/** Where the file gives one table of several, picking another swaps them. */
function pick(next: number): void {
  picked.value = next;
  if (numbers.value.length === 1 && next !== numbers.value[0]) readTables([next]);
}
</script>

<template>
  <div class="stack">
    <div v-if="preview.titles.length > 1" class="tables">
      <SearchPicker
        :label="`Table or sheet (${preview.titles.length} in this file)`"
        :options="tableChoices"
        :model-value="number"
        @update:model-value="pick"
      />
      <CheckField
        v-if="numbers.length > 1 || !table"
        label="Import this table"
        :model-value="table !== undefined"
        @update:model-value="readTables($event ? [...numbers, number] : numbers.filter((other) => other !== number))"
      />
      <CheckField
        v-else
        label="Import all tables"
        :model-value="false"
        @update:model-value="readTables(tableChoices.map(({ value }) => value))"
      />
    </div>
    <ObstacleBox v-if="obstacle" :obstacle :alike="alike.length - 1" @answer="change" />
    <CalloutBox v-if="table?.understood?.kind === 'model' && options.kind">
      Read as a model, which accounts can follow.
      <template #actions>
        <BaseButton small @click="change({ kind: 'holdings', id: undefined })">Use as holdings</BaseButton>
        <BaseButton small @click="change({ kind: 'benchmark', id: undefined })">Use as a benchmark</BaseButton>
      </template>
    </CalloutBox>
    <ReadingFields
      v-if="table || preview.obstacle"
      :options
      :understood="table?.understood"
      :accounts
      @change="change"
    />
    <p v-else class="muted">This table is not imported.</p>
    <MappingBar :list :entry :mapped="table?.mapped" @edit="$emit('map', table?.sheet ?? 1)" />
    <RemarkList :warnings="[...preview.warnings, ...(table?.warnings ?? [])]" :notes="[]" :about="entry.file.name" />
    <ExcerptTable v-if="table?.obstacle" :excerpt="table.obstacle.cells" />
    <template v-for="({ kind, summary, excerpt, securities, lots }, at) in table?.contents" :key="at">
      <h3 v-if="table && table.contents.length > 1">{{ KIND_LABELS[kind] }}: {{ summary }}</h3>
      <ExcerptTable :excerpt :kind />
      <template v-if="securities">
        <h3>Securities</h3>
        <ExcerptTable :excerpt="securities" :kind label="Securities" />
      </template>
      <template v-if="lots">
        <h3>Tax lots</h3>
        <ExcerptTable :excerpt="lots" :kind label="Tax lots" />
      </template>
    </template>
    <RemarkList
      v-if="table?.understood"
      :warnings="[]"
      :notes="[...roles, ...preview.notes, ...table.notes]"
      :about="entry.file.name"
    />
  </div>
</template>

<style scoped>
.tables {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: end;
  gap: var(--space-3);
}

.tables > :last-child {
  margin-bottom: 6px;
}
</style>
