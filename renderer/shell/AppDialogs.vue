<script setup lang="ts">
import { defineAsyncComponent, type Component } from 'vue';
import { useNavigation, type DialogName } from '../stores/navigation.ts';

const DIALOGS: Record<DialogName, Component> = {
  import: defineAsyncComponent(() => import('../views/import/ImportWizard.vue')),
  backups: defineAsyncComponent(() => import('../views/backups/BackupsDialog.vue')),
  glossary: defineAsyncComponent(() => import('./GlossaryDialog.vue')),
  newScenario: defineAsyncComponent(() => import('../views/library/NewScenarioDialog.vue')),
};

const navigation = useNavigation();
</script>

<template>
  <component :is="DIALOGS[navigation.dialog]" v-if="navigation.dialog" @close="navigation.closeDialog()" />
</template>
