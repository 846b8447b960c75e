<script setup lang="ts">
import { DatabaseBackup, Download, Trash2, Upload } from '@lucide/vue';
import { ref, shallowRef } from 'vue';
import type { Backup, BackupKind } from '../../../app/api/system.ts';
import { formatCount, formatNumber } from '../../../app/format.ts';
import { call } from '../../api/client.ts';
import { pickFiles, receiveDelivery } from '../../composables/files.ts';
import { useQuery } from '../../composables/query.ts';
import { failureMessage } from '../../composables/toasts.ts';
import {
  ActionMenu,
  BaseButton,
  CalloutBox,
  DataTable,
  formatMoment,
  ModalDialog,
  QueryGate,
  type Column,
  type MenuItem,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { restore } from './restore.ts';

const emit = defineEmits<{ close: [] }>();

const KINDS: Record<BackupKind, string> = {
  automatic: 'Automatic',
  manual: 'Made by you',
  imported: 'From a file',
  'before-restore': 'Before a restore',
  'before-upgrade': 'Before an upgrade',
};

function describeContents({ contents }: Backup): string {
  if (!contents) return 'Cannot be read';
  return `${formatCount(contents.scenarioCount, 'scenario')}, ${formatCount(contents.runCount, 'run')}`;
}

const columns: Column<Backup>[] = [
  { key: 'made', label: 'Made', value: (row) => row.createdAt, width: 150 },
  { key: 'kind', label: 'Kind', value: (row) => KINDS[row.kind], width: 130 },
  { key: 'contents', label: 'Holds', value: describeContents, width: 160 },
  {
    key: 'size',
    label: 'Size',
    value: (row) => row.bytes,
    format: (bytes) => `${formatNumber(bytes / 1e6, 1)} MB`,
  },
  { key: 'actions', label: 'Actions', value: () => undefined, actions: true, width: 132 },
];

const list = useQuery('backups.list', () => ({}), { keep: true });
const asked = shallowRef<{ action: 'restore' | 'delete'; backup: Backup }>();
const busy = ref(false);
const fault = ref<string>();

async function perform(action: () => Promise<unknown>): Promise<void> {
  [busy.value, fault.value] = [true, undefined];
  await action().catch((error: unknown) => (fault.value = failureMessage(error)));
  [busy.value, asked.value] = [false, undefined];
  list.retry();
}

async function backUp(): Promise<void> {
  await useScenarioStore().flush();
  await call('backups.create');
}

async function addFromFile(): Promise<void> {
  const [file] = await pickFiles({ accept: '.sqlite' });
  if (file) await perform(() => call('backups.import', { file }));
}

function confirm({ action, backup: { id } }: NonNullable<typeof asked.value>): void {
  void perform(() => (action === 'restore' ? restore(id) : call('backups.delete', { id })));
}

function menuOf(backup: Backup): MenuItem[] {
  const saveCopy = async (): Promise<void> => receiveDelivery(await call('backups.export', { id: backup.id }));
  return [
    { label: 'Save a copy…', icon: Download, action: () => perform(saveCopy) },
    { label: 'Delete…', icon: Trash2, danger: true, action: () => (asked.value = { action: 'delete', backup }) },
  ];
}
</script>

<template>
  <ModalDialog
    title="Backups"
    description="A backup holds every scenario and run. While you work, one is made every hour."
    size="large"
    @close="emit('close')"
  >
    <QueryGate v-slot="{ data }" :query="list">
      <div class="stack">
        <CalloutBox v-if="fault" tone="danger">{{ fault }}</CalloutBox>
        <CalloutBox v-else-if="data.fault" tone="warning" title="The last automatic backup failed">
          {{ data.fault }}
        </CalloutBox>
        <DataTable
          label="Backups"
          :rows="data.backups"
          :columns
          :row-key="(row) => row.id"
          :max-rows="9"
          empty="There are no backups yet."
        >
          <template #cell-made="{ row }">{{ formatMoment(row.createdAt) }}</template>
          <template #cell-actions="{ row }">
            <BaseButton small :disabled="busy || !row.contents" @click="asked = { action: 'restore', backup: row }">
              Restore…
            </BaseButton>
            <ActionMenu label="More for this backup" :items="menuOf(row)" />
          </template>
        </DataTable>
        <p class="muted small">
          Backups are kept beside your data, in {{ data.folder }}. To be safe from a lost disk, save a copy elsewhere.
        </p>
      </div>
    </QueryGate>
    <template #footer>
      <BaseButton :icon="Upload" :disabled="busy" @click="addFromFile">Add from a file…</BaseButton>
      <BaseButton variant="primary" :icon="DatabaseBackup" :busy @click="perform(backUp)">Back up now</BaseButton>
    </template>
  </ModalDialog>
  <ModalDialog
    v-if="asked"
    :title="asked.action === 'restore' ? 'Restore this backup?' : 'Delete this backup?'"
    :description="`${formatMoment(asked.backup.createdAt)} · ${describeContents(asked.backup)}`"
    size="small"
    @close="asked = undefined"
  >
    <p v-if="asked.action === 'restore'">
      It replaces all of your scenarios and runs. They are backed up first, so you can go back to them.
    </p>
    <p v-else>Your scenarios and runs stay as they are. A deleted backup cannot be brought back.</p>
    <template #footer>
      <BaseButton :disabled="busy" @click="asked = undefined">Cancel</BaseButton>
      <BaseButton :variant="asked.action === 'restore' ? 'primary' : 'danger'" :busy @click="confirm(asked)">
        {{ asked.action === 'restore' ? 'Restore' : 'Delete' }}
      </BaseButton>
    </template>
  </ModalDialog>
</template>
