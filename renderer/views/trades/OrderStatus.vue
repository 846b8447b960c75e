<script setup lang="ts">
import { computed } from 'vue';
import { spellShares } from '../../../app/reports/formats/spelling.ts';
import { FINDINGS } from '../../../app/trading/check/findings.ts';
import { StatusBadge, type BadgeTone } from '../../kit/index.ts';
import type { OrderLines } from './order-lines.ts';

const props = defineProps<{ lines: OrderLines; line: number }>();

const status = computed((): { text: string; tone: BadgeTone; title?: string } | undefined => {
  const { lines, line } = props;
  const [ordered, filled] = [Math.abs(lines.table.quantity[line]), lines.table.filled?.[line] ?? 0];
  const problem = lines.problem(line);
  if (filled > 0) return { text: filled < ordered ? `${spellShares(filled)} filled` : 'Filled', tone: 'success' };
  if (problem?.blocks) return { text: FINDINGS[problem.kind].title, tone: 'danger', title: problem.message };
  if (problem) {
    const text = `${lines.isSkipped(line) ? 'Skipped' : 'Changed'}; a limit is not kept`;
    return { text, tone: 'warning', title: problem.message };
  }
  if (lines.isSkipped(line)) return { text: 'Skipped', tone: 'neutral' };
  if (!lines.isChanged(line)) return undefined;
  return { text: `Changed from ${spellShares(lines.sign(line) * lines.table.proposed[line])}`, tone: 'accent' };
});
</script>

<template>
  <StatusBadge v-if="status" :tone="status.tone" :title="status.title">{{ status.text }}</StatusBadge>
  <span v-else-if="lines.account(line)?.hypothetical" class="muted">Hypothetical</span>
</template>
