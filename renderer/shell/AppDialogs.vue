<script setup lang="ts">
import { defineAsyncComponent, type Component } from 'vue';
import { useNavigation, type DialogName } from '../stores/navigation.ts';
import { lazy } from './views.ts';

const DIALOGS: Record<DialogName, Component> = {
  import: lazy('import/ImportWizard'),
  backups: lazy('backups/BackupsDialog'),
  glossary: defineAsyncComponent(() => import('./GlossaryDialog.vue')),
  newScenario: defineAsyncComponent(() => import('../views/library/NewScenarioDialog.vue')),
};

const navigation = useNavigation();
</script>

<template>
  <component :is="DIALOGS[navigation.dialog]" v-if="navigation.dialog" @close="navigation.closeDialog()" />
</template>
