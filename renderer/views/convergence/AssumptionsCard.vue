<script setup lang="ts">
import type { Assumptions } from '../../../app/nested/diagnostics.ts';
import { PanelCard, StatusBadge } from '../../kit/index.ts';

defineProps<{ assumptions: Assumptions }>();

const ASSUMPTIONS = [
  {
    key: 'upperMonotone',
    name: 'A1',
    claim: 'The selection is monotone',
    reading: 'The upper level: the firm’s criteria, or the accounts’ aims.',
  },
  {
    key: 'lowerMonotone',
    name: 'A2',
    claim: 'The game is monotone',
    reading: 'The lower level: risk and pooled market impact.',
  },
  {
    key: 'compact',
    name: 'A3',
    claim: 'The feasible set is non-empty and bounded',
    reading: 'Some weights meet every limit, and all are bounded.',
  },
] as const;
</script>

<template>
  <PanelCard title="Assumptions" term="assumptions" subtitle="What the proof of convergence needs">
    <table class="plain-table" aria-label="Assumptions">
      <tbody>
        <tr v-for="{ key, name, claim, reading } in ASSUMPTIONS" :key>
          <th scope="row">
            <strong>{{ name }}</strong>
          </th>
          <td>
            {{ claim }}
            <p class="small muted">{{ reading }}</p>
          </td>
          <td class="numeric">
            <StatusBadge :tone="assumptions[key] ? 'success' : 'warning'">{{
              assumptions[key] ? 'Holds' : 'Not proved'
            }}</StatusBadge>
          </td>
        </tr>
      </tbody>
    </table>
    <p class="small muted">The certificate above is recomputed from the weights, whether or not these hold.</p>
  </PanelCard>
</template>
