<script setup lang="ts">
import { FileUp, Pencil, Plus } from '@lucide/vue';
import { ref, shallowRef } from 'vue';
import { formatCount } from '../../../app/format.ts';
import { newLayout, readLayout, type Layout } from '../../../app/reports/document/layout.ts';
import { call } from '../../api/client.ts';
import { pickFiles, saveFile } from '../../composables/files.ts';
import { attempt, failureMessage, toast } from '../../composables/toasts.ts';
import { ActionMenu, BaseButton, ModalDialog, type MenuItem } from '../../kit/index.ts';
import LayoutForm from './LayoutForm.vue';
import { useOrderSettings } from './order-settings.ts';

defineEmits<{ close: [] }>();

const settings = useOrderSettings();
const draft = shallowRef<Layout>();
/** The name under which the draft is saved, if it is. */
const replaces = ref<string>();
const fault = ref('');

function edit(layout: Layout, savedAs?: string): void {
  draft.value = layout;
  replaces.value = savedAs;
  fault.value = '';
}

async function store(layout: Layout, savedAs?: string): Promise<void> {
  settings.layouts = await call('layouts.save', { layout, replaces: savedAs });
}

async function save(layout: Layout): Promise<void> {
  const name = layout.name.trim();
  if (name === '') return void (fault.value = 'Give the layout a name.');
  await store({ ...layout, name }, replaces.value).then(
    () => (draft.value = undefined),
    (error) => (fault.value = failureMessage(error)),
  );
}

async function remove(layout: Layout): Promise<void> {
  settings.layouts = await call('layouts.delete', { name: layout.name });
  toast(`Deleted “${layout.name}”`, { undo: () => attempt(() => store(layout)) });
}

async function open(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json' });
  if (file) edit(readLayout(file));
}

function actionsOf(layout: Layout): MenuItem[] {
  const file = {
    name: `${layout.name}.json`,
    bytes: new TextEncoder().encode(`${JSON.stringify(layout, undefined, 2)}\n`),
  };
  return [
    { label: 'Duplicate', action: () => edit({ ...layout, name: `${layout.name} (copy)` }) },
    { label: 'Save as a file…', action: () => saveFile(file) },
    { label: 'Delete', danger: true, action: () => attempt(() => remove(layout)) },
  ];
}
</script>

<template>
  <ModalDialog
    title="Column layouts"
    description="Order files in the columns that your broker asks for. They are kept for all scenarios."
    @close="$emit('close')"
  >
    <p v-if="settings.layouts.length === 0" class="muted">There is no layout yet.</p>
    <div v-for="layout in settings.layouts" :key="layout.name" class="spread">
      <span class="truncate">
        {{ layout.name }} <span class="muted small">{{ formatCount(layout.columns.length, 'column') }}</span>
      </span>
      <span class="row">
        <BaseButton
          variant="ghost"
          small
          :icon="Pencil"
          :label="`Edit ${layout.name}`"
          @click="edit(layout, layout.name)"
        />
        <ActionMenu :label="`More for ${layout.name}`" :items="actionsOf(layout)" />
      </span>
    </div>
    <div class="row">
      <BaseButton :icon="Plus" @click="edit(newLayout(''))">New layout…</BaseButton>
      <BaseButton :icon="FileUp" @click="attempt(open)">Open a file…</BaseButton>
    </div>
    <template #footer><BaseButton variant="primary" @click="$emit('close')">Done</BaseButton></template>
  </ModalDialog>
  <ModalDialog
    v-if="draft"
    :title="replaces === undefined ? 'New layout' : 'Edit layout'"
    description="Warnings go into a “Pre-trade check” column, which is added at the end if the layout has none."
    size="large"
    @close="draft = undefined"
  >
    <LayoutForm :model-value="draft" @update:model-value="edit($event, replaces)" />
    <template #footer>
      <span class="negative fault" role="alert">{{ fault }}</span>
      <BaseButton @click="draft = undefined">Cancel</BaseButton>
      <BaseButton variant="primary" @click="save(draft)">Save layout</BaseButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fault {
  margin-right: auto;
}
</style>
