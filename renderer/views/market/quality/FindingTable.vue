<script setup lang="ts">
import type { Frequency } from '../../../../app/scenario/history.ts';
import { exclusionKey, remedyFor, setExcluded } from '../../../../app/market/quality/exclusions.ts';
import type { Finding } from '../../../../app/market/quality/findings.ts';
import { DataTable, StatusBadge, type Column } from '../../../kit/index.ts';
import { useEstimateDraft } from '../estimate/draft.ts';
import AssetName from './AssetName.vue';
import { FINDING_WORDS, spellExtent } from './words.ts';

const { frequency, excluded } = defineProps<{
  findings: readonly Finding[];
  frequency: Frequency;
  /** By `exclusionKey`. */
  excluded: Set<string>;
  open?: Finding;
}>();
const emit = defineEmits<{ open: [finding: Finding] }>();

const draft = useEstimateDraft();
const keyOf = ({ asset, kind, from }: Finding): string => `${kind} ${from} ${asset}`;

function isExcluded(finding: Finding): boolean {
  const remedy = remedyFor(finding);
  return remedy !== undefined && excluded.has(exclusionKey(remedy));
}

function toggle(finding: Finding): void {
  const remedy = remedyFor(finding);
  if (remedy) draft.change(setExcluded(draft.options, [remedy], !isExcluded(finding)));
  emit('open', finding);
}

const columns: Column<Finding>[] = [
  { key: 'asset', label: 'Asset', value: (row) => row.asset, width: 110 },
  { key: 'kind', label: 'Finding', value: (row) => FINDING_WORDS[row.kind].label },
  { key: 'date', label: 'Date', value: (row) => row.from, width: 96 },
  {
    key: 'extent',
    label: 'Size',
    value: (row) => row.size ?? row.periods,
    format: (_, row) => spellExtent(row, frequency),
    width: 84,
  },
  { key: 'exclude', label: 'Exclude', value: (row) => Number(isExcluded(row)), format: String, width: 88 },
];
</script>

<template>
  <DataTable
    label="Findings"
    :rows="findings"
    :columns
    :row-key="keyOf"
    :active-key="open && keyOf(open)"
    empty="Nothing suspect."
    fill
    @activate="emit('open', $event)"
  >
    <template #cell-asset="{ row }"><AssetName :id="row.asset" /></template>
    <template #cell-kind="{ row }">
      <StatusBadge :tone="isExcluded(row) ? 'neutral' : FINDING_WORDS[row.kind].tone">
        {{ FINDING_WORDS[row.kind].label }}
      </StatusBadge>
    </template>
    <template #cell-exclude="{ row }">
      <input
        v-if="remedyFor(row)"
        type="checkbox"
        :tabindex="row === open ? 0 : -1"
        :aria-label="`Exclude ${row.asset} on ${row.from}`"
        :checked="isExcluded(row)"
        @change="toggle(row)"
      />
      <span v-else class="muted">–</span>
    </template>
  </DataTable>
</template>
