<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../../app/format.ts';
import { CalloutBox } from '../../kit/index.ts';

const MOST_SHOWN = 30;

/** `about` is a file's name, which its own remarks need not repeat. */
const props = defineProps<{ warnings: string[]; notes: string[]; about?: string }>();

function shorten(remarks: string[]): string[] {
  const prefix = `${props.about}: `;
  const shown = [...new Set(remarks)].slice(0, MOST_SHOWN).map((remark) => {
    const rest = remark.slice(prefix.length);
    return remark.startsWith(prefix) ? rest[0].toUpperCase() + rest.slice(1) : remark;
  });
  return remarks.length > MOST_SHOWN ? [...shown, `And ${formatCount(remarks.length - MOST_SHOWN, 'other')}.`] : shown;
}

const shownWarnings = computed(() => shorten(props.warnings));
const shownNotes = computed(() => shorten(props.notes));
</script>

<template>
  <CalloutBox v-if="warnings.length > 0" tone="warning">
    <p v-for="warning in shownWarnings" :key="warning" class="remark">{{ warning }}</p>
  </CalloutBox>
  <div v-if="notes.length > 0" class="small muted">
    <p v-for="note in shownNotes" :key="note" class="remark">{{ note }}</p>
  </div>
</template>

<style scoped>
.remark {
  overflow-wrap: anywhere;
}

.remark + .remark {
  margin-top: var(--space-1);
}
</style>
