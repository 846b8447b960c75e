<script setup lang="ts">
import { useLibraryStore } from '../../stores/library.ts';
import NameDialog from './NameDialog.vue';

defineEmits<{ close: [] }>();
const library = useLibraryStore();
</script>

<template>
  <NameDialog
    title="New scenario"
    description="It starts empty. Next, you import prices and accounts."
    verb="Create"
    :submit="library.create"
    @close="$emit('close')"
  />
</template>
