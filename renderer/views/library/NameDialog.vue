<script setup lang="ts">
import { ref } from 'vue';
import { BaseButton, ModalDialog, TextField } from '../../kit/index.ts';

const props = defineProps<{
  title: string;
  description?: string;
  initial?: string;
  /** The words on the button. */
  verb: string;
  /** Resolves to whether it succeeded; if not, the dialog stays. */
  submit: (name: string) => Promise<boolean>;
}>();
const emit = defineEmits<{ close: [] }>();

const name = ref(props.initial ?? '');
const error = ref<string>();
const busy = ref(false);

async function confirm(): Promise<void> {
  error.value = name.value.trim() ? undefined : 'Enter a name.';
  if (error.value || busy.value) return;
  busy.value = true;
  if (await props.submit(name.value.trim())) emit('close');
  busy.value = false;
}
</script>

<template>
  <ModalDialog :title :description size="small" @close="emit('close')">
    <TextField v-model="name" label="Name" placeholder="Q1 rebalance" live :error @keydown.enter.prevent="confirm" />
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" :busy @click="confirm">{{ verb }}</BaseButton>
    </template>
  </ModalDialog>
</template>
