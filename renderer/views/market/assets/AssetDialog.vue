<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref, shallowReactive, shallowRef } from 'vue';
import { formatCount } from '../../../../app/format.ts';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import type { AssetEdit } from '../../../../app/editing/assets.ts';
import type { Restriction } from '../../../../app/terms/restrictions.ts';
import { BaseButton, ModalDialog, NumberField, SelectField, TextField } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { RESTRICTION_CHOICES } from '../../forms/restrictions.ts';
import { scoreField, tagField, type AssetField, type Field } from './fields.ts';

const { rows, fields } = defineProps<{ rows: AssetRow[]; fields: AssetField[] }>();
const emit = defineEmits<{ apply: [edits: AssetEdit[]]; close: [] }>();

const store = useScenarioStore();
const edits = shallowReactive(new Map<string, AssetEdit>());
const shownFields = shallowRef(fields);
const newName = ref('');
const nameFault = computed(() => (newName.value.trim() === '__proto__' ? 'Choose another name.' : undefined));
const form = ref<HTMLElement>();

function isMixed(field: Pick<Field<unknown>, 'key' | 'value'>): boolean {
  return !edits.has(field.key) && rows.some((row) => field.value(row) !== field.value(rows[0]));
}

function valueOf<Value>(field: Field<Value>): Value | undefined {
  if (edits.has(field.key)) return edits.get(field.key)?.value as Value;
  return isMixed(field) ? undefined : field.value(rows[0]);
}

const RESTRICTION: Field<Restriction> = {
  key: 'restriction',
  label: 'Restriction for all accounts',
  value: (row) => row.restriction,
  edit: (value) => ({ field: 'restriction', value }),
};
const restriction = computed({
  get: () => (isMixed(RESTRICTION) ? 'various' : valueOf(RESTRICTION)),
  set: (value) => value !== 'various' && edits.set(RESTRICTION.key, RESTRICTION.edit(value)),
});
const restrictions = computed(() => [
  ...(isMixed(RESTRICTION) ? [{ value: 'various' as const, label: 'Various' }] : []),
  ...RESTRICTION_CHOICES,
]);

function add(makeField: (name: string) => AssetField): void {
  const field = makeField(newName.value.trim());
  if (!shownFields.value.some(({ key }) => key === field.key)) shownFields.value = [...shownFields.value, field];
  newName.value = '';
}

/** A field keeps what it cannot read to itself; applying the rest would lose it unnoticed. */
function apply(): void {
  const faulty = form.value?.querySelector<HTMLElement>('[aria-invalid=true]');
  if (faulty) faulty.focus();
  else emit('apply', [...edits.values()]);
}
</script>

<template>
  <ModalDialog
    :title="`Edit ${rows.length === 1 ? rows[0].id : formatCount(rows.length, 'asset')}`"
    :description="
      rows.length === 1 ? rows[0].name : 'What you enter goes to all of them. The other fields stay as they are.'
    "
    @close="emit('close')"
  >
    <div class="stack">
      <div ref="form" class="form-grid">
        <template v-for="field in shownFields" :key="field.key">
          <NumberField
            v-if="field.rules"
            v-bind="field.rules"
            :label="field.label"
            :currency="store.currency"
            :model-value="valueOf(field)"
            :placeholder="isMixed(field) ? 'Various' : undefined"
            @update:model-value="edits.set(field.key, field.edit($event))"
          />
          <TextField
            v-else
            :label="field.label"
            :model-value="valueOf(field)"
            :placeholder="isMixed(field) ? 'Various' : undefined"
            @update:model-value="edits.set(field.key, field.edit($event))"
          />
        </template>
        <SelectField v-model="restriction" :label="RESTRICTION.label" term="restriction" :options="restrictions" />
      </div>
      <div class="row new-field">
        <TextField
          v-model="newName"
          label="Name of a new tag or score"
          placeholder="sector, esg…"
          :error="nameFault"
          live
        />
        <BaseButton :icon="Plus" :disabled="!newName.trim() || !!nameFault" @click="add(tagField)">Add tag</BaseButton>
        <BaseButton :icon="Plus" :disabled="!newName.trim() || !!nameFault" @click="add(scoreField)"
          >Add score</BaseButton
        >
      </div>
    </div>
    <template #footer>
      <BaseButton variant="ghost" @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" @click="apply">Apply</BaseButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.new-field {
  align-items: end;
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}

.new-field > :first-child {
  flex: 1;
}
</style>
