<script setup lang="ts">
import { ChevronDown, Ellipsis } from '@lucide/vue';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { Component } from 'vue';
import BaseButton from './BaseButton.vue';
import type { MenuItem } from './types.ts';

defineProps<{
  label: string;
  items: readonly MenuItem[];
  /** The button's words. Without them it shows only its icon. */
  text?: string;
  icon?: Component;
  disabled?: boolean;
}>();

// The action waits until the menu has handed the focus back, so that a dialog that it opens can take and return it.
let chosen: MenuItem | undefined;

function act(): void {
  if (chosen) setTimeout(chosen.action);
  chosen = undefined;
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child :disabled>
      <BaseButton v-if="text" :icon>{{ text }}<ChevronDown :size="14" aria-hidden="true" /></BaseButton>
      <BaseButton v-else variant="ghost" small :label :icon="icon ?? Ellipsis" />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="popup" align="end" :side-offset="4" :collision-padding="8" @close-auto-focus="act">
        <DropdownMenuItem
          v-for="item in items"
          :key="item.label"
          class="popup-item"
          :class="{ negative: item.danger }"
          :disabled="item.disabled"
          @select="chosen = item"
        >
          <component :is="item.icon" v-if="item.icon" :class="{ muted: !item.danger }" :size="15" aria-hidden="true" />
          {{ item.label }}
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
