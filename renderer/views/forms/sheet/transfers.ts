import { onMounted, onUnmounted, shallowRef, type Ref } from 'vue';
import { formatCount } from '../../../../app/format.ts';
import { toast } from '../../../composables/toasts.ts';
import { copiedText, type CellEdit } from './cells.ts';
import { readClipboard, writeClipboard } from './clipboard.ts';
import { interpretPaste, type Area, type Scale, type Sheet } from './paste.ts';

export interface ScaleQuestion {
  column: string;
  example: string;
  answer: (scale?: Scale) => void;
}

export interface Transfers {
  fault: Ref<string | undefined>;
  question: Ref<ScaleQuestion | undefined>;
  clear: () => void;
  /** Copies the selection's first row into its others. */
  fillDown: () => void;
}

interface Host<Row> {
  sheet: () => Sheet<Row>;
  area: () => Area;
  hasFocus: () => boolean;
  apply: (edits: CellEdit[]) => void;
}

/** What changes many cells at once: copy, paste, clear and fill. */
export function useTransfers<Row>({ sheet, area, hasFocus, apply }: Host<Row>): Transfers {
  const fault = shallowRef<string>();
  const question = shallowRef<ScaleQuestion>();

  function selection(): string[][] {
    const [{ rows, columns }, { top, bottom, left, right }] = [sheet(), area()];
    return rows
      .slice(top, bottom + 1)
      .map((row) => columns.slice(left, right + 1).map((column) => copiedText(column, row)));
  }

  function paste(table: string[][], scale?: Scale): void {
    const result = interpretPaste(table, area(), sheet(), scale);
    fault.value = result.kind === 'fault' ? `Nothing was pasted. ${result.message}` : undefined;
    const answer = (chosen?: Scale): void => (chosen ? paste(table, chosen) : (question.value = undefined));
    question.value = result.kind === 'question' ? { ...result, answer } : undefined;
    if (result.kind !== 'edits') return;
    apply(result.edits);
    const { ignored } = result;
    if (ignored.length > 0) toast(`Left out ${formatCount(ignored.length, 'unknown column')}: ${ignored.join(', ')}.`);
  }

  function overwrite(table: string[][]): void {
    const result = interpretPaste(table, area(), { ...sheet(), names: undefined }, 'percent');
    if (result.kind === 'edits') apply(result.edits);
    else if (result.kind === 'fault') fault.value = `Nothing was changed. ${result.message}`;
  }

  function clear(): void {
    const [{ rows, columns, rowKey }, { top, bottom, left, right }] = [sheet(), area()];
    const edits = rows.slice(top, bottom + 1).flatMap((row) =>
      columns.slice(left, right + 1).flatMap((column) => {
        const rules = column.rules?.(row);
        const canBeEmpty = rules && !column.refusal?.(row) && (rules.unit === 'choice' || rules.optional);
        return canBeEmpty ? [{ key: rowKey(row), column: column.key, value: undefined }] : [];
      }),
    );
    if (edits.length > 0) apply(edits);
    else fault.value = columns[left].refusal?.(rows[top]) ?? 'This cannot be empty.';
  }

  function fillDown(): void {
    const table = selection();
    if (area().left === 0) fault.value = 'Names cannot be filled down. Select from the second column.';
    else overwrite(table.map(() => table[0]));
  }

  // The browser sends these to the page, not to a focused element that is no text field.
  function onClipboard(event: ClipboardEvent): void {
    if (!hasFocus() || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'copy') return event.clipboardData.setData('text/plain', writeClipboard(selection()));
    const text = event.clipboardData.getData('text/plain');
    if (text !== '') paste(readClipboard(text));
  }
  const EVENTS = ['copy', 'paste'] as const;
  onMounted(() => EVENTS.forEach((type) => document.addEventListener(type, onClipboard)));
  onUnmounted(() => EVENTS.forEach((type) => document.removeEventListener(type, onClipboard)));

  return { fault, question, clear, fillDown };
}
