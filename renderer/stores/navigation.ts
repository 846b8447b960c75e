import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { FieldPath } from '../../app/errors.ts';
import type { NamedBytes } from '../../app/parsing/files.ts';
import type { LimitSource } from '../../app/terms/limits.ts';

export const SETUP_VIEWS = ['market', 'accounts', 'firm'] as const;
export const RESULT_VIEWS = [
  'overview',
  'together',
  'selection',
  'allocations',
  'trades',
  'reports',
  'convergence',
] as const;
export const EXPLORE_VIEWS = ['what-if', 'compare', 'history'] as const;

export type ViewName = (typeof SETUP_VIEWS | typeof RESULT_VIEWS | typeof EXPLORE_VIEWS)[number] | 'library';

/** The place at which a view is opened. */
export interface Target {
  account?: string;
  asset?: string;
  limit?: LimitSource;
  field?: FieldPath;
  tab?: string;
  /** For the comparison and the convergence chart. */
  runIds?: number[];
}

export interface ImportRequest {
  kind?: string;
  files?: NamedBytes[];
}

export type DialogName = 'import' | 'backups' | 'glossary' | 'newScenario';

export const useNavigation = defineStore('navigation', () => {
  const view = ref<ViewName>('overview');
  /** A new object with each `go`, so that a watcher also hears of a second visit to the same place. */
  const target = shallowRef<Target>({});
  const dialog = ref<DialogName>();
  const importRequest = shallowRef<ImportRequest>({});

  function go(next: ViewName, at: Target = {}): void {
    view.value = next;
    target.value = { ...at };
  }

  function openDialog(name: DialogName): void {
    dialog.value = name;
  }

  function openImport(request: ImportRequest = {}): void {
    importRequest.value = request;
    openDialog('import');
  }

  function closeDialog(): void {
    dialog.value = undefined;
    importRequest.value = {};
  }

  return { view, target, dialog, importRequest, go, openDialog, openImport, closeDialog };
});
