<script setup lang="ts">
import { ChevronRight, ClipboardPaste, Plus } from '@lucide/vue';
import { computed, onMounted, onUnmounted, ref, watch } from 'vue';
import type { NamedBytes } from '../../../app/parsing/files.ts';
import { DATA_KINDS } from '../../../app/import/datasets/options.ts';
import { pickFiles, readFiles } from '../../composables/files.ts';
import { BaseButton, CalloutBox, ModalDialog, ProgressBar, SegmentedControl, TextField } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import AssetsPage from './AssetsPage.vue';
import { useFileList } from './files.ts';
import FilesPage from './FilesPage.vue';
import MappingPage from './MappingPage.vue';
import PastePage from './PastePage.vue';
import { useReview } from './review.ts';
import ReviewPage from './ReviewPage.vue';
import SavedMappingsPage from './SavedMappingsPage.vue';
import StartPage from './StartPage.vue';

type Step = 'Files' | 'Assets' | 'Review';

const emit = defineEmits<{ close: [] }>();
const store = useScenarioStore();
const request = useNavigation().importRequest;
const list = useFileList(DATA_KINDS.find((kind) => kind === request.kind));
const review = useReview(list);

const step = ref<Step>('Files');
/** Defined while the page for pasting is open. */
const pasted = ref<string>();
let pasteCount = 0;
/** A page that stands in for the files: one file's rows and columns, or the saved mappings. */
const aside = ref<{ key: number; sheet: number } | 'saved'>();
const mapped = computed(() => {
  const place = aside.value === 'saved' ? undefined : aside.value;
  const entry = list.entries.find(({ key }) => key === place?.key);
  return place && entry && { entry, start: place.sheet };
});
/** The file in front. */
const picked = ref<number>();

const assets = computed(() => list.preview?.assets ?? []);
const steps = computed((): Step[] => (review.choosesAssets ? ['Files', 'Assets', 'Review'] : ['Files', 'Review']));
const call = computed(() =>
  step.value === 'Files'
    ? list.reading
    : review.applying.loading || review.applying.error || review.applying.cancelled
      ? review.applying
      : review.planning,
);
const canGoOn = computed(() => {
  if (step.value !== 'Review') return list.ready && (step.value === 'Files' || review.kept.length > 0);
  const { data, loading, error, cancelled } = review.planning;
  return data !== undefined && !data.problem && data.questions.length === 0 && !loading && !error && !cancelled;
});
/** Why Import waits. It stands beside the button, since its field may be out of sight. */
const question = computed(() => (step.value === 'Review' ? review.planning.data?.questions[0] : undefined));
const TARGETS = [
  { value: 'open' as const, label: 'The open scenario' },
  { value: 'new' as const, label: 'A new scenario' },
];

function add(files: NamedBytes[]): void {
  if (files.length === 0 || review.applying.loading) return;
  step.value = 'Files';
  pasted.value = aside.value = undefined;
  list.add(files);
}

function addText(text: string): void {
  const name = ++pasteCount === 1 ? 'Pasted table' : `Pasted table ${pasteCount}`;
  add([{ name, bytes: new TextEncoder().encode(text) }]);
}

function move(by: number): void {
  step.value = steps.value[steps.value.indexOf(step.value) + by];
  review.planning.data = undefined;
}

async function finish(): Promise<void> {
  if (await review.apply()) emit('close');
}

function retry(): void {
  Object.assign(review.applying, { error: undefined, cancelled: false });
  void (step.value === 'Files' ? list.read() : review.plan());
}

watch([step, () => review.into, () => review.currency, () => review.choices], () => step.value === 'Review' && retry());

async function onDrop(event: DragEvent): Promise<void> {
  add(await readFiles([...(event.dataTransfer?.files ?? [])]));
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const text = clipboardData?.getData('text/plain') ?? '';
  const typing = target instanceof Element && target.closest('input, textarea');
  if (!typing && step.value === 'Files' && text.trim() !== '') addText(text);
}

const listening = new AbortController();
onMounted(() => {
  window.addEventListener('drop', onDrop, { signal: listening.signal });
  window.addEventListener('paste', onPaste, { signal: listening.signal });
  add(request.files ?? []);
});
onUnmounted(() => listening.abort());
</script>

