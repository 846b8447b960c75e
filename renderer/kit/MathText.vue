<script setup lang="ts">
import { computed } from 'vue';

/** Text that may end in a subscript, written as in "ε_up". */
const { text } = defineProps<{ text: string }>();
const parts = computed(() => /^(.*(?:^| )[εI])_(up|low|max)$/.exec(text));
</script>

<template>
  <template v-if="parts"
    >{{ parts[1] }}<sub>{{ parts[2] }}</sub></template
  >
  <template v-else>{{ text }}</template>
</template>

<style scoped>
sub {
  line-height: 0;
}
</style>
