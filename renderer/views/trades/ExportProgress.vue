<script setup lang="ts">
import type { Query } from '../../composables/query.ts';
import { CalloutBox, ProgressBar } from '../../kit/index.ts';

defineProps<{ action: Pick<Query<unknown>, 'loading' | 'progress' | 'error' | 'cancel'> }>();
</script>

<template>
  <ProgressBar
    v-if="action.loading"
    :progress="action.progress ?? { message: 'Exporting' }"
    cancellable
    @cancel="action.cancel()"
  />
  <CalloutBox v-else-if="action.error" tone="danger" title="Nothing was saved">{{ action.error.message }}</CalloutBox>
</template>
