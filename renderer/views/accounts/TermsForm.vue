<script setup lang="ts" generic="Owner extends Terms">
import { computed, h, type VNode } from 'vue';
import { patched } from '../../../app/editing/records.ts';
import type { Clash } from '../../../app/editing/relax.ts';
import { withLimit, type Terms } from '../../../app/editing/terms.ts';
import { FIELD_GROUPS, type GroupKey, type LimitPlace } from '../../../app/terms/fields.ts';
import { CheckField, PanelCard, SelectField, type Choice } from '../../kit/index.ts';
import LimitSheet from '../forms/LimitSheet.vue';
import PlainLimits from '../forms/PlainLimits.vue';
import TagLimits from '../forms/TagLimits.vue';
import DriftFields from './DriftFields.vue';

const { owner, holdings, clashes } = defineProps<{
  owner: Owner;
  holdings?: Record<string, number>;
  clashes: Clash[];
}>();
const emit = defineEmits<{ change: [label: string, owner: Owner] }>();

function change(label: string, patch: Terms): void {
  emit('change', label, patched<Terms>(owner, patch) as Owner);
}

function changeLimit(label: string, place: LimitPlace, value: number | undefined): void {
  emit('change', label, withLimit(owner, place, value));
}

/** An account that states no objective aims at utility, and a mandate leaves it to its accounts. */
const objectives = computed((): Choice<Terms['objective']>[] => [
  ...('id' in owner ? [] : [{ value: undefined, label: 'Each account’s' }]),
  { value: 'id' in owner && owner.objective !== 'utility' ? undefined : 'utility', label: 'Return for its risk' },
  { value: 'track', label: 'Track the benchmark' },
]);

/** Each limit that has many entries needs an editor of its own. */
const editors = computed((): Record<GroupKey, VNode | 'in the table of positions'> => ({
  tagLimits: h(TagLimits, {
    limits: owner.tagLimits,
    holdings,
    benchmark: owner.benchmark,
    clashes,
    onChange: (label, tagLimits) => change(label, { tagLimits }),
  }),
  limits: h(LimitSheet, {
    title: 'Limits on chosen assets',
    subtitle: 'A range on any group of assets, or on a weighted sum such as a score.',
    limits: owner.limits,
    held: holdings,
    benchmark: owner.benchmark,
    owner: 'id' in owner ? String(owner.id) : undefined,
    clashes,
    onChange: (label, limits) => change(label, { limits }),
  }),
  bounds: 'in the table of positions',
}));
</script>

<template>
  <PanelCard>
    <div class="fields identity"><slot /></div>
    <PlainLimits :fields="FIELD_GROUPS.common" :terms="owner" :clashes @change="changeLimit" />
    <div class="fields">
      <SelectField
        label="Objective"
        term="objective"
        :options="objectives"
        :model-value="owner.objective"
        @update:model-value="change('Change objective', { objective: $event })"
      />
      <DriftFields
        :model-value="owner.driftBands"
        @update:model-value="change('Change drift bands', { driftBands: $event })"
      />
      <CheckField
        class="rule"
        label="Buys only the benchmark’s names"
        :error="
          clashes.some(({ source }) => source.kind === 'benchmarkOnly') ? 'Conflicts with other limits.' : undefined
        "
        :model-value="owner.benchmarkOnly ?? false"
        @update:model-value="change('Change what may be bought', { benchmarkOnly: $event || undefined })"
      />
    </div>
    <slot name="note" />
  </PanelCard>
  <PanelCard title="Risk and exposure">
    <PlainLimits :fields="FIELD_GROUPS.risk" :terms="owner" :clashes @change="changeLimit" />
  </PanelCard>
  <template v-for="(editor, key) in editors" :key>
    <component :is="editor" v-if="typeof editor === 'object'" />
  </template>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  align-items: start;
  gap: var(--space-3) var(--space-4);
}

.identity > :deep(.wide),
.rule {
  grid-column: span 2;
}

/* It stands level with the boxes beside it, which have their labels above them. */
.rule {
  margin-top: 28px;
}
</style>
