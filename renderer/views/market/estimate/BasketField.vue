<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { basketOf, type View } from '../../../../app/scenario/estimate-options.ts';
import { BaseButton, SearchPicker, type Choice } from '../../../kit/index.ts';

/** One side of a view: an asset, or several. With `none`, the label of that choice, it may also be empty. */
const { assets, none } = defineProps<{
  label: string;
  hideLabel: boolean;
  assets: Choice[];
  none?: string;
  error?: string;
}>();
const side = defineModel<View['versus']>();

const isAdding = ref(false);
const members = computed(() => basketOf(side.value));
const slots = computed(() => (isAdding.value || members.value.length === 0 ? [...members.value, ''] : members.value));

function choicesAt(at: number): Choice[] {
  const free = assets.filter(({ value }) => value === members.value[at] || !members.value.includes(value));
  const label = slots.value.length > 1 ? 'Remove from the basket' : none;
  return label === undefined || (at > 0 && at === members.value.length) ? free : [{ value: '', label }, ...free];
}

function choose(at: number, id: string): void {
  const ids = slots.value.map((member, place) => (place === at ? id : member)).filter(Boolean);
  isAdding.value = false;
  if (ids.length > 0 || none) side.value = ids.length > 1 ? ids : ids[0];
}
</script>

<template>
  <div class="basket">
    <SearchPicker
      v-for="(id, at) in slots"
      :key="at"
      :label="at === 0 ? label : `Member ${at + 1} of the basket`"
      :hide-label="hideLabel || at > 0"
      :options="choicesAt(at)"
      :placeholder="id || undefined"
      :model-value="id"
      :error="at === slots.length - 1 ? error : undefined"
      @update:model-value="choose(at, $event)"
    />
    <BaseButton
      v-if="members.length > 0 && !isAdding"
      class="add"
      variant="ghost"
      :icon="Plus"
      small
      @click="isAdding = true"
    >
      {{ members.length > 1 ? 'Add to the basket' : 'Make a basket' }}
    </BaseButton>
  </div>
</template>

<style scoped>
.basket {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
}

.add {
  justify-self: start;
}
</style>
