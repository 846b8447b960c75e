<script setup lang="ts" generic="Owner extends Terms">
import { patched } from '../../../app/editing/records.ts';
import type { Clash } from '../../../app/editing/relax.ts';
import { withLimit, type Terms } from '../../../app/editing/terms.ts';
import { PanelCard } from '../../kit/index.ts';
import LimitSheet from '../forms/LimitSheet.vue';
import PlainLimits from '../forms/PlainLimits.vue';
import TagLimits from '../forms/TagLimits.vue';

const { owner } = defineProps<{ owner: Owner; holdings?: Record<string, number>; clashes: Clash[] }>();
const emit = defineEmits<{ change: [label: string, owner: Owner] }>();

function change(label: string, patch: Terms): void {
  emit('change', label, patched<Terms>(owner, patch) as Owner);
}
</script>

<template>
  <PanelCard>
    <div class="identity"><slot /></div>
    <PlainLimits
      :terms="owner"
      :clashes
      @change="(label, place, value) => emit('change', label, withLimit(owner, place, value))"
    />
    <slot name="note" />
  </PanelCard>
  <TagLimits
    :limits="owner.tagLimits"
    :holdings
    :clashes
    @change="(label, tagLimits) => change(label, { tagLimits })"
  />
  <LimitSheet
    title="Limits on chosen assets"
    subtitle="A range on any group of assets, or on a weighted sum such as a score."
    :limits="owner.limits"
    :held="holdings"
    :owner="'id' in owner ? String(owner.id) : undefined"
    :clashes
    @change="(label, limits) => change(label, { limits })"
  />
</template>

<style scoped>
.identity {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: var(--space-4);
}

.identity > :deep(:first-child) {
  grid-column: span 2;
}
</style>
