<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { findMandate } from '../../../app/editing/mandates.ts';
import { findModel } from '../../../app/editing/models.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { provideChecks } from '../forms/checks.ts';
import AccountList from './AccountList.vue';
import AccountPanel from './AccountPanel.vue';
import MandatePanel from './MandatePanel.vue';
import ModelPanel from './ModelPanel.vue';
import { listTabOf, placeInPanel, type ListTab } from './place.ts';

const store = useScenarioStore();
const navigation = useNavigation();
provideChecks();

const list = reactive<{ tab: ListTab; query: string }>({ tab: 'accounts', query: '' });
const panel = reactive(placeInPanel({}));
const accountId = ref<string>();
const mandateName = ref<string>();
const modelName = ref<string>();
const lastOpened = ref<string>();

const account = computed(() => store.scenario.accounts.find(({ id }) => id === accountId.value));
const mandate = computed(() => findMandate(store.scenario, mandateName.value));
const model = computed(() => findModel(store.scenario, modelName.value));

watch(
  () => navigation.target,
  (target) => {
    accountId.value = target.account;
    mandateName.value = undefined;
    modelName.value = undefined;
    list.tab = listTabOf(target);
    Object.assign(panel, placeInPanel(target));
  },
  { immediate: true },
);

// What has been deleted stays closed, also when an undo brings it back.
watch([account, mandate, model], ([shown, shownMandate, shownModel]) => {
  accountId.value = shown?.id;
  mandateName.value = shownMandate?.name;
  modelName.value = shownModel?.name;
  if (!shown) panel.cell = undefined;
  if (shown || shownMandate || shownModel) lastOpened.value = shown?.id;
});
</script>

<template>
  <AccountPanel v-if="account" v-model:tab="panel.tab" :account :cell="panel.cell" @open="accountId = $event" />
  <MandatePanel v-else-if="mandate" :mandate @open="mandateName = $event" />
  <ModelPanel v-else-if="model" :model @open="modelName = $event" />
  <AccountList
    v-else
    v-model:tab="list.tab"
    v-model:query="list.query"
    :last-opened
    @open-account="accountId = $event"
    @open-mandate="mandateName = $event"
    @open-model="modelName = $event"
  />
</template>
