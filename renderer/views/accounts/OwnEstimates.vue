<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { scaleEstimate, withOwnReturns, type Estimate } from '../../../app/editing/estimates.ts';
import { patched } from '../../../app/editing/records.ts';
import { formatBp, formatMoneyCompact, formatPercent } from '../../../app/format.ts';
import { listAll } from '../../../app/lists.ts';
import { diagonalOf, QUOTED_TRADE, quotedImpacts, volatilities } from '../../../app/market/market-figures.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import {
  ActionMenu,
  BaseButton,
  ModalDialog,
  NumberField,
  PanelCard,
  SearchField,
  type MenuItem,
} from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { ASSET_COLUMNS, assetKey, searchAssets, useAssetNames, whyNoRows } from '../forms/assets.ts';
import { numberIn, type CellEdit, type SheetColumn } from '../forms/sheet/cells.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';
import { submitWhenValid } from '../forms/submit.ts';

const ESTIMATES = [
  { key: 'expectedReturns', label: 'Returns', figures: 'expected returns', file: 'expected-returns' },
  { key: 'covariance', label: 'Risk', figures: 'volatilities', file: 'covariance' },
  { key: 'impact', label: 'Impact', figures: 'impact', file: 'impact' },
] as const;
type Kind = (typeof ESTIMATES)[number];

const { account } = defineProps<{ account: Account }>();
const emit = defineEmits<{ change: [label: string, account: Account] }>();

const store = useScenarioStore();
const navigation = useNavigation();
const names = useAssetNames();
const query = ref('');
const scaling = reactive<{ kind?: Kind; factor?: number }>({});

const market = computed(() => store.scenario.market);
const positions = computed(() => new Map(market.value.assets.map(({ id }, k) => [id, k])));
const rows = computed(() => searchAssets(market.value.assets, query.value));
const title = computed(() => {
  const own = ESTIMATES.filter(({ key }) => account[key]).map(({ label }) => label.toLowerCase());
  return own.length > 0 ? `Its own ${listAll(own)}` : 'It shares the market’s estimates';
});

function column(
  key: string,
  label: string,
  values: number[] | undefined,
  format: (value: number) => string,
): SheetColumn<Asset> {
  return { key, label, format, value: ({ id }) => values?.[positions.value.get(id) ?? -1] };
}

const columns = computed((): SheetColumn<Asset>[] => {
  const { covariance, impact, expectedReturns } = account;
  const percent = (value: number): string => formatPercent(value);
  const bp = (value: number): string => formatBp(value);
  const unit = formatMoneyCompact(QUOTED_TRADE, store.currency);
  return [
    ...ASSET_COLUMNS,
    column('marketReturn', 'Market’s return', market.value.expectedReturns, percent),
    {
      ...column('return', 'Own return', expectedReturns, percent),
      aliases: ['expected return'],
      rules: () => ({ unit: 'percent', optional: true }),
    },
    column('marketVolatility', 'Market’s volatility', volatilities(market.value), percent),
    column('volatility', 'Own volatility', covariance && volatilities({ covariance }), percent),
    { ...column('marketImpact', 'Market’s impact', quotedImpacts(market.value), bp), unit, width: 110 },
    { ...column('impact', 'Own impact', impact && quotedImpacts({ ...market.value, impact }), bp), unit },
  ];
});

function itemsFor(kind: Kind): MenuItem[] {
  const remove = (key: Estimate): void =>
    emit('change', `Remove own ${kind.figures}`, patched(account, { [key]: undefined }));
  // Block impact is the same for every account, and a market that has it may have no linear impact to scale.
  const isZero = kind.key === 'impact' && !diagonalOf(account.impact ?? market.value.impact).some(Boolean);
  return [
    { label: 'Scale…', disabled: isZero, action: () => Object.assign(scaling, { kind, factor: 1 }) },
    { label: 'Import from a file…', action: () => navigation.openImport({ kind: kind.file }) },
    { label: 'Use the market’s', disabled: !account[kind.key], action: () => remove(kind.key) },
  ];
}

function scale(): void {
  const { kind, factor = 1 } = scaling;
  if (kind) emit('change', `Scale ${kind.figures}`, scaleEstimate(account, kind.key, factor, market.value));
  scaling.kind = undefined;
}

function editReturns(edits: CellEdit[]): void {
  const changes = new Map(edits.map((edit) => [positions.value.get(edit.key) ?? -1, numberIn(edit)]));
  emit('change', 'Change own returns', withOwnReturns(account, changes, market.value));
}
</script>

<template>
  <PanelCard :title flush fill>
    <template #actions>
      <SearchField v-model="query" label="Search assets" />
      <ActionMenu
        v-for="kind in ESTIMATES"
        :key="kind.key"
        :label="kind.label"
        :text="kind.label"
        :items="itemsFor(kind)"
        :disabled="market.assets.length === 0"
      />
    </template>
    <SheetGrid
      label="Own estimates"
      fill
      help="Type or paste the account’s own annual returns. Where it has no figure of its own, it uses the market’s."
      :rows
      :columns
      :row-key="assetKey"
      :names
      :empty="whyNoRows(market.assets)"
      @edit="editReturns"
    />
    <ModalDialog
      v-if="scaling.kind"
      size="small"
      :title="`Scale ${scaling.kind.figures}`"
      :description="`${account.id} gets its own figures: ${account[scaling.kind.key] ? 'its present ones' : 'the market’s'}, times this factor.`"
      @close="scaling.kind = undefined"
    >
      <form id="scale-form" @submit.prevent="submitWhenValid($event, scale)">
        <NumberField v-model="scaling.factor" label="Multiply by" :min="0" :max="1000" hint="1.2 is a fifth more." />
      </form>
      <template #footer>
        <BaseButton @click="scaling.kind = undefined">Cancel</BaseButton>
        <BaseButton variant="primary" type="submit" form="scale-form">Scale</BaseButton>
      </template>
    </ModalDialog>
  </PanelCard>
</template>
