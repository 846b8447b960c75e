<script setup lang="ts">
import { computed } from 'vue';
import { QueryGate } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import AccountPage from './AccountPage.vue';
import AssetPage from './AssetPage.vue';
import DrillDown from './DrillDown.vue';
import FirmAllocation from './FirmAllocation.vue';

const navigation = useNavigation();
const allocation = useRunQuery('analysis.allocation');
const target = computed(() => navigation.target);
</script>

<template>
  <RunGate>
    <QueryGate v-slot="{ data }" :query="allocation">
      <DrillDown v-if="target.account !== undefined || target.asset !== undefined" :allocation="data">
        <AccountPage v-if="target.account !== undefined" :id="target.account" />
        <AssetPage v-else-if="target.asset !== undefined" :id="target.asset" />
      </DrillDown>
      <FirmAllocation v-else :allocation="data" />
    </QueryGate>
  </RunGate>
</template>
