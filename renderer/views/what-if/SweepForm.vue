<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { spellSweepValue, type SweepChoice } from '../../../app/analysis/sweep-choices.ts';
import { leastValue, MOST_SWEEP_POINTS, sweepValues } from '../../../app/analysis/sweep-target.ts';
import { BaseButton, NumberField, PanelCard, ProgressBar, SearchPicker } from '../../kit/index.ts';
import { useSweepStore } from './sweep-store.ts';

const USUAL_POINTS = 9;

const { choices, eager } = defineProps<{
  choices: SweepChoice[];
  /** Runs the first sweep unasked. */
  eager: boolean;
}>();
const sweep = useSweepStore();

const keyOf = ({ target }: SweepChoice): string => JSON.stringify(target);
const options = computed(() => choices.map((choice) => ({ value: keyOf(choice), label: choice.label })));

const last = sweep.plot;
const chosen = ref(keyOf(last?.choice ?? choices[0]));
const choice = computed(() => choices.find((each) => keyOf(each) === chosen.value) ?? choices[0]);
const from = ref<number | undefined>(last?.values[0] ?? choice.value.from);
const to = ref<number | undefined>(last?.values.at(-1) ?? choice.value.to);
const count = ref<number | undefined>(last?.values.length ?? USUAL_POINTS);
watch(
  () => keyOf(choice.value),
  () => ([from.value, to.value] = [choice.value.from, choice.value.to]),
);

const field = computed(() => {
  const { unit, currency, target } = choice.value;
  const least = { min: leastValue(target), positive: target.kind === 'budget' };
  return unit === 'multiple' ? { ...least, suffix: '×' } : { ...least, unit, currency };
});
const note = computed(() => {
  const { note, current, unit, base } = choice.value;
  const known = current !== undefined && (unit !== 'multiple' || base !== undefined);
  return known ? `${note} Now: ${spellSweepValue(choice.value, current)}.` : note;
});
const fault = computed(() => (from.value === to.value ? 'Make this differ from the start.' : undefined));

function start(): void {
  if (from.value === undefined || to.value === undefined || count.value === undefined || fault.value) return;
  void sweep.start(choice.value, sweepValues(from.value, to.value, count.value, choice.value.unit === 'multiple'));
}

if (eager && !last) start();
</script>

<template>
  <PanelCard>
    <form class="fields" aria-label="Sweep" @submit.prevent="start">
      <SearchPicker v-model="chosen" label="Vary" :options />
      <NumberField v-model="from" label="From" v-bind="field" />
      <NumberField v-model="to" label="To" v-bind="field" :error="fault" />
      <NumberField v-model="count" label="Points" unit="integer" :min="2" :max="MOST_SWEEP_POINTS" />
      <BaseButton class="start" variant="primary" type="submit" :icon="Play" :busy="sweep.running"
        >Run the sweep</BaseButton
      >
    </form>
    <div class="row status">
      <ProgressBar v-if="sweep.running" :progress="sweep.progress" cancellable @cancel="sweep.cancel()" />
      <p v-else class="small muted">{{ note }}</p>
    </div>
  </PanelCard>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: minmax(180px, 2fr) 1fr 1fr 90px auto;
  align-items: start;
  gap: var(--space-3);
}

/* Level with the fields, below their labels. */
.start {
  margin-top: 21px;
}

.status {
  height: 26px;
  margin-block: -4px -8px;
}
</style>
