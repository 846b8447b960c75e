<script setup lang="ts" generic="Owner extends Terms">
import { computed, h, type VNode } from 'vue';
import { patched } from '../../../app/editing/records.ts';
import type { Clash } from '../../../app/editing/relax.ts';
import { withLimit, type Terms } from '../../../app/editing/terms.ts';
import type { GroupKey } from '../../../app/terms/fields.ts';
import { PanelCard } from '../../kit/index.ts';
import LimitSheet from '../forms/LimitSheet.vue';
import PlainLimits from '../forms/PlainLimits.vue';
import TagLimits from '../forms/TagLimits.vue';

const { owner, holdings, clashes } = defineProps<{
  owner: Owner;
  holdings?: Record<string, number>;
  clashes: Clash[];
}>();
const emit = defineEmits<{ change: [label: string, owner: Owner] }>();

function change(label: string, patch: Terms): void {
  emit('change', label, patched<Terms>(owner, patch) as Owner);
}

/** Each limit that has many entries needs an editor of its own. */
const editors = computed((): Record<GroupKey, VNode | 'in the table of positions'> => ({
  tagLimits: h(TagLimits, {
    limits: owner.tagLimits,
    holdings,
    clashes,
    onChange: (label, tagLimits) => change(label, { tagLimits }),
  }),
  limits: h(LimitSheet, {
    title: 'Limits on chosen assets',
    subtitle: 'A range on any group of assets, or on a weighted sum such as a score.',
    limits: owner.limits,
    held: holdings,
    owner: 'id' in owner ? String(owner.id) : undefined,
    clashes,
    onChange: (label, limits) => change(label, { limits }),
  }),
  bounds: 'in the table of positions',
}));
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
  <template v-for="(editor, key) in editors" :key>
    <component :is="editor" v-if="typeof editor === 'object'" />
  </template>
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
