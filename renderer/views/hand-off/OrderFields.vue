<script setup lang="ts">
import {
  DEFAULT_FIX_IDS,
  fixIdFault,
  MOST_LIMIT_OFFSET,
  type OrderFile,
} from '../../../app/reports/document/order-files.ts';
import { NumberField, SegmentedControl, TextField } from '../../kit/index.ts';
import { useOrderSettings } from './order-settings.ts';

defineProps<{ file: OrderFile }>();

const TYPES = [
  { value: 'market', label: 'Market' },
  { value: 'limit', label: 'Limit' },
] as const;
const FIX_IDS = [
  { key: 'sender', label: 'Sender (SenderCompID)' },
  { key: 'target', label: 'Broker (TargetCompID)' },
] as const;

const settings = useOrderSettings();
</script>

<template>
  <div class="fields">
    <SegmentedControl
      label="Order type"
      :options="TYPES"
      :model-value="settings.options.orderType ?? 'market'"
      @update:model-value="settings.change({ orderType: $event })"
    />
    <NumberField
      v-if="settings.options.orderType === 'limit'"
      label="Limit from the price"
      hint="Above it for a buy, and below it for a sale."
      unit="percent"
      :min="0"
      :max="MOST_LIMIT_OFFSET"
      :model-value="settings.options.limitOffset ?? 0"
      @update:model-value="settings.change({ limitOffset: $event })"
    />
  </div>
  <div v-if="file === 'fix'" class="fields">
    <TextField
      v-for="{ key, label } in FIX_IDS"
      :key
      :label
      :placeholder="DEFAULT_FIX_IDS[key]"
      :error="fixIdFault('This', settings.options[key])"
      :model-value="settings.options[key]"
      @update:model-value="settings.change({ [key]: $event || undefined })"
    />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: start;
  gap: var(--space-4);
}
</style>
