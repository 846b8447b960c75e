<script setup lang="ts">
import { computed, ref } from 'vue';
import { ownEntry, sum } from '../../../app/collections.ts';
import { applySplit } from '../../../app/editing/splits.ts';
import { formatCount, formatMoney } from '../../../app/format.ts';
import { pricesOf } from '../../../app/scenario/positions.ts';
import { BaseButton, CalloutBox, CheckField, ModalDialog, NumberField, SearchPicker } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { assetChoices } from './assets.ts';
import { spellShares } from './spelling.ts';
import { submitWhenValid } from './submit.ts';

const { initial } = defineProps<{ /** The asset to start with. */ initial?: string }>();
const emit = defineEmits<{ close: [] }>();

const store = useScenarioStore();
const asset = ref(initial);
const newShares = ref<number | undefined>(2);
const oldShares = ref<number | undefined>(1);
const adjustPrice = ref(true);

const money = (amount: number): string => formatMoney(amount, store.currency, 2);
const ratio = computed(() => (newShares.value ?? 1) / (oldShares.value ?? 1));
const price = computed(() => pricesOf(store.scenario.market).get(asset.value ?? ''));

const outcome = computed(() => {
  const held = store.scenario.accounts.flatMap(({ positions }) => ownEntry<number>(positions, asset.value ?? '') || []);
  if (held.length === 0) return `No account holds shares of ${asset.value}.`;
  const [before, after] = [sum(held), ratio.value * sum(held)];
  const worth = (shares: number): string => money(shares * (price.value ?? 0));
  const value = adjustPrice.value ? `stays at ${worth(before)}` : `goes from ${worth(before)} to ${worth(after)}`;
  const holders = formatCount(held.length, 'account');
  return `${spellShares(before)} shares in ${holders} become ${spellShares(after)}. Their value ${value}.`;
});

function split(): void {
  if (asset.value === undefined) return;
  const wanted = { asset: asset.value, ratio: ratio.value, adjustPrice: adjustPrice.value };
  const label = `Split ${asset.value} ${newShares.value} for ${oldShares.value}`;
  emit('close');
  store.editWithNotice(label, `${label}.`, (scenario) => applySplit(scenario, wanted));
}
</script>

<template>
  <ModalDialog
    title="Enter a split"
    description="It changes the shares of every account that holds the asset. Enter it only if their positions are from before the split."
    @close="emit('close')"
  >
    <form id="split" class="stack" @submit.prevent="submitWhenValid($event, split)">
      <div class="form-grid">
        <SearchPicker v-model="asset" label="Asset" :options="assetChoices(store.scenario.market.assets)" />
        <NumberField v-model="newShares" label="New shares" :min="1e-6" :max="1e6" />
        <NumberField v-model="oldShares" label="For old shares" :min="1e-6" :max="1e6" />
      </div>
      <CheckField
        v-if="price"
        v-model="adjustPrice"
        :label="`Change the price from ${money(price)} to ${money(price / ratio)}`"
        hint="Untick this if the price is already from after the split."
      />
      <CalloutBox v-if="asset !== undefined">{{ outcome }}</CalloutBox>
    </form>
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" type="submit" form="split" :disabled="asset === undefined">Split</BaseButton>
    </template>
  </ModalDialog>
</template>
