<script setup lang="ts">
import { computed } from 'vue';
import type { CheckRequest } from '../../../app/api/hand-off.ts';
import { kindsOf, verdictOf, type FindingKind } from '../../../app/trading/check/findings.ts';
import { BaseButton, CalloutBox, ModalDialog, QueryGate } from '../../kit/index.ts';
import CheckResult from './CheckResult.vue';
import { usePreTradeCheck } from './checking.ts';

const props = defineProps<{ title: string; description?: string; request: CheckRequest }>();
const emit = defineEmits<{ confirm: [kinds: FindingKind[]]; close: [] }>();

const check = usePreTradeCheck(() => props.request);
const findings = computed(() => check.data?.findings ?? []);
const verdict = computed(() => verdictOf(findings.value));
// A click that follows an edit of the options must not be lost while the check runs again. Main refuses the export if
// that finds anything new.
const isAllowed = computed(() => check.data && !check.error && verdict.value !== 'blocked');
</script>

<template>
  <ModalDialog :title :description @close="emit('close')">
    <slot />
    <CalloutBox v-if="check.error?.kind === 'input'" tone="danger">{{ check.error.message }}</CalloutBox>
    <QueryGate v-else v-slot="{ data }" :query="check" message="Checking the orders">
      <CheckResult :check="data" :aria-busy="check.loading" />
    </QueryGate>
    <template #footer>
      <span v-if="verdict === 'warned'" class="muted small note">The file will be marked with these warnings.</span>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" :disabled="!isAllowed" @click="emit('confirm', kindsOf(findings))">
        {{ verdict === 'warned' ? 'Export anyway' : 'Export' }}
      </BaseButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.note {
  margin-right: auto;
}
</style>
