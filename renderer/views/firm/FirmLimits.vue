<script setup lang="ts">
import { computed } from 'vue';
import { firmPositions } from '../../../app/editing/coverage.ts';
import { patched } from '../../../app/editing/records.ts';
import { formatCount } from '../../../app/format.ts';
import { firmCautions } from '../../../app/scenario/cautions.ts';
import { BaseButton, CalloutBox, NumberField, PanelCard } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { shownClashes, useChecks } from '../forms/checks.ts';
import ConflictNotice from '../forms/ConflictNotice.vue';
import LimitSheet from '../forms/LimitSheet.vue';

const store = useScenarioStore();
const navigation = useNavigation();
const checks = useChecks();

const accounts = computed(() => store.scenario.accounts);
const held = computed(() => firmPositions(accounts.value));
const clashes = computed(() =>
  shownClashes(checks.firm ? [checks.firm] : [], checks.stale).filter((clash) => clash.account === undefined),
);
const capConflicts = computed(() => clashes.value.some(({ source }) => source.kind === 'maxParticipation'));

function setParticipation(maxParticipation: number | undefined): void {
  store.edit('Change participation cap', (scenario) => patched(scenario, { maxParticipation }));
}
</script>

<template>
  <ConflictNotice v-if="checks.firm" :conflicts="[checks.firm]" :stale="checks.stale" />
  <CalloutBox
    v-else-if="checks.byAccount.size && (store.scenario.firmLimits || store.scenario.maxParticipation !== undefined)"
    tone="warning"
  >
    Firm limits are checked once each account’s own can hold, and they conflict in
    {{ formatCount(checks.byAccount.size, 'account') }}.
    <template #actions><BaseButton small @click="navigation.go('accounts')">Show accounts</BaseButton></template>
  </CalloutBox>
  <CalloutBox v-for="caution in firmCautions(store.scenario)" :key="caution" tone="warning">{{ caution }}</CalloutBox>
  <PanelCard
    title="Trading"
    subtitle="All accounts’ buys of an asset are held to this share of its daily traded value, and so are their sells."
  >
    <div class="form-grid">
      <NumberField
        label="Participation cap"
        term="maxParticipation"
        unit="percent"
        optional
        placeholder="None"
        :min="0"
        :error="capConflicts ? 'Conflicts with other limits.' : undefined"
        :model-value="store.scenario.maxParticipation"
        @update:model-value="setParticipation"
      />
    </div>
  </PanelCard>
  <LimitSheet
    firm
    title="Firm limits"
    :subtitle="`Ranges, in ${store.currency}, on what all accounts hold together.`"
    :limits="store.scenario.firmLimits"
    :held
    :clashes
    @change="(label, firmLimits) => store.edit(label, (scenario) => patched(scenario, { firmLimits }))"
  />
</template>
