<script setup lang="ts">
import { computed } from 'vue';
import { CAP_NAMES, capAt, capKeysOf, capNote, shareUsed, type CapKey } from '../../../app/analysis/caps.ts';
import { hasShorts, type Figures } from '../../../app/analysis/figures.ts';
import type { AccountOverview, RunOverview } from '../../../app/analysis/overview.ts';
import { formatPercent } from '../../../app/format.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';

const { overview } = defineProps<{ overview: RunOverview }>();
const navigation = useNavigation();

const capKeys = computed(() => capKeysOf(overview.accounts));
const isShort = computed(() => overview.accounts.some(({ after }) => hasShorts(after)));
const rows = computed(() => overview.accounts.filter(({ caps, after }) => caps.length > 0 || hasShorts(after)));

const title = computed(() => (capKeys.value.length > 0 ? 'Caps and their use' : 'Long and short'));
const subtitle = computed(() => `At the target. ${capNote(rows.value.flatMap(({ caps }) => caps)) ?? ''}`);

function sideColumn(key: keyof Figures, label: string): Column<AccountOverview> {
  return { key, label, width: 76, value: ({ after }) => after[key], format: (value) => formatPercent(value, 1) };
}

/** It sorts by how full the cap is. */
function capColumn(key: CapKey): Column<AccountOverview> {
  return {
    key,
    label: CAP_NAMES[key],
    width: 156,
    value({ caps }) {
      const use = capAt(caps, key);
      return use && shareUsed(use);
    },
    format(_, { caps }) {
      const { after = NaN, cap = NaN } = capAt(caps, key) ?? {};
      return [after, cap].map((value) => formatPercent(value, key === 'maxGross' ? 1 : 2)).join(' of ');
    },
  };
}

const columns = computed((): Column<AccountOverview>[] => {
  const isGrossCapped = rows.value.every(({ caps }) => capAt(caps, 'maxGross'));
  const sides = [sideColumn('long', 'Long'), sideColumn('short', 'Short')];
  return [
    { key: 'id', label: 'Account', grow: true, value: ({ id }) => id },
    ...capKeys.value.map(capColumn),
    ...(isShort.value ? [...sides, ...(isGrossCapped ? [] : [sideColumn('gross', 'Gross')])] : []),
  ];
});
</script>

<template>
  <PanelCard v-if="rows.length" :title :subtitle flush>
    <DataTable
      :label="title"
      :rows
      :columns
      :row-key="(row) => row.id"
      @activate="navigation.go('allocations', { account: $event.id })"
    />
  </PanelCard>
</template>
