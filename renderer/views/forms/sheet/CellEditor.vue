<script setup lang="ts">
import { onMounted, ref, useId, useTemplateRef } from 'vue';
import { readCell, type CellRules, type CellValue } from './cells.ts';

const props = defineProps<{
  label: string;
  rules: CellRules;
  /** The cell's text as it stands. */
  original: string;
  /** The keystroke that began the edit, which replaces the text. */
  typed?: string;
}>();
const emit = defineEmits<{
  commit: [value: CellValue];
  /** `step` is where the cursor goes; there is none when the focus has gone elsewhere. */
  close: [step?: [down: number, right: number]];
  abandon: [fault: string];
}>();

const id = useId();
const control = useTemplateRef<HTMLInputElement | HTMLSelectElement>('control');
const choices = props.rules.unit === 'choice' ? props.rules.choices : undefined;
const text = ref(startingText());
const fault = ref<{ message: string; top: string; left: string }>();
let closed = false;
let usesKeys = false;

function startingText(): string {
  const typed = props.typed;
  if (!typed || !choices) return typed ?? props.original;
  return choices.find((choice) => choice.toLowerCase().startsWith(typed.toLowerCase())) ?? props.original;
}

function close(step?: [number, number]): void {
  closed = true;
  emit('close', step);
}

function finish(step?: [number, number]): void {
  if (closed) return;
  // Untouched text is left alone, since it may show fewer digits than the value has.
  if (text.value === props.original) return close(step);
  const reading = readCell(text.value, props.rules);
  if (reading.fault === undefined) {
    closed = true;
    emit('commit', reading.value);
  } else if (step) return complain(reading.fault);
  else emit('abandon', `${props.label} was not changed. ${reading.fault}`);
  close(step);
}

function complain(message: string): void {
  const box = control.value?.getBoundingClientRect();
  if (box) fault.value = { message, top: `${box.bottom + 4}px`, left: `${Math.min(box.left, innerWidth - 300)}px` };
}

function onKeydown(event: KeyboardEvent): void {
  usesKeys = true;
  const way = event.shiftKey ? -1 : 1;
  if (event.isComposing) return;
  if (event.key === 'Escape') close([0, 0]);
  else if (event.key === 'Enter') finish([way, 0]);
  else if (event.key === 'Tab') finish([0, way]);
  else if (!choices && (event.key === 'ArrowDown' || event.key === 'ArrowUp'))
    finish([event.key === 'ArrowUp' ? -1 : 1, 0]);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

onMounted(() => {
  control.value?.focus();
  if (!props.typed && control.value instanceof HTMLInputElement) control.value.select();
});
</script>

<template>
  <select
    v-if="choices"
    ref="control"
    v-model="text"
    class="editor"
    :aria-label="label"
    @keydown="onKeydown"
    @pointerdown="usesKeys = false"
    @change="usesKeys || finish([0, 0])"
    @blur="finish()"
  >
    <option value="">None</option>
    <option v-for="choice in choices" :key="choice" :value="choice">{{ choice }}</option>
  </select>
  <input
    v-else
    ref="control"
    v-model="text"
    class="editor"
    :class="{ numeric: rules.unit !== 'text' }"
    autocomplete="off"
    :aria-label="label"
    :aria-invalid="fault ? true : undefined"
    :aria-describedby="fault && id"
    @keydown="onKeydown"
    @input="fault = undefined"
    @blur="finish()"
  />
  <p v-if="fault" :id class="popup tip negative fault" role="alert" :style="{ top: fault.top, left: fault.left }">
    {{ fault.message }}
  </p>
</template>

<style scoped>
.editor {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  padding: 0 var(--space-2);
  border: 0;
  outline: 2px solid var(--accent);
  outline-offset: -2px;
  background: var(--surface);
  color: var(--text);
}

.editor[aria-invalid] {
  outline-color: var(--negative);
}

.fault {
  position: fixed;
  text-align: left;
}
</style>
