<script setup lang="ts">
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../../../app/scenario/estimate-options.ts';
import { NumberField } from '../../../kit/index.ts';
import { spellNumber, type NumberUnit } from '../../../kit/number-text.ts';
import { useEstimateDraft } from './draft.ts';

type NumericOption = {
  [Key in keyof EstimateOptions]-?: EstimateOptions[Key] extends number | undefined ? Key : never;
}[keyof EstimateOptions];

/** One numeric option of the draft. Left empty, it has its default, which it shows faintly. */
defineProps<{ option: NumericOption; label: string; unit: NumberUnit; placeholder?: string }>();

const draft = useEstimateDraft();
const defaults: EstimateOptions = ESTIMATE_DEFAULTS;
</script>

<template>
  <NumberField
    :label
    :unit
    optional
    :model-value="draft.options[option]"
    :placeholder="placeholder ?? spellNumber(defaults[option], unit)"
    @update:model-value="draft.change({ [option]: $event })"
  />
</template>
