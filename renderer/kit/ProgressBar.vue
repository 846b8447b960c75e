<script setup lang="ts">
import { computed } from 'vue';
import type { Progress } from '../../app/progress.ts';
import BaseButton from './BaseButton.vue';

const { progress } = defineProps<{ progress?: Progress; cancellable?: boolean }>();
defineEmits<{ cancel: [] }>();

const message = computed(() => progress?.message ?? 'Working…');
const percent = computed(() => (progress?.fraction === undefined ? undefined : Math.round(100 * progress.fraction)));
</script>

<template>
  <div class="progress">
    <div class="meter">
      <div class="spread small muted">
        <span class="truncate">{{ message }}</span>
        <span v-if="percent !== undefined" class="numeric">{{ percent }}%</span>
      </div>
      <div class="track" role="progressbar" :aria-label="message" :aria-valuenow="percent">
        <div class="done" :class="{ unknown: percent === undefined }" :style="{ width: `${percent ?? 30}%` }" />
      </div>
    </div>
    <BaseButton v-if="cancellable" small @click="$emit('cancel')">Cancel</BaseButton>
  </div>
</template>

<style scoped>
.progress {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  width: 100%;
}

.meter {
  flex: 1;
  min-width: 0;
}

.track {
  height: 4px;
  margin-top: var(--space-1);
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}

.done {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
  transition: width 0.2s;
}

.unknown {
  animation: sweep 1.2s ease-in-out infinite;
}

@keyframes sweep {
  from {
    translate: -100%;
  }

  to {
    translate: 340%;
  }
}
</style>
