<script setup lang="ts" generic="Value extends string | number">
import { Check, Search } from '@lucide/vue';
import { computed, onMounted, ref, useId, useTemplateRef, watch } from 'vue';
import { searchItems } from './search.ts';
import type { Choice } from './types.ts';
import { useVirtualRows } from './virtual-rows.ts';

const props = defineProps<{ label: string; options: readonly Choice<Value>[]; chosen?: Value }>();
const emit = defineEmits<{ choose: [value: Value] }>();

const id = useId();
const query = ref('');
const matches = computed(() => searchItems(props.options, query.value, ({ label, note }) => `${label} ${note ?? ''}`));
const { cursor, visible, height, moveTo, moveByKey } = useVirtualRows(
  useTemplateRef('list'),
  () => matches.value.length,
  { rowHeight: 30 },
);

onMounted(() => moveTo(props.options.findIndex((option) => option.value === props.chosen)));
// Someone who types "A" in full means the asset A, not the first that holds that letter.
watch(query, (text) =>
  moveTo(matches.value.findIndex(({ label }) => label.toLowerCase() === text.trim().toLowerCase())),
);

function choose(option: Choice<Value> | undefined): void {
  if (option && !option.disabled) emit('choose', option.value);
}

function onKeydown(event: KeyboardEvent): void {
  if (event.key === 'Enter') {
    event.preventDefault();
    choose(matches.value[cursor.value]);
  } else if (event.key !== 'Home' && event.key !== 'End') moveByKey(event);
}
</script>

<template>
  <div class="picker">
    <div class="control">
      <Search class="muted" :size="14" aria-hidden="true" />
      <input
        v-model="query"
        role="combobox"
        aria-expanded="true"
        aria-autocomplete="list"
        autocomplete="off"
        placeholder="Search"
        aria-label="Search"
        :aria-controls="id"
        :aria-activedescendant="matches.length ? `${id}-${cursor}` : undefined"
        @keydown="onKeydown"
      />
    </div>
    <div v-show="matches.length" :id ref="list" class="list" role="listbox" :aria-label="label">
      <div class="rows" :style="{ height: `${height}px` }">
        <div
          v-for="{ index, top } in visible"
          :id="`${id}-${index}`"
          :key="matches[index].value"
          class="popup-item"
          role="option"
          :style="{ top: `${top}px` }"
          :aria-selected="matches[index].value === chosen"
          :aria-disabled="matches[index].disabled"
          :aria-setsize="matches.length"
          :aria-posinset="index + 1"
          :data-highlighted="index === cursor || undefined"
          :data-disabled="matches[index].disabled || undefined"
          @pointermove="cursor = index"
          @click="choose(matches[index])"
        >
          <Check :size="14" :class="{ unchosen: matches[index].value !== chosen }" aria-hidden="true" />
          <span class="truncate">{{ matches[index].label }}</span>
          <span class="note truncate small muted">{{ matches[index].note }}</span>
        </div>
      </div>
    </div>
    <p v-if="!matches.length" class="popup-item muted" role="status">Nothing matches.</p>
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  gap: var(--space-1);
  width: max(380px, calc(var(--reka-popover-trigger-width) - 10px));
}

/* The room is unknown until the popup is placed, and a list without a height would draw every row. */
.list {
  max-height: min(300px, calc(var(--reka-popover-content-available-height, 100vh) - 48px));
  overflow-y: auto;
}

.rows {
  position: relative;
}

[role='option'] {
  position: absolute;
  inset-inline: 0;
}

.note {
  flex-shrink: 3;
  margin-left: auto;
}

.unchosen {
  visibility: hidden;
}
</style>
