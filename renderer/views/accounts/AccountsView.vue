<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { findMandate } from '../../../app/editing/mandates.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { provideChecks } from '../forms/checks.ts';
import AccountList from './AccountList.vue';
import AccountPanel from './AccountPanel.vue';
import MandatePanel from './MandatePanel.vue';
import { placeInPanel, type PanelTab } from './place.ts';

const store = useScenarioStore();
const navigation = useNavigation();
provideChecks();

const list = reactive({ tab: 'accounts' as 'accounts' | 'mandates', query: '' });
const panel = reactive<{ tab: PanelTab; asset?: string }>({ tab: 'limits' });
const accountId = ref<string>();
const mandateName = ref<string>();
const lastOpened = ref<string>();

const account = computed(() => store.scenario.accounts.find(({ id }) => id === accountId.value));
const mandate = computed(() => findMandate(store.scenario, mandateName.value));

watch(
  () => navigation.target,
  (target) => {
    accountId.value = target.account;
    mandateName.value = undefined;
    list.tab = target.tab === 'mandates' || target.field?.[0] === 'mandates' ? 'mandates' : 'accounts';
    Object.assign(panel, placeInPanel(target));
  },
  { immediate: true },
);

// What has been deleted stays closed, also when an undo brings it back.
watch([account, mandate], ([shown, shownMandate]) => {
  accountId.value = shown?.id;
  mandateName.value = shownMandate?.name;
  if (!shown) panel.asset = undefined;
  if (shown || shownMandate) lastOpened.value = shown?.id;
});
</script>

<template>
  <AccountPanel v-if="account" v-model:tab="panel.tab" :account :asset="panel.asset" @open="accountId = $event" />
  <MandatePanel v-else-if="mandate" :mandate @open="mandateName = $event" />
  <AccountList
    v-else
    v-model:tab="list.tab"
    v-model:query="list.query"
    :last-opened
    @open-account="accountId = $event"
    @open-mandate="mandateName = $event"
  />
</template>
