<script setup lang="ts">
import { computed, ref } from 'vue';
import { groupBy } from '../../app/collections.ts';
import { spellAccounts } from '../../app/editing/names.ts';
import { clashesOf, relax, type Clash } from '../../app/editing/relax.ts';
import { formatCount } from '../../app/format.ts';
import { inOrderOfAdvice, nameLimit } from '../../app/solver/infeasibility/sentences.ts';
import { showLimit } from '../stores/places.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { setAccountsAside } from '../stores/set-aside.ts';
import ActionMenu from '../kit/ActionMenu.vue';
import BaseButton from '../kit/BaseButton.vue';
import PanelCard from '../kit/PanelCard.vue';
import type { MenuItem } from '../kit/types.ts';
import ViewFrame from '../kit/ViewFrame.vue';

const PAGE = 20;
const MOST_LINKS = 6;

const runs = useRunStore();
const current = useScenarioStore();
const shown = ref(PAGE);
const conflicts = computed(() => (runs.detail?.outcome?.status === 'infeasible' ? runs.detail.outcome.conflicts : []));

const accounts = computed(() => [...new Set(conflicts.value.flatMap(({ account }) => account ?? []))]);
const headline = computed(() =>
  accounts.value.length === 0
    ? 'No weights meet the firm’s limits and the accounts’ together.'
    : `No weights meet the limits of ${spellAccounts(accounts.value)}.`,
);

/** Those that the open scenario still rebalances. There is no offer unless it has others to go on with. */
const active = computed(() => current.scenario.accounts.flatMap(({ id, setAside }) => (setAside ? [] : id)));
const removable = computed(() => {
  const ids = new Set(active.value);
  return ids.size > 1 ? accounts.value.filter((id) => ids.has(id)) : [];
});

function solveWithout(ids: string[]): void {
  setAccountsAside(ids);
  void runs.solve();
}

function fix(clashes: Clash[]): void {
  const what = formatCount(clashes.length, 'limit');
  current.editWithNotice(`Relax ${what}`, `Relaxed ${what}`, (scenario) => relax(scenario, clashes));
  void runs.solve();
}

/** One offer for each kind of limit, in every conflict that it ends. They fit only the inputs that the run had. */
const offers = computed((): MenuItem[] => {
  const all = runs.outOfDate ? [] : inOrderOfAdvice(clashesOf(conflicts.value, current.scenario));
  const fixable = all.filter((clash) => clash.fix);
  const byLimit = groupBy(fixable, nameLimit);
  return [...byLimit].slice(0, MOST_LINKS).map(([name, clashes]) => {
    const [{ side, account, fix: first }] = clashes;
    const extent =
      clashes.length > 1
        ? `just enough in ${formatCount(clashes.length, 'account')}`
        : `to ${first?.text}${account ? ` in ${account}` : ''}`;
    return { label: `${side === 'max' ? 'Raise' : 'Lower'} ${name} ${extent}`, action: () => fix(clashes) };
  });
});
</script>

<template>
  <ViewFrame
    v-if="runs.detail"
    :headline
    detail="Each conflict names limits that cannot all hold. Relax one of them, or set its account aside, then solve again."
  >
    <template #actions>
      <BaseButton
        v-if="removable.length > 1 && removable.length < active.length"
        :disabled="runs.solving"
        @click="solveWithout(removable)"
      >
        Set aside {{ spellAccounts(removable) }} and solve
      </BaseButton>
      <ActionMenu
        v-if="offers.length"
        label="Relax and solve"
        text="Relax and solve"
        :items="offers"
        :disabled="runs.solving"
      />
    </template>
    <PanelCard v-for="(conflict, at) in conflicts.slice(0, shown)" :key="at" :title="conflict.account ?? 'Firm limits'">
      <p>{{ conflict.message }}</p>
      <div class="row links">
        <BaseButton
          v-for="(limit, index) in inOrderOfAdvice(conflict.details).slice(0, MOST_LINKS)"
          :key="index"
          small
          @click="showLimit(limit, limit.account ?? conflict.account)"
        >
          Edit {{ nameLimit(limit) }}{{ limit.account ? ` in ${limit.account}` : '' }}
        </BaseButton>
        <BaseButton
          v-if="conflict.account !== undefined && removable.includes(conflict.account)"
          small
          :disabled="runs.solving"
          @click="solveWithout([conflict.account])"
        >
          Set aside {{ conflict.account }} and solve
        </BaseButton>
      </div>
    </PanelCard>
    <BaseButton v-if="conflicts.length > shown" @click="shown += PAGE"
      >Show more of the {{ formatCount(conflicts.length, 'conflict') }}</BaseButton
    >
  </ViewFrame>
</template>

<style scoped>
.links {
  flex-wrap: wrap;
}
</style>
