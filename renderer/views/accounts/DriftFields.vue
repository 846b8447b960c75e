<script setup lang="ts">
import { patched } from '../../../app/editing/records.ts';
import type { DriftBands } from '../../../app/scenario/scenario.ts';
import { NumberField } from '../../kit/index.ts';

const bands = defineModel<DriftBands>();
</script>

<template>
  <NumberField
    label="Drift band"
    term="driftBand"
    unit="percent"
    optional
    placeholder="None"
    :hint="bands ? 'Points either side of each target' : 'Rebalanced every time'"
    :min="0"
    :max="1"
    :model-value="bands?.absolute"
    @update:model-value="bands = $event === undefined ? undefined : { ...bands, absolute: $event }"
  />
  <NumberField
    label="Relative band"
    unit="percent"
    optional
    placeholder="None"
    hint="Of each target, if narrower"
    :min="0"
    :disabled="!bands"
    :model-value="bands?.relative"
    @update:model-value="bands = bands && patched(bands, { relative: $event })"
  />
</template>
