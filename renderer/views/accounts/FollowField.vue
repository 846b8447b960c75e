<script setup lang="ts">
import { computed } from 'vue';
import type { AccountValues } from '../../../app/editing/accounts.ts';
import { GLOSSARY } from '../../../app/glossary.ts';
import { SelectField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

const { kind, existing } = defineProps<{
  kind: 'mandate' | 'model';
  /** Offers to leave each account's as it is. */
  existing?: boolean;
}>();
const values = defineModel<AccountValues>({ required: true });

const store = useScenarioStore();
const names = computed(() => [undefined, ...(store.scenario[`${kind}s`] ?? []).map(({ name }) => name)]);

/** By position, since any text could be a name. −1 leaves each account's as it is. */
const options = computed(() => [
  ...(existing ? [{ value: -1, label: 'Unchanged' }] : []),
  ...names.value.map((label = 'None', value) => ({ value, label })),
]);
const chosen = computed({
  get: () => (existing && !(kind in values.value) ? -1 : Math.max(0, names.value.indexOf(values.value[kind]))),
  set: (at) => {
    const next: AccountValues = { ...values.value, [kind]: names.value[at] };
    if (at < 0) Reflect.deleteProperty(next, kind);
    values.value = next;
  },
});
</script>

<template>
  <SelectField v-model="chosen" :label="GLOSSARY[kind].name" :term="kind" :options :disabled="names.length === 1" />
</template>
