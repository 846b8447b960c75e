import { reactive, shallowRef } from 'vue';
import type { SavedMapping } from '../../../app/import/datasets/options.ts';
import { writeMappingFile } from '../../../app/import/mapping/mapping-file.ts';
import { call } from '../../api/client.ts';
import { saveFile, type Upload } from '../../composables/files.ts';
import { attempt } from '../../composables/toasts.ts';

/** The mappings that the store remembers. */
export interface SavedMappings {
  all: SavedMapping[];
  /** Resolves once `all` is known. */
  loaded: Promise<void>;
  save(mapping: SavedMapping): Promise<void>;
  forget(mapping: SavedMapping): Promise<void>;
}

export function useSavedMappings(): SavedMappings {
  const all = shallowRef<SavedMapping[]>([]);
  async function update(request: () => Promise<SavedMapping[]>): Promise<void> {
    all.value = (await attempt(request)) ?? all.value;
  }
  return reactive({
    all,
    loaded: update(() => call('mappings.list', {})),
    save: (mapping: SavedMapping) => update(() => call('mappings.save', { mapping })),
    forget: (mapping: SavedMapping) => update(() => call('mappings.forget', { mapping })),
  });
}

export function exportMapping(mapping: SavedMapping): Promise<void> {
  return saveFile(writeMappingFile(mapping) as Upload);
}
