<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue';
import { onMounted, onUnmounted } from 'vue';
import { dismissToast, undoToast, type Toast } from '../composables/toasts.ts';
import { BaseButton } from '../kit/index.ts';

const NOTICE_MS = 4_000;
const UNDO_MS = 15_000;

const { toast } = defineProps<{ toast: Toast }>();
let timer: ReturnType<typeof setTimeout> | undefined;

function hold(): void {
  clearTimeout(timer);
}

/** A failure stays until it is dismissed, since its message says how to fix something. */
function countDown(): void {
  hold();
  if (!toast.failed) timer = setTimeout(() => dismissToast(toast.id), toast.undo ? UNDO_MS : NOTICE_MS);
}

onMounted(countDown);
onUnmounted(hold);
</script>

<template>
  <div
    class="popup toast"
    :role="toast.failed ? 'alert' : 'status'"
    @pointerenter="hold"
    @focusin="hold"
    @pointerleave="countDown"
    @focusout="countDown"
  >
    <CircleAlert v-if="toast.failed" class="negative" :size="16" aria-hidden="true" />
    <p>{{ toast.message }}</p>
    <BaseButton v-if="toast.undo" small @click="undoToast(toast)">Undo</BaseButton>
    <BaseButton variant="ghost" small label="Dismiss" :icon="X" @click="dismissToast(toast.id)" />
  </div>
</template>

<style scoped>
.toast {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 6px 6px 14px;
  border-color: var(--border-strong);
  pointer-events: auto;
}

p {
  max-height: 40vh;
  overflow-y: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
