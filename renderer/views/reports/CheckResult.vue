<script setup lang="ts">
import { computed, ref } from 'vue';
import { groupBy } from '../../../app/collections.ts';
import { formatNumber } from '../../../app/format.ts';
import {
  FINDINGS,
  PASSED_NOTE,
  verdictOf,
  type FindingKind,
  type PreTradeCheck,
} from '../../../app/trading/check/findings.ts';
import { BaseButton, CalloutBox, StatusBadge } from '../../kit/index.ts';
import { VERDICTS } from './checking.ts';

const props = defineProps<{ check: PreTradeCheck }>();

const FIRST_SHOWN = 3;
const STEP = 200;

const verdict = computed(() => verdictOf(props.check.findings));
const shown = ref<Partial<Record<FindingKind, number>>>({});
const groups = computed(() =>
  Array.from(
    groupBy(props.check.findings, ({ kind }) => kind),
    ([kind, all]) => {
      const findings = all.slice(0, shown.value[kind] ?? FIRST_SHOWN);
      return { kind, ...FINDINGS[kind], findings, rest: all.length - findings.length };
    },
  ),
);
</script>

<template>
  <div class="stack">
    <CalloutBox :tone="VERDICTS[verdict].tone" :title="VERDICTS[verdict].words">
      {{ verdict === 'blocked' ? 'Change or skip the orders at fault, or solve again.' : PASSED_NOTE }}
    </CalloutBox>
    <div v-for="group in groups" :key="group.kind" role="group" :aria-label="group.title">
      <p class="row">
        <strong>{{ group.title }}</strong>
        <StatusBadge v-if="group.blocks" tone="danger">Blocks</StatusBadge>
      </p>
      <ul class="findings">
        <li v-for="(finding, at) in group.findings" :key="at">{{ finding.message }}</li>
      </ul>
      <BaseButton v-if="group.rest > 0" variant="ghost" small @click="shown[group.kind] = group.findings.length + STEP">
        And {{ formatNumber(group.rest) }} more…
      </BaseButton>
    </div>
    <p class="muted small">{{ check.dateNote }}</p>
  </div>
</template>

<style scoped>
.findings {
  margin: var(--space-1) 0 0;
  padding-left: var(--space-4);
  list-style: disc;
  overflow-wrap: anywhere;
}
</style>
