<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatMoney } from '../../../app/format.ts';
import { spellShares } from '../../../app/reports/formats/spelling.ts';
import type { TradingRules } from '../../../app/scenario/scenario.ts';
import { withQuantity } from '../../../app/trading/blotter-record.ts';
import { resolveRules } from '../../../app/trading/rounding/rules.ts';
import { BaseButton, CalloutBox, ModalDialog, NumberField } from '../../kit/index.ts';
import { submitWhenValid } from '../forms/submit.ts';
import { useBlotter } from './blotter.ts';
import type { OrderLines } from './order-lines.ts';

const props = defineProps<{ lines: OrderLines; line: number; rules: TradingRules; currency: string }>();
const emit = defineEmits<{ close: [] }>();

const { changes, change } = useBlotter();
const order = computed(() => {
  const { lines, line } = props;
  const { proposed, quantity, held, filled } = lines.table;
  return {
    ...{ account: lines.accountId(line), asset: lines.asset(line), sign: lines.sign(line) },
    ...{ proposed: proposed[line], quantity: quantity[line], held: held[line], filled: filled?.[line] || 0 },
  };
});
const size = ref<number | undefined>(Math.abs(order.value.quantity));
const problem = computed(() => props.lines.problem(props.line));
const isLeftOut = computed(() => changes.value.skippedAccounts?.includes(order.value.account));

const spell = (quantity: number): string =>
  order.value.asset.price === undefined ? formatMoney(quantity, props.currency, 2) : spellShares(quantity);

/** An order may be any whole number of shares, or the very quantity that was proposed or that closes the position. */
const fault = computed(() => {
  const { asset, sign, proposed, held, filled } = order.value;
  const typed = size.value ?? 0;
  if (typed < filled) return `${spell(filled)} are recorded as filled. Enter that or more.`;
  const isWhole = asset.price !== undefined && !resolveRules(props.rules).fractionalShares;
  const isPlaceable = !isWhole || Number.isInteger(typed) || [proposed, -held].includes(sign * typed);
  return isPlaceable ? undefined : 'Enter whole shares, or allow fractional shares in Rules.';
});

/** Without a quantity, the order is as proposed. */
function apply(label: string, quantity?: number): void {
  const { account, asset, proposed } = order.value;
  const wanted = quantity === proposed ? undefined : quantity;
  const stored = changes.value.orders?.find((each) => each.account === account && each.asset === asset.id);
  if (wanted !== stored?.quantity) change(label, withQuantity(changes.value, account, asset.id, wanted));
  emit('close');
}

function submit(event: Event): void {
  void submitWhenValid(event, () => apply('Change order', order.value.sign * (size.value ?? 0) + 0));
}
</script>

<template>
  <ModalDialog
    :title="`${order.sign > 0 ? 'Buy' : 'Sell'} ${order.asset.id} for ${order.account}`"
    :description="`${spell(order.sign * order.proposed)} proposed, and ${spell(order.held)} held. Cash and limits are checked again, and the other orders stay as they are.`"
    size="small"
    @close="$emit('close')"
  >
    <form id="change-order" class="stack" @submit.prevent="submit">
      <CalloutBox v-if="isLeftOut">This account is left out. Tick it in Accounts and cash to trade it.</CalloutBox>
      <NumberField
        v-else
        v-model="size"
        :label="order.asset.price === undefined ? 'Amount' : 'Shares'"
        :unit="order.asset.price === undefined ? 'money' : 'number'"
        :currency
        :min="0"
        :max="1e12"
        :error="fault"
      />
      <CalloutBox v-if="problem" :tone="problem.blocks ? 'danger' : 'warning'">{{ problem.message }}</CalloutBox>
    </form>
    <template v-if="!isLeftOut" #footer>
      <BaseButton
        v-if="order.quantity !== order.proposed && Math.abs(order.proposed) >= order.filled"
        @click="apply('Restore order')"
        >Restore</BaseButton
      >
      <BaseButton v-if="order.quantity !== 0 && order.filled === 0" @click="apply('Skip order', 0)"
        >Skip order</BaseButton
      >
      <BaseButton variant="primary" type="submit" form="change-order">Change order</BaseButton>
    </template>
  </ModalDialog>
</template>
