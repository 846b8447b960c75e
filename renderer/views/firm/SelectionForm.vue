<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { scoreNames } from '../../../app/editing/coverage.ts';
import { patched, removedAt } from '../../../app/editing/records.ts';
import { CRITERIA, criteriaOf, withCriteria, type CriterionKind } from '../../../app/editing/selection.ts';
import type { Criterion } from '../../../app/scenario/scenario.ts';
import { ActionMenu, CalloutBox, NumberField, PanelCard, type MenuItem } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { useChecks } from '../forms/checks.ts';
import CriterionRow from './CriterionRow.vue';
import CustomDialog from './CustomDialog.vue';
import SelectionGame from './SelectionGame.vue';

const store = useScenarioStore();
const checks = useChecks();
/** The position of the custom criterion whose dialog is open; one past the end for a new one. */
const customAt = ref<number>();

const criteria = computed(() => criteriaOf(store.scenario));
const scores = computed(() => scoreNames(store.scenario.market.assets));
const game = computed(() => criteria.value.find((one) => one.criterion === 'game'));

function put(label: string, at: number, criterion: Criterion): void {
  if (criterion === criteria.value[at]) return;
  const next = [...criteria.value.slice(0, at), criterion, ...criteria.value.slice(at + 1)];
  store.edit(label, (scenario) => withCriteria(scenario, next));
}

function itemFor(kind: CriterionKind): MenuItem {
  const { label } = CRITERIA[kind];
  const add = (criterion: Criterion): void => put('Add a criterion', criteria.value.length, criterion);
  if (kind === 'custom') {
    return { label: `${label}…`, disabled: !store.complete, action: () => (customAt.value = criteria.value.length) };
  }
  if (kind === 'score') {
    const score = scores.value.find(
      (name) => !criteria.value.some((one) => one.criterion === kind && one.score === name),
    );
    const note = scores.value.length === 0 ? ' (the assets have none)' : '';
    return { label: label + note, disabled: !score, action: () => score && add({ criterion: kind, score, weight: 1 }) };
  }
  const criterion: Criterion =
    kind === 'game'
      ? patched<Criterion>({ criterion: kind, weight: 1 }, { score: scores.value.at(0) })
      : { criterion: kind, weight: 1 };
  return { label, disabled: criteria.value.some((one) => one.criterion === kind), action: () => add(criterion) };
}

const items = computed(() => (Object.keys(CRITERIA) as CriterionKind[]).map(itemFor));
</script>

<template>
  <PanelCard
    title="Criteria"
    term="selection"
    subtitle="Where there are several equilibria, as with twin funds, their weighted sum decides."
  >
    <template #actions><ActionMenu label="Add a criterion" text="Add a criterion" :icon="Plus" :items /></template>
    <div v-if="criteria.length">
      <CriterionRow
        v-for="(criterion, at) in criteria"
        :key="at"
        :criterion
        :scores
        @change="put('Change a criterion', at, $event)"
        @replace="customAt = at"
        @remove="store.edit('Remove a criterion', (scenario) => withCriteria(scenario, removedAt(criteria, at)))"
      />
    </div>
    <p v-else class="muted">With no criterion, the solver returns the first equilibrium that it finds.</p>
    <CalloutBox
      v-if="checks.result?.customsAreMonotone === false"
      tone="warning"
      title="A custom matrix is not monotone"
    >
      Its symmetric part has a negative eigenvalue, so the selection may not converge. Add to its diagonal.
    </CalloutBox>
  </PanelCard>
  <SelectionGame v-if="game" :score="game.score" />
  <PanelCard>
    <div class="spread allowance">
      <div>
        <h2>Allowance</h2>
        <p class="small muted">
          Selection costs the accounts nothing. An allowance lets each give up a little, so that the firm gets more of
          its criteria. The result is then labelled a near-equilibrium.
        </p>
      </div>
      <NumberField
        label="Each account gives up at most"
        term="allowance"
        unit="bp"
        suffix="bp a year"
        optional
        placeholder="0"
        :min="0"
        :model-value="store.scenario.allowance"
        @update:model-value="
          store.edit('Change allowance', (scenario) => patched(scenario, { allowance: $event || undefined }))
        "
      />
    </div>
  </PanelCard>
  <CustomDialog
    v-if="customAt !== undefined"
    @save="
      put('Set a custom criterion', customAt, {
        criterion: 'custom',
        ...$event,
        weight: criteria[customAt]?.weight ?? 1,
      })
    "
    @close="customAt = undefined"
  />
</template>

<style scoped>
.allowance {
  display: grid;
  grid-template-columns: minmax(0, 640px) 200px;
  gap: var(--space-5);
}

h2 {
  font-size: 14px;
}
</style>
