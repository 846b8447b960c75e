<script setup lang="ts">
import { Copy, Pencil, Play, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { duplicateAccounts } from '../../../app/editing/accounts.ts';
import { spellAccounts } from '../../../app/editing/names.ts';
import { formatNumber } from '../../../app/format.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import { BaseButton } from '../../kit/index.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { bringBack, setAccountsAside, solveOnly } from '../../stores/set-aside.ts';
import { accountKey } from './account-columns.ts';
import { convertToShares, deleteAccounts } from './actions.ts';
import BulkEditDialog from './BulkEditDialog.vue';

const { ids } = defineProps<{ ids: string[] }>();

const store = useScenarioStore();
const runs = useRunStore();
const editing = ref(false);

const accounts = computed(() => {
  const chosen = new Set(ids);
  return store.scenario.accounts.filter(({ id }) => chosen.has(id));
});
const hypothetical = computed(() => accounts.value.filter(isHypothetical).map(accountKey));
const areAside = computed(() => accounts.value.every(({ setAside }) => setAside));

function duplicate(): void {
  store.edit(`Duplicate ${spellAccounts(ids)}`, (scenario) => duplicateAccounts(scenario, ids));
}
</script>

<template>
  <span class="muted truncate" role="status">{{ formatNumber(ids.length) }} selected</span>
  <BaseButton small :icon="Pencil" @click="editing = true">Edit…</BaseButton>
  <BaseButton small :icon="Play" :disabled="runs.solving || !store.complete" @click="solveOnly(ids)"
    >Solve only these</BaseButton
  >
  <BaseButton small @click="areAside ? bringBack(ids) : setAccountsAside(ids)">{{
    areAside ? 'Bring back' : 'Set aside'
  }}</BaseButton>
  <BaseButton v-if="hypothetical.length" small @click="convertToShares(hypothetical)">Convert to shares</BaseButton>
  <BaseButton small :icon="Copy" @click="duplicate">Duplicate</BaseButton>
  <BaseButton small variant="danger" :icon="Trash2" @click="deleteAccounts(ids)">Delete</BaseButton>
  <BulkEditDialog v-if="editing" :accounts @close="editing = false" />
</template>
