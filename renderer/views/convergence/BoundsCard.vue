<script setup lang="ts">
import { computed } from 'vue';
import { spellPlain } from '../../../app/analysis/wording.ts';
import { formatCount, formatScientific } from '../../../app/format.ts';
import type { TheoryBounds } from '../../../app/nested/diagnostics.ts';
import { MathText, PanelCard } from '../../kit/index.ts';

const { bounds } = defineProps<{ bounds: TheoryBounds; iterations: number }>();

const spell = (value: number): string =>
  value >= 1e-3 && value < 1e6 ? spellPlain(value, 3) : formatScientific(value);

const rows = computed(() => [
  { symbol: 'H', meaning: 'Largest norm of the upper operator', value: spell(bounds.upperNorm) },
  { symbol: 'R', meaning: 'Largest norm of the lower operator', value: spell(bounds.lowerNorm) },
  { symbol: 'D', meaning: 'Diameter of the feasible set', value: spell(bounds.diameter) },
  { symbol: 'L', meaning: 'Lipschitz constant of both together', value: spell(bounds.lipschitz) },
  { symbol: 'I_max', meaning: 'Outer iterations that Theorem 3 asks for', value: spell(bounds.outerIterations) },
  { symbol: 'σ', meaning: 'Steps that Theorem 3 allows in all', value: `1e${Math.ceil(bounds.log10Iterations)}` },
]);
</script>

<template>
  <PanelCard
    title="The paper’s bounds"
    :subtitle="`Upper bounds for the worst case; this solve took ${formatCount(iterations, 'step')}`"
  >
    <table class="plain-table" aria-label="The paper’s bounds">
      <tbody>
        <tr v-for="{ symbol, meaning, value } in rows" :key="symbol">
          <th scope="row">
            <strong><MathText :text="symbol" /></strong>
          </th>
          <td>{{ meaning }}</td>
          <td class="numeric">{{ value }}</td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>
