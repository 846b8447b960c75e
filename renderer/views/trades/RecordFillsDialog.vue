<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { FillsRequest, TradesRequest } from '../../../app/api/trades.ts';
import type { Upload } from '../../composables/files.ts';
import { useAction } from '../../composables/query.ts';
import { attempt } from '../../composables/toasts.ts';
import {
  BaseButton,
  CalloutBox,
  CheckField,
  FileDrop,
  ModalDialog,
  ProgressBar,
  SegmentedControl,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import ObstacleBox from '../import/ObstacleBox.vue';
import RemarkList from '../import/RemarkList.vue';
import DateField from '../market/parts/DateField.vue';
import FillTables from './FillTables.vue';

const props = defineProps<{
  request: TradesRequest;
  /** The pre-trade check stops these orders. */ isBlocked: boolean;
}>();
const emit = defineEmits<{ close: [] }>();

const SOURCES = [
  { value: 'proposed', label: 'As proposed' },
  { value: 'file', label: 'From a file' },
];

const current = useScenarioStore();
const [previewing, recording] = [useAction('trades.previewFills'), useAction('trades.recordFills', { stores: true })];
const source = ref('proposed');
const date = ref<string>();
/** The file, with all that the user has said of it. */
const reading = shallowRef<Pick<FillsRequest, 'file' | 'options' | 'asBlocks' | 'allNew'>>({});
const leaveOut = ref(false);

const input = computed((): FillsRequest | undefined => {
  if (source.value === 'proposed') return { ...props.request, date: date.value };
  return reading.value.file && { ...props.request, date: date.value, ...reading.value };
});
/** The input that `previewing.data` answers. Nothing is recorded that was not previewed. */
const previewed = shallowRef<FillsRequest>();
const isCurrent = computed(() => input.value !== undefined && previewed.value === input.value);
const obstacle = computed(() => (isCurrent.value ? previewing.data?.obstacle : undefined));
const reply = computed(() => {
  const { data } = previewing;
  const isOfSameFile = input.value && previewed.value?.file === input.value.file;
  return isOfSameFile && data && !data.obstacle ? data : undefined;
});
const preview = computed(() => reply.value?.preview);
const canRecord = computed(
  () => isCurrent.value && preview.value?.isEmpty === false && (leaveOut.value || preview.value.problems.length === 0),
);

async function refresh(given: FillsRequest | undefined): Promise<void> {
  leaveOut.value = false;
  await attempt(current.flush);
  if (given && given === input.value && (await previewing.run(given))) previewed.value = given;
}
watch(input, refresh, { immediate: true });

function say(more: typeof reading.value): void {
  reading.value = { ...reading.value, ...more };
}

function take([file]: Upload[]): void {
  reading.value = { file };
}

async function record(): Promise<void> {
  if (!canRecord.value || !input.value || recording.loading) return;
  if (!(await recording.run({ ...input.value, leaveOut: true }))) return;
  await attempt(() => current.reload('Record fills', 'Fills recorded'));
  emit('close');
}
</script>

<template>
  <ModalDialog
    title="Record fills"
    description="The accounts’ shares and cash change in this scenario, as one step that can be undone."
    size="large"
    @close="recording.loading || $emit('close')"
  >
    <div class="row choices">
      <SegmentedControl v-model="source" label="Fills" :options="SOURCES" />
      <DateField v-model="date" class="date" label="Trade date" :placeholder="reply?.date" />
      <template v-if="source === 'file' && reading.file">
        <span class="truncate muted file">{{ reading.file.name }}</span>
        <BaseButton @click="reading = {}">Another file…</BaseButton>
      </template>
    </div>
    <FileDrop
      v-if="source === 'file' && !reading.file"
      label="File of executions"
      hint="CSV or Excel, with Symbol, Side, Quantity and Price. Commission, Account and Date are optional."
      @files="take"
    />
    <CalloutBox v-else-if="previewing.error" tone="danger">{{ previewing.error.message }}</CalloutBox>
    <ObstacleBox v-else-if="obstacle" :obstacle @answer="say({ options: { ...reading.options, ...$event } })" />
    <template v-else-if="reply && preview">
      <p role="status">
        <strong>{{ preview.headline }}</strong>
      </p>
      <CalloutBox v-if="isBlocked && source === 'proposed' && !preview.isEmpty" tone="danger">
        The pre-trade check stops these orders. Record them only if they were really filled like this.
      </CalloutBox>
      <RemarkList
        :warnings="[...preview.problems, ...preview.repeats, ...preview.warnings, ...reply.remarks.warnings]"
        :notes="reply.remarks.notes"
      />
      <CheckField
        v-if="preview.repeats.length > 0"
        label="These are new executions"
        hint="Otherwise those that look recorded already are passed over."
        :model-value="reading.allNew"
        @update:model-value="say({ allNew: $event })"
      />
      <CheckField
        v-if="(reading.asBlocks && source === 'file') || reply.hasUnknownAccounts"
        label="Ignore the file’s accounts, and share each block pro rata"
        :model-value="reading.asBlocks"
        @update:model-value="say({ asBlocks: $event })"
      />
      <CheckField
        v-if="preview.problems.length > 0 && !preview.isEmpty"
        v-model="leaveOut"
        label="Record the other fills without these"
      />
      <FillTables v-if="!preview.isEmpty" :preview :currency="current.currency" />
    </template>
    <ProgressBar v-else :progress="previewing.progress" />
    <CalloutBox v-if="recording.error" tone="danger">{{ recording.error.message }}</CalloutBox>
    <template #footer>
      <BaseButton :disabled="recording.loading" @click="$emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" :busy="recording.loading" :disabled="!canRecord" @click="record"
        >Record fills</BaseButton
      >
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  align-items: end;
  gap: var(--space-4);
}

.date {
  width: 140px;
}

.file {
  margin-left: auto;
  line-height: 30px;
}
</style>
