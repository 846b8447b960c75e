<script setup lang="ts">
import { Download, FolderDown } from '@lucide/vue';
import { computed } from 'vue';
import type { ReportRequest } from '../../../app/api/exports.ts';
import { formatNumber } from '../../../app/format.ts';
import { FILE_FORMATS, PAPERS, type FileFormat } from '../../../app/reports/document/catalogue.ts';
import { call } from '../../api/client.ts';
import { BaseButton, SegmentedControl } from '../../kit/index.ts';
import { useExporting } from './exporting.ts';
import ExportProgress from './ExportProgress.vue';
import { useReportOptions } from './options.ts';

const props = defineProps<{ request?: ReportRequest; accountCount: number }>();

const FORMAT_NAMES: Record<FileFormat, string> = { pdf: 'PDF', html: 'HTML', xlsx: 'Excel', csv: 'CSV' };

const options = useReportOptions();
const formats = FILE_FORMATS.filter((format) => options.canPrint || format !== 'pdf').map((format) => ({
  value: format,
  label: FORMAT_NAMES[format],
}));
const papers = PAPERS.map((paper) => ({ value: paper, label: paper }));

const exporting = useExporting();
const idle = computed(() => props.request !== undefined && !exporting.progress);

function save(scope: 'one' | 'all'): void {
  const [request, output] = [props.request, { format: options.format, paper: options.paper }];
  if (!request) return;
  const { runId, rules, sections } = request;
  void exporting.start((watching) =>
    scope === 'one'
      ? call('exports.report', { ...request, ...output }, watching)
      : call('exports.statements', { runId, rules, sections, ...output }, watching),
  );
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
    <ExportProgress />
    <BaseButton variant="primary" :icon="Download" :disabled="!idle" @click="save('one')">
      Save {{ FORMAT_NAMES[options.format] }}…
    </BaseButton>
    <BaseButton
      v-if="options.kind === 'statement' && accountCount > 1"
      :icon="FolderDown"
      :disabled="!idle"
      @click="save('all')"
    >
      Save all {{ formatNumber(accountCount) }} statements…
    </BaseButton>
  </div>
</template>
