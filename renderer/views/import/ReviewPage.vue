<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import type { ImportPlan } from '../../../app/api/imports.ts';
import { formatCount } from '../../../app/format.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import { listSome } from '../../../app/lists.ts';
import { describeSize } from '../../../app/market/returns/few-returns.ts';
import { CalloutBox, CheckField, NumberField } from '../../kit/index.ts';
import AccountChecks from './AccountChecks.vue';
import DifferenceTable from './DifferenceTable.vue';
import FlowChecks from './FlowChecks.vue';
import NameChecks from './NameChecks.vue';
import RemarkList from './RemarkList.vue';
import SplitChecks from './SplitChecks.vue';
import StatementChoices from './StatementChoices.vue';
import UnknownTickers from './UnknownTickers.vue';

const { plan } = defineProps<{ plan: ImportPlan; currency: string }>();
const choices = defineModel<JoinChoices>({ required: true });

const MOST_CHANGES = 8;

/** A problem that no answer on this page solves. */
const failure = computed(() => (plan.problem && !plan.questions.includes(plan.problem) ? plan.problem : undefined));
const headline = computed(() => (failure.value ? undefined : (plan.reconciliation?.headline ?? plan.changes[0])));
const changes = computed(() => plan.changes.filter((change) => change !== headline.value));
const warnings = computed(() => plan.warnings.filter((warning) => !plan.questions.includes(warning)));
const missing = computed(() => plan.reconciliation?.missing ?? []);
/** A new name is worth a second look only while some account is unaccounted for. */
const names = computed(() =>
  plan.names.filter(
    ({ isNew, isDoubtful }) => !isNew || isDoubtful || missing.value.length > 0 || choices.value.accounts,
  ),
);
const fewReturns = computed(() => {
  const { history } = plan;
  if (history?.isShort) return `Estimate from only ${describeSize(history)}`;
  return history?.newcomers.length
    ? `Add ${listSome(history.newcomers)} to the market, on very few returns`
    : undefined;
});

function setRate(currency: string, rate: number | undefined): void {
  if (rate !== undefined) choices.value = { ...choices.value, rates: { ...choices.value.rates, [currency]: rate } };
}
</script>

<template>
  <CalloutBox v-if="failure" tone="danger">{{ failure }}</CalloutBox>
  <div v-if="headline || changes.length > 0" class="summary">
    <p v-if="headline" class="headline" role="status">{{ headline }}</p>
    <ul v-if="changes.length > 0" class="summary" aria-label="What the import brings">
      <li v-for="change in changes.slice(0, MOST_CHANGES)" :key="change" class="row">
        <Check class="positive" :size="14" aria-hidden="true" />
        <span class="truncate" :title="change">{{ change }}</span>
      </li>
      <li v-if="changes.length > MOST_CHANGES" class="muted">
        And {{ formatCount(changes.length - MOST_CHANGES, 'other change') }}.
      </li>
    </ul>
  </div>
  <CheckField
    v-if="fewReturns"
    :label="fewReturns"
    hint="Such figures are mostly chance. Use them to try things out, not to trade."
    :model-value="choices.fewReturns ?? false"
    @update:model-value="choices = { ...choices, fewReturns: $event }"
  />
  <SplitChecks v-model="choices" :splits="plan.splits" />
  <NameChecks v-if="names.length > 0" v-model="choices" :names :missing />
  <template v-if="plan.reconciliation && !failure">
    <StatementChoices v-model="choices" :reconciliation="plan.reconciliation" />
    <FlowChecks
      v-if="plan.reconciliation.flows.length > 0"
      v-model="choices"
      :flows="plan.reconciliation.flows"
      :currency
    />
  </template>
  <div v-if="plan.rates.length > 0" class="terms">
    <NumberField
      v-for="{ currency: foreign, rate } in plan.rates"
      :key="foreign"
      positive
      optional
      :label="`${currency} for 1 ${foreign}`"
      :model-value="rate && Number(rate.toPrecision(6))"
      @update:model-value="setRate(foreign, $event)"
    />
  </div>
  <RemarkList v-if="!failure" :warnings :notes="[]" />
  <template v-if="plan.fileWarnings.length > 0 && !failure">
    <h3>In the files themselves</h3>
    <RemarkList :warnings="plan.fileWarnings" :notes="[]" />
  </template>
  <DifferenceTable
    v-if="plan.reconciliation?.differenceCount && !failure"
    :differences="plan.reconciliation.differences"
    :count="plan.reconciliation.differenceCount"
    :currency
  />
  <UnknownTickers
    v-if="plan.unknown.length > 0"
    :unknown="plan.unknown"
    :asset-ids="plan.assetIds"
    :currency
    :model-value="choices.matches ?? []"
    @update:model-value="choices = { ...choices, matches: $event }"
  />
  <AccountChecks
    v-if="plan.accounts.length > 0"
    v-model="choices"
    :accounts="plan.accounts"
    :statements="plan.reconciliation?.statements ?? []"
    :currency
  />
  <RemarkList v-if="!failure" :warnings="[]" :notes="plan.notes" />
</template>

<style scoped>
.headline {
  font-size: 16px;
  font-weight: 600;
}

.summary {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
  margin: 0;
  padding: 0;
  list-style: none;
}

.summary svg {
  flex: none;
}

.terms {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: var(--space-3);
}
</style>
