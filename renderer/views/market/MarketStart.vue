<script setup lang="ts">
import { FileDrop, PanelCard, ViewFrame } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';

const navigation = useNavigation();

const STEPS = [
  ['Check what was read', 'You see the dates, the frequency and each column, and are asked whatever is in doubt.'],
  ['Get a first estimate', 'Expected returns, covariance and the cost of trading, by methods that you can change.'],
  ['Review the data', 'Gaps, stale prices and suspect jumps are listed. Nothing is filled in or dropped unasked.'],
];
</script>

<template>
  <ViewFrame
    headline="Start with the prices of the assets that your accounts may hold."
    detail="Two or three years of daily prices are plenty. With volumes, the cost of trading is estimated asset by asset."
  >
    <FileDrop
      class="drop-zone"
      label="Drop price, return or volume files here"
      hint="CSV, TSV or Excel, as they came from Bloomberg, Yahoo, Nasdaq, Stooq or your own spreadsheet."
      multiple
      @files="navigation.openImport({ files: $event })"
    />
    <div class="steps">
      <PanelCard v-for="([title, text], at) in STEPS" :key="title" :title="`${at + 1}. ${title}`">
        <p class="muted">{{ text }}</p>
      </PanelCard>
    </div>
    <template #actions><slot name="actions" /></template>
  </ViewFrame>
</template>

<style scoped>
.drop-zone {
  min-height: 240px;
  place-content: center;
}

.steps {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-4);
}
</style>
