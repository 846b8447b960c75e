import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import { clamp } from '../../../../app/linalg/vector.ts';
import type { VirtualRows } from '../../../kit/virtual-rows.ts';
import type { Area } from './paste.ts';

export interface Cursor {
  row: Ref<number>;
  column: Ref<number>;
  /** From the cell where the selection began to the cursor. */
  area: ComputedRef<Area>;
  covers: (row: number, column: number) => boolean;
  moveTo: (row: number, column: number, extend?: boolean) => void;
  /** Handles the keys that move or select, and says whether this was one. */
  moveByKey: (event: KeyboardEvent) => boolean;
}

const STEPS = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
  ['PageUp', [-10, 0]],
  ['PageDown', [10, 0]],
  ['Home', [0, -Infinity]],
  ['End', [0, Infinity]],
]);

/** A spreadsheet's cursor: Shift extends the selection, and Ctrl goes to the edge. */
export function useCursor(rows: VirtualRows, rowCount: () => number, columnCount: () => number): Cursor {
  const row = rows.cursor;
  const column = ref(0);
  const anchor = ref<[row: number, column: number]>();
  const area = computed(() => {
    const [fromRow, fromColumn] = anchor.value ?? [row.value, column.value];
    return {
      top: Math.min(fromRow, row.value),
      bottom: Math.max(fromRow, row.value),
      left: Math.min(fromColumn, column.value),
      right: Math.max(fromColumn, column.value),
    };
  });

  function covers(atRow: number, atColumn: number): boolean {
    const { top, bottom, left, right } = area.value;
    return anchor.value !== undefined && atRow >= top && atRow <= bottom && atColumn >= left && atColumn <= right;
  }

  function moveTo(toRow: number, toColumn: number, extend = false): void {
    anchor.value = extend ? (anchor.value ?? [row.value, column.value]) : undefined;
    column.value = clamp(toColumn, 0, columnCount() - 1);
    rows.moveTo(toRow);
  }

  function moveByKey(event: KeyboardEvent): boolean {
    const far = event.ctrlKey || event.metaKey;
    const step = STEPS.get(event.key);
    if (far && event.key === 'a') {
      anchor.value = [rowCount() - 1, columnCount() - 1];
      moveTo(0, 0, true);
    } else if (!step || event.altKey) return false;
    else if (far && !Number.isFinite(step[1])) moveTo(step[1], step[1], event.shiftKey);
    else {
      const [down, right] = step.map((by) => (far && by !== 0 ? by * Infinity : by));
      moveTo(row.value + down, column.value + right, event.shiftKey);
    }
    event.preventDefault();
    return true;
  }

  watch([rowCount, columnCount], () => {
    anchor.value = undefined;
    column.value = Math.min(column.value, columnCount() - 1);
  });
  return { row, column, area, covers, moveTo, moveByKey };
}
