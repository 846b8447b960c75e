<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import type { PooledAllocation } from '../../../app/analysis/holdings.ts';
import { formatMoneyCompact } from '../../../app/format.ts';
import { catchFocus } from '../../composables/focus.ts';
import { BaseButton, SearchPicker } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';

const { allocation } = defineProps<{ allocation: PooledAllocation }>();
const navigation = useNavigation();

const accounts = computed(() =>
  allocation.accounts.map(({ id, budget }) => ({
    value: id,
    label: id,
    note: formatMoneyCompact(budget, allocation.currency),
  })),
);
const assets = computed(() => allocation.assets.map(({ id, name }) => ({ value: id, label: id, note: name })));

// The row or cell that was chosen has gone from the page, so the keyboard starts again from the top.
const bar = useTemplateRef('bar');
watch([bar, () => navigation.target], () => catchFocus(bar.value), { flush: 'post' });

/** The button goes with the page, so the view takes the focus from it. */
function showAll(): void {
  bar.value?.closest('main')?.focus();
  navigation.go('allocations');
}
</script>

<template>
  <div ref="bar" class="row bar" tabindex="-1">
    <BaseButton :icon="ArrowLeft" @click="showAll">All allocations</BaseButton>
    <SearchPicker
      class="picker"
      label="Account"
      hide-label
      placeholder="Open an account…"
      :model-value="navigation.target.account"
      :options="accounts"
      @update:model-value="navigation.go('allocations', { account: $event })"
    />
    <SearchPicker
      class="picker"
      label="Asset"
      hide-label
      placeholder="Open an asset…"
      :model-value="navigation.target.asset"
      :options="assets"
      @update:model-value="navigation.go('allocations', { asset: $event })"
    />
  </div>
  <slot />
</template>

<style scoped>
.bar {
  outline: 0;
  scroll-margin-top: 200px;
}

.picker {
  width: 220px;
}
</style>
