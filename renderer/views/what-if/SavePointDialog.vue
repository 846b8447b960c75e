<script setup lang="ts">
import { ref } from 'vue';
import type { ScenarioSummary } from '../../../app/api/scenarios.ts';
import { attempt, toast } from '../../composables/toasts.ts';
import { BaseButton, ModalDialog, TextField } from '../../kit/index.ts';
import { useLibraryStore } from '../../stores/library.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

const { change, save } = defineProps<{
  /** What sets the point apart: "Risk aversion ×2". */
  change: string;
  save: (name: string) => Promise<ScenarioSummary>;
}>();
const emit = defineEmits<{ close: [] }>();
const library = useLibraryStore();
const navigation = useNavigation();

const name = ref(`${useScenarioStore().summary?.name} (${change})`);
const busy = ref(false);

async function submit(open: boolean): Promise<void> {
  if (busy.value || name.value.trim() === '') return;
  busy.value = true;
  const saved = await attempt(() => save(name.value.trim()));
  busy.value = false;
  if (!saved) return;
  emit('close');
  toast(`Saved “${saved.name}” to the library`);
  if (!open) await attempt(library.refresh);
  else if (await library.open(saved.id)) navigation.go('overview');
}
</script>

<template>
  <ModalDialog
    title="Save as a scenario"
    :description="`A copy of these inputs with one change: ${change}.`"
    @close="emit('close')"
  >
    <form @submit.prevent="submit(false)"><TextField v-model="name" label="Name" live required /></form>
    <template #footer>
      <BaseButton :disabled="busy" @click="submit(true)">Save and open</BaseButton>
      <BaseButton variant="primary" :busy @click="submit(false)">Save</BaseButton>
    </template>
  </ModalDialog>
</template>
