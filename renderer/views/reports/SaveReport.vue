<script setup lang="ts">
import { Download, FolderDown } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { ReportRequest } from '../../../app/api/exports.ts';
import type { CheckRequest } from '../../../app/api/hand-off.ts';
import { formatNumber } from '../../../app/format.ts';
import type { Delivery } from '../../../app/parsing/files.ts';
import {
  carriesOrders,
  destinationOf,
  FILE_FORMATS,
  PAPERS,
  type FileFormat,
} from '../../../app/reports/document/catalogue.ts';
import type { FindingKind } from '../../../app/trading/check/findings.ts';
import { call } from '../../api/client.ts';
import { BaseButton, SegmentedControl } from '../../kit/index.ts';
import ConfirmExport from './ConfirmExport.vue';
import { useExporting, type Watching } from './exporting.ts';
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

/** An export that waits for the user to review the pre-trade check. */
const waiting = shallowRef<{ check: CheckRequest; save: (confirmed: FindingKind[]) => void }>();

async function save(scope: 'one' | 'all'): Promise<void> {
  if (!props.request) return;
  const { kind, account, otherRunIds, sections, ...trades } = props.request;
  const { format, paper } = options;
  const write = (confirmed: FindingKind[], watching: Watching): Promise<Delivery> => {
    const input = { ...trades, sections, format, paper, confirmed };
    return scope === 'one'
      ? call('exports.report', { ...input, kind, account, otherRunIds }, watching)
      : call('exports.statements', input, watching);
  };
  const check = { ...trades, ...destinationOf({ kind, account: scope === 'one' ? account : undefined }, format) };
  await exporting.start(async (watching) => {
    const isClear =
      !carriesOrders(kind, sections, format) || (await call('trades.check', check, watching)).findings.length === 0;
    if (isClear) return write([], watching);
    waiting.value = { check, save: (confirmed) => void exporting.start((again) => write(confirmed, again)) };
    return undefined;
  });
}

function confirm(kinds: FindingKind[]): void {
  waiting.value?.save(kinds);
  waiting.value = undefined;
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
    <ConfirmExport
      v-if="waiting"
      title="This report holds orders"
      description="Without its sections of trades and blocks, a report is saved whatever the check finds."
      :request="waiting.check"
      @confirm="confirm"
      @close="waiting = undefined"
    />
  </div>
</template>
