<script setup lang="ts">
import CheckField from './CheckField.vue';
import type { FieldProps } from './types.ts';

const props = defineProps<FieldProps>();
const on = defineModel<boolean>();
</script>

<template>
  <CheckField v-bind="props" v-model="on" toggle />
</template>
