<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../../app/format.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import type { NameCheck } from '../../../app/import/joining/join.ts';
import { BaseButton, DataTable, SearchPicker, type Choice, type Column } from '../../kit/index.ts';
import { replacing } from './answers.ts';
import ReviewSection from './ReviewSection.vue';

/** `missing` are the accounts that the files leave out, which a strange name may stand for. */
const { names, missing } = defineProps<{ names: NameCheck[]; missing: string[] }>();
const choices = defineModel<JoinChoices>({ required: true });

const NEW = '';
const COLUMNS: Column<NameCheck>[] = [
  { key: 'name', label: 'In the file', value: ({ name, detail }) => (detail ? `${name} (${detail})` : name) },
  {
    key: 'like',
    label: 'May be',
    value: ({ isDoubtful, isNew, account }) => (isDoubtful && !isNew ? account : undefined),
  },
  { key: 'account', label: 'Is', value: ({ account }) => account, width: 260 },
];

const suggested = computed(() => names.filter(({ isDoubtful, isNew }) => isDoubtful && !isNew));
const doubtful = computed(() => names.filter(({ isDoubtful }) => isDoubtful));

function optionsFor({ account, isNew }: NameCheck): Choice[] {
  const known = isNew ? missing : [account, ...missing];
  return [...known.map((id) => ({ value: id, label: id })), { value: NEW, label: 'A new account' }];
}

function decide(checks: NameCheck[], accountFor: (check: NameCheck) => string | undefined): void {
  const answers = checks.map((check) => ({ name: check.name, account: accountFor(check) || null }));
  choices.value = { ...choices.value, accounts: replacing(choices.value.accounts, answers, 'name') };
}
</script>

<template>
  <ReviewSection label="Unknown accounts" :title="`${formatCount(names.length, 'name')} that no account has`">
    <template #actions>
      <BaseButton v-if="suggested.length > 0" small @click="decide(suggested, ({ account }) => account)">
        Confirm {{ formatCount(suggested.length, 'match', 'matches') }}
      </BaseButton>
      <BaseButton v-if="doubtful.length > 0" small @click="decide(doubtful, () => NEW)">Add as new</BaseButton>
    </template>
    <div class="framed">
      <DataTable
        label="Names in the files"
        :rows="names"
        :columns="COLUMNS"
        :row-key="({ file, name }) => `${file}/${name}`"
        :max-rows="4"
      >
        <template #cell-account="{ row }">
          <SearchPicker
            class="in-cell"
            hide-label
            :label="`Account for ${row.name}`"
            placeholder="Confirm or choose…"
            :options="optionsFor(row)"
            :model-value="row.isDoubtful ? undefined : row.isNew ? NEW : row.account"
            @update:model-value="decide([row], () => $event)"
          />
        </template>
      </DataTable>
    </div>
  </ReviewSection>
</template>
