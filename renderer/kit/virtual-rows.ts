import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/vue-virtual';
import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';

export interface VirtualRows {
  /** The row that the keyboard is on. It is always among the visible ones, so that screen readers can find it. */
  cursor: Ref<number>;
  visible: ComputedRef<{ index: number; top: number }[]>;
  height: ComputedRef<number>;
  moveTo: (index: number) => void;
  /** Handles the arrows, Page Up and Down, Home and End, and says whether the key was one of them. */
  moveByKey: (event: KeyboardEvent) => boolean;
}

/** Pixels. `header` and `footer` stick to the scroller's edges and cover the rows there. */
interface Geometry {
  rowHeight: number;
  header?: number;
  footer?: number;
}

const KEY_STEPS = new Map([
  ['ArrowUp', -1],
  ['ArrowDown', 1],
  ['PageUp', -10],
  ['PageDown', 10],
  ['Home', -Infinity],
  ['End', Infinity],
]);

/** A long list of rows of one height, of which only those in sight exist. */
export function useVirtualRows(
  scroller: Readonly<Ref<HTMLElement | null>>,
  count: () => number,
  { rowHeight, header = 0, footer = 0 }: Geometry,
): VirtualRows {
  const cursor = ref(0);
  const clamp = (index: number): number => Math.max(0, Math.min(count() - 1, index));
  const virtualizer = useVirtualizer(
    computed(() => {
      const kept = clamp(cursor.value);
      return {
        count: count(),
        getScrollElement: () => scroller.value,
        estimateSize: () => rowHeight,
        overscan: 8,
        scrollMargin: header,
        scrollPaddingStart: header,
        scrollPaddingEnd: footer,
        rangeExtractor: (range: Range) => [...new Set([...defaultRangeExtractor(range), kept])].sort((a, b) => a - b),
      };
    }),
  );

  function moveTo(index: number): void {
    cursor.value = clamp(index);
    if (count() > 0) virtualizer.value.scrollToIndex(cursor.value);
  }

  function moveByKey(event: KeyboardEvent): boolean {
    const step = KEY_STEPS.get(event.key);
    if (step === undefined) return false;
    event.preventDefault();
    moveTo(cursor.value + step);
    return true;
  }

  watch(count, () => (cursor.value = clamp(cursor.value)));
  const visible = computed(() =>
    virtualizer.value
      .getVirtualItems()
      .filter(({ index }) => index < count())
      .map(({ index }) => ({ index, top: index * rowHeight })),
  );
  return { cursor, visible, height: computed(() => count() * rowHeight), moveTo, moveByKey };
}
