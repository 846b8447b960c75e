<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../../app/format.ts';
import type { MatrixFile } from '../../../app/linalg/matrix-file.ts';
import { BaseButton, ModalDialog, TextField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { readMatrix, readVector } from './custom-operator.ts';

const emit = defineEmits<{ save: [operator: { matrix: MatrixFile; vector: number[] }]; close: [] }>();

const { accounts, market } = useScenarioStore().scenario;
const size = accounts.length * market.assets.length;
const order = `${accounts[0].id} in ${market.assets[0].id} comes first, and ${accounts.at(-1)?.id} in ${market.assets.at(-1)?.id} last.`;

const matrixText = ref('');
const vectorText = ref('');
const tried = ref(false);
const matrix = computed(() => readMatrix(matrixText.value, size));
const vector = computed(() => readVector(vectorText.value, size));

function save(): void {
  tried.value = true;
  if (!matrix.value.value || !vector.value.value) return;
  emit('save', { matrix: matrix.value.value, vector: vector.value.value });
  emit('close');
}
</script>

<template>
  <ModalDialog
    title="Custom criterion"
    :description="`The operator M y + d on all ${formatNumber(size)} weights, account after account: ${order}`"
    @close="emit('close')"
  >
    <TextField
      v-model="matrixText"
      label="Matrix M"
      multiline
      :rows="8"
      hint="Paste the square, or only its diagonal. It must be monotone, and need not be symmetric."
      :error="tried || matrixText ? matrix.fault : undefined"
    />
    <TextField v-model="vectorText" label="Vector d" multiline hint="Leave it empty for zeros." :error="vector.fault" />
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" @click="save">Save</BaseButton>
    </template>
  </ModalDialog>
</template>
