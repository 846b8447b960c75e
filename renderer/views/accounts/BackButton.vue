<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { onMounted, useTemplateRef } from 'vue';
import { catchFocus } from '../../composables/focus.ts';
import { BaseButton } from '../../kit/index.ts';

// The list that opened this panel has gone, and the focus with it.
const button = useTemplateRef('button');
onMounted(() => catchFocus(button.value?.$el));
</script>

<template>
  <BaseButton ref="button" :icon="ArrowLeft"><slot /></BaseButton>
</template>
