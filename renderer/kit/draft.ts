import { computed, nextTick, ref, watch, type ComputedRef, type Ref } from 'vue';

export interface Draft {
  text: Ref<string>;
  fault: Ref<string | undefined>;
  /** Whether the text is the model's. Undo then goes to the scenario, and not to the field. */
  committed: ComputedRef<boolean>;
  commit: () => void;
  onKeydown: (event: KeyboardEvent) => void;
}

/**
 * The text of a field while it is typed. It reaches the model on Enter or blur, so that one edit is one undo step, and
 * only if `check` finds no fault. Escape brings back the model's text.
 */
export function useDraft(
  shown: () => string,
  check: (text: string) => string | undefined,
  accept: (text: string) => void,
): Draft {
  const text = ref(shown());
  const fault = ref<string>();

  function revert(): void {
    text.value = shown();
    fault.value = undefined;
  }

  function commit(): void {
    if (text.value === shown()) return revert();
    fault.value = check(text.value);
    if (fault.value) return;
    accept(text.value);
    void nextTick(revert);
  }

  function onKeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) commit();
    if (event.key !== 'Escape' || text.value === shown()) return;
    event.stopPropagation();
    revert();
  }

  watch(shown, revert);
  return { text, fault, committed: computed(() => text.value === shown()), commit, onKeydown };
}
