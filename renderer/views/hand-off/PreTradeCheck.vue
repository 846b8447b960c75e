<script setup lang="ts">
import { ShieldCheck } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { PASSED_NOTE, titlesOf, verdictOf } from '../../../app/trading/check/findings.ts';
import { BaseButton, CalloutBox, ModalDialog } from '../../kit/index.ts';
import CheckResult from '../reports/CheckResult.vue';
import { usePreTradeCheck, VERDICTS } from '../reports/checking.ts';

const props = defineProps<{ request: TradesRequest }>();

const check = usePreTradeCheck(() => props.request);
const findings = computed(() => check.data?.findings ?? []);
const verdict = computed(() => VERDICTS[verdictOf(findings.value)]);
const isOpen = ref(false);
</script>

<template>
  <div class="pre-trade-check" role="group" aria-label="Pre-trade check" :aria-busy="check.loading">
    <CalloutBox v-if="check.error" tone="danger">
      <strong>The pre-trade check could not run.</strong> {{ check.error.message }}
      <template #actions><BaseButton small @click="check.retry()">Try again</BaseButton></template>
    </CalloutBox>
    <CalloutBox v-else-if="findings.length > 0" :tone="verdict.tone">
      <strong>{{ verdict.words }}</strong> {{ titlesOf(findings) }}.
      <template #actions><BaseButton small @click="isOpen = true">Review…</BaseButton></template>
    </CalloutBox>
    <p v-else class="row muted calm">
      <template v-if="check.data">
        <ShieldCheck class="positive" :size="16" aria-hidden="true" />
        <span class="truncate"
          ><strong>{{ verdict.words }}</strong> {{ PASSED_NOTE }}</span
        >
        <BaseButton variant="ghost" small @click="isOpen = true">Details…</BaseButton>
      </template>
      <template v-else>Checking the orders…</template>
    </p>
    <ModalDialog
      v-if="isOpen && check.data"
      title="Pre-trade check"
      description="In exact shares and cents, from the accounts’ own positions and cash."
      @close="isOpen = false"
    >
      <CheckResult :check="check.data" />
      <template #footer><BaseButton variant="primary" @click="isOpen = false">Done</BaseButton></template>
    </ModalDialog>
  </div>
</template>

<style scoped>
.pre-trade-check {
  flex: none;
}

.calm {
  min-height: var(--control-height);
}

.calm strong {
  color: var(--text);
}
</style>
