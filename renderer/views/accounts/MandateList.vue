<script setup lang="ts">
import { Plus, ScrollText } from '@lucide/vue';
import { addMandate, removeMandate } from '../../../app/editing/mandates.ts';
import { describeTerms } from '../../../app/editing/summaries.ts';
import type { Mandate } from '../../../app/scenario/scenario.ts';
import { BaseButton, EmptyState, type Column } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import FollowedList from './FollowedList.vue';

const emit = defineEmits<{ open: [name: string]; add: [] }>();

const store = useScenarioStore();
const columns: Column<Mandate>[] = [{ key: 'terms', label: 'Terms', value: describeTerms, grow: 6 }];
</script>

<template>
  <FollowedList
    kind="mandate"
    :items="store.scenario.mandates ?? []"
    :columns
    :add="(scenario, mandate) => addMandate(scenario, mandate.name, mandate)"
    :remove="removeMandate"
    after-deletion="Its accounts keep their limits."
    @open="emit('open', $event)"
  >
    <EmptyState title="No mandates yet" :icon="ScrollText">
      A mandate is a set of limits that accounts share. Set it up once, give it to any number of accounts, and a later
      change reaches them all.
      <template #actions
        ><BaseButton variant="primary" :icon="Plus" @click="emit('add')">New mandate</BaseButton></template
      >
    </EmptyState>
  </FollowedList>
</template>
