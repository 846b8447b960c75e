<script setup lang="ts">
defineProps<{ label: string; title: string }>();
</script>

<template>
  <section class="stack part" :aria-label="label">
    <div class="spread">
      <h3>{{ title }}</h3>
      <div class="row"><slot name="actions" /></div>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.part {
  gap: var(--space-2);
}

/* A field in a table's row is lower than one in a form. */
.part :deep(.in-cell) {
  flex: 1;
  min-width: 0;
}

.part :deep(.in-cell .control) {
  height: 26px;
  min-height: 0;
}
</style>
