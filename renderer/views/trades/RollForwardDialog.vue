<script setup lang="ts">
import { ref } from 'vue';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { useAction } from '../../composables/query.ts';
import { toast } from '../../composables/toasts.ts';
import { BaseButton, CalloutBox, ModalDialog, TextField } from '../../kit/index.ts';
import { useLibraryStore } from '../../stores/library.ts';
import { useNavigation } from '../../stores/navigation.ts';

const props = defineProps<{ request: TradesRequest; scenarioName: string }>();
defineEmits<{ close: [] }>();

const [library, navigation] = [useLibraryStore(), useNavigation()];
const name = ref(`${props.scenarioName}, after trading`);
const roll = useAction('trades.rollForward', { stores: true });

async function create(): Promise<void> {
  if (!name.value.trim() || roll.loading) return;
  const created = await roll.run({ ...props.request, name: name.value.trim() });
  if (!created || !(await library.open(created.id))) return;
  navigation.go('accounts');
  toast(`Now working in “${created.name}”`);
}
</script>

<template>
  <ModalDialog
    title="Roll forward"
    description="A new scenario starts from what the accounts hold once these orders are filled. Each budget falls by its trading costs. This scenario stays as it is."
    size="small"
    @close="$emit('close')"
  >
    <form id="roll-forward" class="stack" @submit.prevent="create">
      <TextField v-model="name" label="Name of the new scenario" live required />
      <CalloutBox v-if="roll.error" tone="danger">{{ roll.error.message }}</CalloutBox>
    </form>
    <template #footer>
      <BaseButton @click="$emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" type="submit" form="roll-forward" :busy="roll.loading" :disabled="!name.trim()">
        Create scenario
      </BaseButton>
    </template>
  </ModalDialog>
</template>
