<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

const text = defineModel<string>({ required: true });
const area = useTemplateRef('area');
onMounted(() => area.value?.focus());
</script>

<template>
  <label class="stack paste">
    <span>Copy the cells in your spreadsheet, with their headings, and paste them here.</span>
    <textarea ref="area" v-model="text" class="control" wrap="off" spellcheck="false" />
  </label>
</template>

<style scoped>
.paste {
  height: 100%;
}

textarea.control {
  flex: 1;
  padding: var(--space-2);
  font-variant-numeric: tabular-nums;
  resize: none;
  tab-size: 16;
}
</style>
