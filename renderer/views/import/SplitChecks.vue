<script setup lang="ts">
import { formatCount } from '../../../app/format.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import { describeRatio, type LikelySplit } from '../../../app/import/joining/splits.ts';
import { BaseButton, CalloutBox } from '../../kit/index.ts';
import { replacing } from './answers.ts';

defineProps<{ splits: LikelySplit[] }>();
const choices = defineModel<JoinChoices>({ required: true });

function titleOf({ asset, ratio, apply }: LikelySplit): string {
  const split = `${describeRatio(ratio)} split`;
  if (apply === undefined) return `${asset} may have had a ${split}`;
  return apply ? `${asset}: a ${split} is applied` : `${asset}: no split is applied`;
}

function explain({ inPrices, inShares, date, behind }: LikelySplit): string {
  const signs = !inPrices
    ? "The share counts show it, and the market's price is still the old one."
    : `The prices${inShares ? ' and the share counts' : ''} show it by ${date}.`;
  const shares =
    behind.length > 0
      ? `multiplies the earlier shares of ${formatCount(behind.length, 'account')}`
      : 'changes no shares';
  return `${signs} Applying it ${shares}, and ${inPrices ? 'keeps the jump out of the returns' : 'adjusts the price'}.`;
}

function answer({ asset }: LikelySplit, apply: boolean): void {
  choices.value = { ...choices.value, splits: replacing(choices.value.splits, [{ asset, apply }], 'asset') };
}
</script>

<template>
  <CalloutBox
    v-for="split in splits"
    :key="split.asset"
    :tone="split.apply === undefined ? 'warning' : 'info'"
    :title="titleOf(split)"
  >
    {{ explain(split) }}
    <template v-if="!split.wasApplied" #actions>
      <BaseButton
        small
        :aria-pressed="split.apply === true"
        :variant="split.apply ? 'primary' : 'secondary'"
        @click="answer(split, true)"
      >
        {{ split.apply ? 'Applied' : 'Apply the split' }}<span class="visually-hidden">: {{ split.asset }}</span>
      </BaseButton>
      <BaseButton
        small
        :aria-pressed="split.apply === false"
        :variant="split.apply === false ? 'primary' : 'secondary'"
        @click="answer(split, false)"
      >
        Not a split<span class="visually-hidden">: {{ split.asset }}</span>
      </BaseButton>
    </template>
  </CalloutBox>
</template>
