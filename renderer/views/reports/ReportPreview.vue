<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { ReportRequest } from '../../../app/api/exports.ts';
import { useQuery } from '../../composables/query.ts';
import { ProgressBar, QueryGate } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import ReportPaper from './ReportPaper.vue';

const props = defineProps<{ request: ReportRequest }>();

const current = useScenarioStore();

// The three-way comparison takes two more solves, so a run's first preview comes without it, and is then completed.
const shownRunId = ref<number>();
const completing = ref(false);
const hasModes = computed(() => props.request.sections.includes('modes'));
const asked = computed((): ReportRequest => {
  const { runId, sections } = props.request;
  return { ...props.request, sections: sections.filter((id) => id !== 'modes' || shownRunId.value === runId) };
});
const preview = useQuery('exports.preview', () => asked.value, {
  keep: true,
  version: () => current.summary?.fingerprint,
});

watch(
  () => preview.data,
  () => {
    completing.value = hasModes.value && shownRunId.value !== props.request.runId;
    shownRunId.value = props.request.runId;
  },
);
</script>

<template>
  <QueryGate v-slot="{ data }" :query="preview" message="Writing the report">
    <div v-if="preview.progress" class="updating"><ProgressBar :progress="preview.progress" /></div>
    <ReportPaper :markup="data" :class="{ stale: preview.loading && !completing }" :aria-busy="preview.loading" />
  </QueryGate>
</template>

<style scoped>
.updating {
  position: sticky;
  top: 0;
  z-index: 1;
  margin-bottom: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--raised);
  border: 1px solid var(--border);
}

.stale {
  opacity: 0.6;
  transition: opacity 0.2s 0.15s;
}
</style>
