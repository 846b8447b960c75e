<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import { watchEffect } from 'vue';
import { BaseButton, EmptyState } from './kit/index.ts';
import AppDialogs from './shell/AppDialogs.vue';
import { listenForCommands } from './commands/commands.ts';
import { listenForDrops } from './shell/drops.ts';
import { useSession } from './shell/session.ts';
import SideBar from './shell/SideBar.vue';
import ToastStack from './shell/ToastStack.vue';
import TopBar from './shell/TopBar.vue';
import ViewHost from './shell/ViewHost.vue';
import { useNavigation } from './stores/navigation.ts';
import { useScenarioStore } from './stores/scenario.ts';
import { announceRestore } from './views/backups/restore.ts';

const current = useScenarioStore();
const { ready, failure, start } = useSession();

listenForCommands();
listenForDrops();
announceRestore();
watchEffect(() => (document.title = current.summary ? `${current.summary.name} – Equipoise` : 'Equipoise'));
</script>

<template>
  <div v-if="ready" class="workbench">
    <SideBar />
    <TopBar />
    <ViewHost />
  </div>
  <main v-else-if="failure" class="alone">
    <h1 class="visually-hidden">Equipoise</h1>
    <EmptyState title="Your scenarios could not be read" :icon="CircleAlert" failed>
      {{ failure }}
      <template #actions
        ><BaseButton @click="start">Try again</BaseButton
        ><BaseButton @click="useNavigation().openDialog('backups')">Backups…</BaseButton></template
      >
    </EmptyState>
  </main>
  <AppDialogs />
  <ToastStack />
</template>

<style scoped>
.workbench {
  display: grid;
  grid-template: 52px minmax(0, 1fr) / 208px minmax(0, 1fr);
  height: 100%;
}

.alone {
  display: flex;
  height: 100%;
}
</style>
