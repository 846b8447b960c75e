<script setup lang="ts">
import { CloudUpload } from '@lucide/vue';
import { ref } from 'vue';

import { readFiles, type Upload } from '../composables/files.ts';
import BaseButton from './BaseButton.vue';

const props = defineProps<{ label: string; hint?: string; accept?: string; multiple?: boolean; disabled?: boolean }>();
const emit = defineEmits<{ files: [files: Upload[]] }>();

const hovering = ref(false);
const input = ref<HTMLInputElement>();

async function take(list: FileList | null | undefined): Promise<void> {
  hovering.value = false;
  if (props.disabled) return;
  const files = await readFiles([...(list ?? [])].slice(0, props.multiple ? undefined : 1));
  // Choosing the same file again, after fixing it, must count as a change.
  if (input.value) input.value.value = '';
  if (files.length > 0) emit('files', files);
}
</script>

<template>
  <div
    class="drop"
    :class="{ hovering }"
    @dragover.prevent.stop="hovering = !disabled"
    @dragleave="hovering = false"
    @drop.prevent.stop="take($event.dataTransfer?.files)"
  >
    <CloudUpload class="icon" :size="22" aria-hidden="true" />
    <strong>{{ label }}</strong>
    <p v-if="hint" class="small muted">{{ hint }}</p>
    <BaseButton class="choose" :disabled @click="input?.click()">{{
      multiple ? 'Choose files…' : 'Choose a file…'
    }}</BaseButton>
    <input ref="input" type="file" hidden :accept :multiple :aria-label="label" @change="take(input?.files)" />
  </div>
</template>

<style scoped>
.drop {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  padding: var(--space-5);
  border: 1.5px dashed var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--sunken);
  text-align: center;
}

.hovering {
  border-color: var(--accent);
  background: var(--accent-soft);
}

.icon {
  color: var(--accent);
}

.choose {
  margin-top: var(--space-2);
}
</style>
