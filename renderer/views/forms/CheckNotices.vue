<script setup lang="ts">
import { formatCount } from '../../../app/format.ts';
import { BaseButton, CalloutBox } from '../../kit/index.ts';
import { showField } from '../../stores/places.ts';
import { useChecks } from './checks.ts';

const checks = useChecks();
</script>

<template>
  <CalloutBox v-if="checks.failure" tone="warning" title="The limits could not be checked">
    {{ checks.failure }}
  </CalloutBox>
  <CalloutBox
    v-if="checks.faults.length"
    tone="danger"
    :title="`${formatCount(checks.faults.length, 'field')} to fix before solving`"
  >
    {{ checks.faults[0].message }}
    <template #actions>
      <BaseButton small @click="showField(checks.faults[0].field)">Show</BaseButton>
    </template>
  </CalloutBox>
</template>