<template>
  <ModalDialog title="Import data" size="large" @close="emit('close')">
    <ol v-if="list.entries.length > 0" class="row steps" aria-label="Steps">
      <li v-for="(name, at) in steps" :key="name" class="row" :aria-current="name === step ? 'step' : undefined">
        <ChevronRight v-if="at > 0" class="muted" :size="14" aria-hidden="true" />{{ name }}
      </li>
    </ol>
    <div class="stack page" :aria-busy="call.loading">
      <CalloutBox
        v-if="step !== 'Assets' && list.entries.length > 0 && (call.error || call.cancelled)"
        :tone="call.error ? 'danger' : 'info'"
      >
        {{ call.error?.message ?? 'Cancelled.' }} Nothing was changed.
        <template #actions><BaseButton small @click="retry">Try again</BaseButton></template>
      </CalloutBox>
      <PastePage v-if="pasted !== undefined" v-model="pasted" />
      <SavedMappingsPage v-else-if="aside === 'saved'" :mappings="list.savedMappings" @forget="list.forget" />
      <MappingPage v-else-if="mapped" :list v-bind="mapped" />
      <StartPage v-else-if="list.entries.length === 0" :kind="request.kind" @files="add" />
      <FilesPage
        v-else-if="step === 'Files'"
        v-model:adds="review.adds"
        v-model:picked="picked"
        :list
        :has-history="review.hasHistory"
        @map="aside = $event"
      />
      <AssetsPage v-else-if="step === 'Assets'" v-model="review.kept" :assets :currency="review.currency" />
      <section v-else class="stack scrolling" aria-label="Review" tabindex="0">
        <div v-if="list.preview?.marketIds.length" class="row target">
          <SegmentedControl v-model="review.into" label="Import into" :options="TARGETS" />
          <template v-if="review.into === 'new'">
            <TextField v-model="review.name" class="name" label="Scenario name" required />
            <TextField v-model="review.newCurrency" class="currency" label="Currency" required />
          </template>
          <p v-else class="muted truncate">
            “{{ store.scenario.name }}” keeps its accounts, and its runs keep their inputs.
          </p>
        </div>
        <ReviewPage
          v-if="review.planning.data"
          v-model="review.choices"
          :plan="review.planning.data"
          :currency="review.currency"
        />
      </section>
    </div>

    <template v-if="pasted !== undefined" #footer>
      <BaseButton @click="pasted = undefined">Back</BaseButton>
      <BaseButton variant="primary" :disabled="pasted.trim() === ''" @click="addText(pasted)"
        >Read this table</BaseButton
      >
    </template>
    <template v-else-if="aside" #footer>
      <BaseButton variant="primary" @click="aside = undefined">Done</BaseButton>
    </template>
    <template v-else #footer>
      <template v-if="step === 'Files'">
        <BaseButton v-if="list.entries.length > 0" :icon="Plus" @click="pickFiles({ multiple: true }).then(add)"
          >Add files…</BaseButton
        >
        <BaseButton :icon="ClipboardPaste" @click="pasted = ''">Paste a table…</BaseButton>
        <BaseButton v-if="list.savedMappings.length > 0" variant="ghost" @click="aside = 'saved'"
          >Saved mappings…</BaseButton
        >
      </template>
      <div class="status">
        <ProgressBar v-if="call.loading" :progress="call.progress" cancellable @cancel="call.cancel()" />
        <p v-else-if="question" class="small question" role="status">{{ question }}</p>
      </div>
      <BaseButton v-if="step !== 'Files'" :disabled="review.applying.loading" @click="move(-1)">Back</BaseButton>
      <BaseButton v-if="step !== 'Review'" variant="primary" :disabled="!canGoOn" @click="move(1)">Next</BaseButton>
      <BaseButton v-else variant="primary" :disabled="!canGoOn" :busy="review.applying.loading" @click="finish"
        >Import</BaseButton
      >
    </template>
  </ModalDialog>
</template>

<style scoped>
.steps {
  position: absolute;
  top: 18px;
  right: 60px;
  margin: 0;
  padding: 0;
  color: var(--muted);
  list-style: none;
}

.steps [aria-current] {
  color: var(--accent);
  font-weight: 600;
}

.page {
  height: min(640px, 100vh - 190px);
}

.page > * {
  min-height: 0;
}

/* Two pages have a list or form at the left of their table. */
.page :deep(.beside-list) {
  display: grid;
  grid-template-columns: 250px minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--space-4);
  height: 100%;
}

.page :deep(.side) {
  padding-right: var(--space-3);
  border-right: 1px solid var(--border);
}

/* The padding leaves room for the focus rings of the fields at its edge. */
.page :deep(.scrolling) {
  margin: -3px;
  padding-block: 3px;
  padding-left: 3px;
  overflow-y: auto;
  outline-offset: -2px;
}

.page :deep(section.scrolling) {
  padding-right: 3px;
}

.page :deep(.scrolling > *) {
  flex-shrink: 0;
}

.page :deep(.framed) {
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

.target {
  align-items: end;
  gap: var(--space-4);
}

.name {
  flex: 0 1 400px;
}

.currency {
  width: 90px;
}

.target p {
  padding-bottom: 6px;
}

.question {
  color: var(--warning);
  overflow-wrap: anywhere;
}

.status {
  flex: 1;
  min-width: 0;
  padding-inline: var(--space-3);
}
</style>
