<script setup lang="ts">
import { Download, FolderDown } from '@lucide/vue';
import { computed } from 'vue';
import type { ReportRequest } from '../../../app/api/exports.ts';
import { formatNumber } from '../../../app/format.ts';
import { FILE_FORMATS, PAPERS, type FileFormat } from '../../../app/reports/catalogue.ts';
import { receiveDelivery } from '../../composables/files.ts';
import { useAction } from '../../composables/query.ts';
import { BaseButton, SegmentedControl } from '../../kit/index.ts';
import ExportProgress from '../trades/ExportProgress.vue';
import { useReportOptions } from './options.ts';

const props = defineProps<{ request?: ReportRequest; accountCount: number }>();

const FORMAT_NAMES: Record<FileFormat, string> = { pdf: 'PDF', html: 'HTML', xlsx: 'Excel', csv: 'CSV' };

const options = useReportOptions();
const formats = FILE_FORMATS.filter((format) => options.canPrint || format !== 'pdf').map((format) => ({
  value: format,
  label: FORMAT_NAMES[format],
}));
const papers = PAPERS.map((paper) => ({ value: paper, label: paper }));

const [one, all] = [useAction('exports.report'), useAction('exports.statements')];
const idle = computed(() => props.request !== undefined && !one.loading && !all.loading);

async function saveOne(): Promise<void> {
  const { format, paper } = options;
  if (props.request) receiveDelivery(await one.run({ ...props.request, format, paper }));
}

async function saveAll(): Promise<void> {
  if (!props.request) return;
  const { runId, rules, sections } = props.request;
  receiveDelivery(await all.run({ runId, rules, sections, format: options.format, paper: options.paper }));
}
</script>

<template>
  <div class="stack">
    <SegmentedControl v-model="options.format" label="Format" hide-label :options="formats" />
    <SegmentedControl
      v-if="options.format === 'pdf' || options.format === 'html'"
      v-model="options.paper"
      label="Paper"
      hide-label
      :options="papers"
    />
    <p v-if="!options.canPrint && options.format === 'html'" class="muted small">For a PDF, print the saved page.</p>
    <ExportProgress :action="one" />
    <ExportProgress :action="all" />
    <BaseButton variant="primary" :icon="Download" :disabled="!idle" @click="saveOne">
      Save {{ FORMAT_NAMES[options.format] }}…
    </BaseButton>
    <BaseButton
      v-if="options.kind === 'statement' && accountCount > 1"
      :icon="FolderDown"
      :disabled="!idle"
      @click="saveAll"
    >
      Save all {{ formatNumber(accountCount) }} statements…
    </BaseButton>
  </div>
</template>
