<script setup lang="ts">
import { computed } from 'vue';
import { spellAccounts } from '../../../app/editing/names.ts';
import { clashesOf, relax, type Clash } from '../../../app/editing/relax.ts';
import { formatCount } from '../../../app/format.ts';
import { isBan } from '../../../app/solver/infeasibility/clauses.ts';
import { inOrderOfAdvice, nameLimit, withoutAdvice } from '../../../app/solver/infeasibility/sentences.ts';
import type { Conflict } from '../../../app/run/outcome.ts';
import { BaseButton, CalloutBox } from '../../kit/index.ts';
import { showLimit } from '../../stores/places.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { setAccountsAside } from '../../stores/set-aside.ts';

const MOST_OFFERED = 3;

const { conflicts, stale } = defineProps<{
  /** The first is spelt out. */
  conflicts: Conflict[];
  /** The scenario has changed since, so the fixes may no longer fit. */
  stale: boolean;
}>();

const store = useScenarioStore();
const clashes = computed(() => clashesOf(conflicts, store.scenario).filter((clash) => clash.fix));
const title = computed(() => {
  if (conflicts[0].account === undefined) return 'The firm’s limits cannot be met';
  return conflicts.length === 1
    ? 'These limits cannot hold together'
    : `Limits conflict in ${formatCount(conflicts.length, 'account')}`;
});

/** A restriction is somebody's decision, so it is shown and never lifted from here. */
const bans = computed(() => clashesOf(conflicts.slice(0, 1), store.scenario).filter(isBan).slice(0, MOST_OFFERED));

/** The first account by name, and all of them together. */
const asides = computed(() => {
  const ids = conflicts.flatMap(({ account }) => account ?? []);
  return [ids.slice(0, 1), ids].slice(0, ids.length);
});

/** Each fix of the first conflict, together with the same limit's in the others. */
const offers = computed(() => {
  const own = clashesOf(conflicts.slice(0, 1), store.scenario).filter((clash) => clash.fix);
  return inOrderOfAdvice(own)
    .slice(0, MOST_OFFERED)
    .map((first) => {
      const isAlike = (clash: Clash): boolean => clash.name === first.name && clash.side === first.side;
      const alike = conflicts.length === 1 ? [first] : clashes.value.filter(isAlike);
      const isUniform = alike.every((clash) => clash.fix?.value === first.fix?.value);
      const owner = first.account === conflicts[0].account ? '' : ` in ${first.account}`;
      const where =
        conflicts.length === 1
          ? owner
          : ` in ${alike.length === 1 ? first.account : formatCount(alike.length, 'account')}`;
      return {
        alike,
        text: `Relax ${nameLimit(first)} ${isUniform ? `to ${first.fix?.text}` : 'just enough'}${where}`,
      };
    });
});
</script>

<template>
  <CalloutBox tone="danger" :title data-conflict>
    <p>{{ withoutAdvice(conflicts[0].message) }}</p>
    <div class="row offers">
      <BaseButton
        v-for="({ text, alike }, at) in offers"
        :key="at"
        small
        :disabled="stale"
        @click="store.edit('Relax a limit', (scenario) => relax(scenario, alike))"
      >
        {{ text }}
      </BaseButton>
      <BaseButton v-for="(ban, at) in bans" :key="`ban ${at}`" small @click="showLimit(ban, ban.account)">
        Show {{ nameLimit(ban) }}
      </BaseButton>
      <BaseButton
        v-for="ids in asides"
        :key="`aside ${ids.length}`"
        small
        :disabled="stale"
        @click="setAccountsAside(ids)"
      >
        Set aside {{ spellAccounts(ids) }}
      </BaseButton>
      <slot />
    </div>
  </CalloutBox>
</template>

<style scoped>
.offers {
  flex-wrap: wrap;
  margin-top: 6px;
}
</style>
