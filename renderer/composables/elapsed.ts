import { computed, onScopeDispose, ref, type ComputedRef } from 'vue';

/** Whole seconds since a `Date.now()`, ticking while the component lives. */
export function useElapsedSeconds(since: () => number): ComputedRef<number> {
  const now = ref(Date.now());
  const timer = setInterval(() => (now.value = Date.now()), 250);
  onScopeDispose(() => clearInterval(timer));
  return computed(() => Math.max(0, Math.floor((now.value - since()) / 1000)));
}
