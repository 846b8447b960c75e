<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { assetsByTag, heldUnder, ones } from '../../../app/editing/coverage.ts';
import { patchedAt, removedAt } from '../../../app/editing/records.ts';
import { clashAt, type Clash } from '../../../app/editing/relax.ts';
import { formatPercent } from '../../../app/format.ts';
import type { TagLimit } from '../../../app/terms/tag-limits.ts';
import { BaseButton, PanelCard, SelectField, type Choice } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import LimitField from './LimitField.vue';

const {
  limits = [],
  holdings,
  benchmark,
  clashes = [],
} = defineProps<{
  limits?: TagLimit[];
  holdings?: Record<string, number>;
  benchmark?: Record<string, number>;
  clashes?: Clash[];
}>();
const emit = defineEmits<{ change: [label: string, limits: TagLimit[]] }>();

const store = useScenarioStore();
const assets = computed(() => store.scenario.market.assets);
const groups = computed(() => assetsByTag(assets.value));
const SIDES = [
  { side: 'min', label: 'At least' },
  { side: 'max', label: 'At most' },
] as const;
const MEASURES: Choice[] = [
  { value: 'weight', label: 'Weight' },
  { value: 'active', label: 'Active weight' },
];

/** A name that the market no longer has stays among the choices, so that the field can show it. */
function choices(known: Iterable<string>, chosen: string | undefined): Choice[] {
  return [...new Set([...known, ...(chosen === undefined ? [] : [chosen])])].map((value) => ({ value, label: value }));
}

function valueChoices({ tag, value }: TagLimit): Choice<string | undefined>[] {
  return [{ value: undefined, label: `Each ${tag}` }, ...choices(groups.value.get(tag)?.keys() ?? [], value)];
}

function describeHeld({ tag, value, relative }: TagLimit): string {
  const members = [...(groups.value.get(tag) ?? [])].filter(([name]) => value === undefined || name === value);
  if (!holdings || members.length === 0) return '';
  const held = members.map(([, ids]) => heldUnder({ weights: ones(ids), relative }, holdings, benchmark));
  const [least, most] = [Math.min(...held), Math.max(...held)].map((weight) => formatPercent(weight, 1));
  return least === most ? `Now ${most}` : `Now ${least} to ${most}`;
}

function add(): void {
  const tags = [...groups.value.keys()];
  emit('change', 'Add a limit by tag', [...limits, { tag: tags.find((tag) => /sector/i.test(tag)) ?? tags[0] }]);
}

function change(index: number, patch: Partial<TagLimit>): void {
  emit('change', 'Change a limit by tag', patchedAt(limits, index, patch));
}
</script>

<template>
  <PanelCard
    title="Limits by tag"
    :subtitle="
      groups.size
        ? 'Such as “each sector at most 25%”. They follow the assets’ tags.'
        : 'The assets have no tags yet. Add sectors or other tags under Market.'
    "
    :flush="limits.length === 0"
    :class="{ bare: limits.length === 0 }"
  >
    <template #actions>
      <BaseButton small :icon="Plus" :disabled="groups.size === 0" @click="add">Add a limit by tag</BaseButton>
    </template>
    <div
      v-for="(limit, index) in limits"
      :key="index"
      class="tag-limit"
      role="group"
      :aria-label="`Limit by tag ${index + 1}`"
    >
      <SelectField
        label="Tag"
        :hide-label="index > 0"
        :options="choices(groups.keys(), limit.tag)"
        :error="groups.has(limit.tag) ? undefined : 'No asset has this tag. Choose another.'"
        :model-value="limit.tag"
        @update:model-value="change(index, { tag: $event, value: undefined })"
      />
      <SelectField
        label="Applies to"
        :hide-label="index > 0"
        :options="valueChoices(limit)"
        :error="
          limit.value === undefined || groups.get(limit.tag)?.has(limit.value)
            ? undefined
            : 'No asset has this value. Choose another.'
        "
        :model-value="limit.value"
        @update:model-value="change(index, { value: $event })"
      />
      <SelectField
        label="Measures"
        :hide-label="index > 0"
        :options="MEASURES"
        :model-value="limit.relative ? 'active' : 'weight'"
        @update:model-value="change(index, { relative: $event === 'active' || undefined })"
      />
      <LimitField
        v-for="{ side, label } in SIDES"
        :key="side"
        :label
        :hide-label="index > 0"
        placeholder="None"
        :clash="clashAt(clashes, { source: { kind: 'tagLimits', index }, side })"
        :model-value="limit[side]"
        @update:model-value="change(index, { [side]: $event })"
      />
      <div class="row" :class="{ first: index === 0 }">
        <span v-if="holdings" class="small muted held">{{ describeHeld(limit) }}</span>
        <BaseButton
          variant="ghost"
          label="Remove this limit"
          :icon="Trash2"
          @click="emit('change', 'Remove a limit by tag', removedAt(limits, index))"
        />
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.bare {
  padding-bottom: var(--space-2);
}

.tag-limit {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 3fr)) repeat(2, minmax(0, 2fr)) auto;
  align-items: start;
  gap: var(--space-3);
}

.held {
  min-width: 136px;
}

.first {
  margin-top: 21px;
}
</style>
