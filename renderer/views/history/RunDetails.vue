<script setup lang="ts">
import { ArchiveRestore, Trash2 } from '@lucide/vue';
import { allocationName } from '../../../app/analysis/wording.ts';
import { formatCount, formatScientific } from '../../../app/format.ts';
import { GLOSSARY } from '../../../app/glossary.ts';
import type { RunSummary } from '../../../app/run/run.ts';
import { runLabel } from '../../../app/run/run-label.ts';
import { BaseButton, PanelCard, SwitchField, TermTip, TextField } from '../../kit/index.ts';
import RunBadge from '../../run/RunBadge.vue';
import { useRunStore } from '../../stores/runs.ts';
import { deleteRuns, openRun, restoreInputs } from './actions.ts';

defineProps<{ run: RunSummary }>();
const runs = useRunStore();
</script>

<template>
  <PanelCard :title="runLabel(run)" :subtitle="run.scenarioName">
    <template #actions><RunBadge :run /></template>
    <TextField
      label="Name"
      :model-value="run.name"
      :placeholder="`Run ${run.number}`"
      @update:model-value="runs.annotate({ id: run.id, name: $event })"
    />
    <TextField
      label="Note"
      multiline
      :model-value="run.note"
      placeholder="What you tried, and why"
      @update:model-value="runs.annotate({ id: run.id, note: $event })"
    />
    <SwitchField
      label="Pin to the top"
      :model-value="run.pinned"
      @update:model-value="runs.annotate({ id: run.id, pinned: $event })"
    />
    <dl class="facts small">
      <dt>Size</dt>
      <dd>{{ formatCount(run.accountCount, 'account') }}, {{ formatCount(run.assetCount, 'asset') }}</dd>
      <dt>Solved for</dt>
      <dd>{{ allocationName(run) }}</dd>
      <dt>Solver</dt>
      <dd>{{ GLOSSARY[run.settings.method].name }}</dd>
      <template v-if="run.certificate">
        <dt><TermTip term="equilibriumGap">Gap</TermTip></dt>
        <dd>{{ formatScientific(run.certificate.equilibriumGap) }}</dd>
      </template>
      <dt><TermTip term="fingerprint" /></dt>
      <dd>
        <code :title="run.fingerprint">{{ run.fingerprint.slice(0, 12) }}</code>
      </dd>
      <dt>Inputs</dt>
      <dd>{{ runs.isOutOfDate(run) ? 'Changed since' : 'Same as the scenario’s' }}</dd>
    </dl>
    <p v-if="run.message" class="small negative">{{ run.message }}</p>
    <div class="buttons">
      <BaseButton class="open" @click="openRun(run)">Open run</BaseButton>
      <BaseButton :icon="ArchiveRestore" :disabled="!runs.isOutOfDate(run)" @click="restoreInputs(run)"
        >Restore inputs</BaseButton
      >
      <BaseButton variant="danger" :icon="Trash2" :disabled="run.status === 'running'" @click="deleteRuns([run])"
        >Delete run</BaseButton
      >
    </div>
  </PanelCard>
</template>

<style scoped>
.facts {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
  column-gap: var(--space-4);
}

.buttons {
  display: grid;
  grid-template-columns: auto auto;
  gap: var(--space-2);
  margin-top: auto;
}

.open {
  grid-column: 1 / -1;
}
</style>
