<script setup lang="ts">
import { X } from '@lucide/vue';
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { onUnmounted, provide, ref } from 'vue';
import BaseButton from './BaseButton.vue';
import { CARD_TOOLS } from './card-tools.ts';

const { size = 'medium' } = defineProps<{ title: string; description?: string; size?: 'small' | 'medium' | 'large' }>();
const emit = defineEmits<{ close: [] }>();

provide(CARD_TOOLS, ref(null));

const opener = document.activeElement;
onUnmounted(() => opener instanceof HTMLElement && opener.focus());
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="backdrop" />
      <!-- A stray click outside must not throw away what was entered. -->
      <DialogContent class="dialog" :class="`is-${size}`" @interact-outside.prevent @close-auto-focus.prevent>
        <div class="heading">
          <DialogTitle class="title">{{ title }}</DialogTitle>
          <DialogDescription class="muted">{{ description }}</DialogDescription>
        </div>
        <div class="content"><slot /></div>
        <div v-if="$slots.footer" class="row footer"><slot name="footer" /></div>
        <BaseButton class="close" variant="ghost" label="Close dialog" :icon="X" @click="emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
.backdrop,
.dialog {
  position: fixed;
  z-index: var(--layer-dialog);
  inset: 0;
}

.backdrop {
  background: var(--backdrop);
}

.dialog {
  display: flex;
  flex-direction: column;
  width: 640px;
  max-width: calc(100vw - 48px);
  height: fit-content;
  max-height: calc(100vh - 48px);
  margin: auto;
  border: 1px solid var(--border);
  border-radius: 12px;
  outline: 0;
  background: var(--surface);
  box-shadow: var(--shadow-raised);
}

.is-small {
  width: 420px;
}

.is-large {
  width: 1000px;
}

.heading {
  padding: var(--space-4) 56px var(--space-2) 20px;
  overflow-wrap: anywhere;
}

.title {
  font-size: 16px;
  letter-spacing: -0.012em;
}

.content {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
  padding: var(--space-2) 20px 20px;
  overflow-y: auto;
}

.content > :deep(*) {
  flex-shrink: 0;
}

.footer {
  justify-content: end;
  padding: var(--space-3) 20px;
  border-top: 1px solid var(--border);
}

.close {
  position: absolute;
  top: var(--space-3);
  right: var(--space-3);
}
</style>
