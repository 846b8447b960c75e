<script setup lang="ts">
import { computed, watch } from 'vue';
import type { ReadingOptions } from '../../../app/import/datasets/options.ts';
import { CheckField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import FileDetail from './FileDetail.vue';
import FileItem from './FileItem.vue';
import { obstacleOf, type FileList } from './files.ts';
import ObstacleBox from './ObstacleBox.vue';
import RemarkList from './RemarkList.vue';

/** `hasHistory`: the scenario that the files go into has prices already. */
const { list } = defineProps<{ list: FileList; hasHistory: boolean }>();
const adds = defineModel<boolean>('adds');
const picked = defineModel<number>('picked');
defineEmits<{ map: [place: { key: number; sheet: number }] }>();
const store = useScenarioStore();

const shown = computed(() => list.entries.find(({ key }) => key === picked.value) ?? list.entries[0]);
const accounts = computed(() => [
  ...new Set([...store.scenario.accounts.map(({ id }) => id), ...(list.preview?.accounts ?? [])]),
]);

// A file that holds the import up comes to the front, unless the one in front does too.
watch(
  () => list.preview,
  () => {
    const held = list.entries.find(obstacleOf);
    if (held && !obstacleOf(shown.value)) picked.value = held.key;
  },
  { immediate: true },
);

function answerForAll(options: ReadingOptions): void {
  list.change(
    list.entries.map(({ key }) => ({ key })),
    options,
  );
}
</script>

<template>
  <div class="beside-list">
    <div class="stack side">
      <ul aria-label="Files">
        <FileItem
          v-for="entry in list.entries"
          :key="entry.key"
          :entry
          :current="entry === shown"
          @show="picked = entry.key"
          @remove="list.remove(entry.key)"
        />
      </ul>
      <CheckField
        v-if="hasHistory"
        v-model="adds"
        label="Add to the prices already imported"
        :hint="adds ? 'Otherwise these replace them.' : 'These replace the whole history.'"
      />
    </div>
    <section class="stack scrolling" aria-label="What was understood" tabindex="0">
      <ObstacleBox v-if="list.preview?.obstacle" :obstacle="list.preview.obstacle" @answer="answerForAll" />
      <FileDetail
        v-if="shown.preview"
        :key="shown.key"
        :list
        :entry="shown"
        :preview="shown.preview"
        :accounts
        @map="$emit('map', { key: shown.key, sheet: $event })"
      />
      <template v-if="list.preview && list.preview.warnings.length + list.preview.notes.length > 0">
        <h3>The files together</h3>
        <RemarkList :warnings="list.preview.warnings" :notes="list.preview.notes" />
      </template>
    </section>
  </div>
</template>

<style scoped>
ul {
  flex: 1;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
</style>
