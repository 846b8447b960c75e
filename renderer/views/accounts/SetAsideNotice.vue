<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../../app/format.ts';
import { listSome } from '../../../app/lists.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { BaseButton, CalloutBox } from '../../kit/index.ts';
import { bringBack } from '../../stores/set-aside.ts';

const { accounts } = defineProps<{ accounts: readonly Account[] }>();

const aside = computed(() => accounts.filter(({ setAside }) => setAside));
const ids = computed(() => aside.value.map(({ id }) => id));
const words = computed(() => {
  const which = ids.value.length === 1 ? `${ids.value[0]} is` : `${formatCount(ids.value.length, 'account')} are`;
  const names = ids.value.length === 1 ? '' : `: ${listSome(ids.value, 3)}`;
  const waiting = aside.value.filter(({ cashFlow }) => cashFlow).map(({ id }) => id);
  const flows = waiting.length > 0 ? ` A deposit or withdrawal waits in ${listSome(waiting, 3)}.` : '';
  return `${which} set aside, and will not trade${names}.${flows}`;
});
</script>

<template>
  <CalloutBox v-if="ids.length" tone="warning" data-set-aside>
    {{ words }}
    <template #actions>
      <BaseButton small @click="bringBack(ids)">{{ ids.length === 1 ? 'Bring it back' : 'Bring all back' }}</BaseButton>
    </template>
  </CalloutBox>
</template>
