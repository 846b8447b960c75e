<script setup lang="ts">
import { Check, Scale, TriangleAlert, X } from '@lucide/vue';
import type { CertificateWords } from '../../../app/analysis/certificate.ts';
import { BaseButton, PanelCard } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';

defineProps<{ words: CertificateWords }>();
const navigation = useNavigation();
</script>

<template>
  <PanelCard title="Certificate" term="certificate">
    <p class="row verdict" :class="{ certified: words.certified }">
      <component :is="words.certified ? Scale : TriangleAlert" :size="22" aria-hidden="true" />
      {{ words.title }}
    </p>
    <p v-if="!words.certified">{{ words.sentence }}</p>
    <p class="small">{{ words.scope }}</p>
    <ul class="stack checks">
      <li v-for="check in words.checks" :key="check.title">
        <component
          :is="check.passed ? Check : X"
          :class="check.passed ? 'positive' : 'negative'"
          :size="16"
          aria-hidden="true"
        />
        <div>
          <strong>{{ check.title }}</strong>
          <span class="visually-hidden">{{ check.passed ? 'holds' : 'does not hold' }}</span>
          <p class="muted">{{ check.text }}</p>
        </div>
      </li>
    </ul>
    <div><BaseButton small @click="navigation.go('convergence')">See how it converged</BaseButton></div>
  </PanelCard>
</template>

<style scoped>
.verdict {
  padding: 10px var(--space-3);
  border-radius: var(--radius);
  background: var(--warning-soft);
  color: var(--warning);
  font-size: 15px;
  font-weight: 600;
}

/* Green would read as leave to trade. */
.certified {
  background: var(--accent-soft);
  color: var(--accent);
}

.checks {
  flex: 1;
  padding: 0;
}

li {
  display: flex;
  gap: var(--space-2);
}

li > svg {
  margin-top: 2px;
}
</style>
