import { computed, reactive, shallowRef } from 'vue';
import type { NamedBytes } from '../../../app/parsing/files.ts';
import type { ImportFiles, ImportPreview } from '../../../app/api/imports.ts';
import type { DataKind, Mapping, ReadingOptions, SavedMapping } from '../../../app/import/datasets/options.ts';
import type { FilePreview, Obstacle } from '../../../app/import/preview.ts';
import { useAction, type Action } from '../../composables/query.ts';
import { useSavedMappings } from './saved-mappings.ts';

type Upload = ImportFiles['files'][number];

/** A file in the wizard, with what was last made of it. */
export interface Entry {
  key: number;
  file: Upload;
  preview?: FilePreview;
  /** Its mappings are for this import only. */
  once?: boolean;
}

/** A file or, with `table`, one table of a file that has several. */
export interface Place {
  key: number;
  table?: number;
}

export interface FileList {
  readonly entries: Entry[];
  /** Of the files as they now are; undefined while they are being read. */
  readonly preview: ImportPreview | undefined;
  readonly input: ImportFiles;
  readonly ready: boolean;
  reading: Action<'imports.read'>;
  read(): Promise<void>;
  add(files: NamedBytes[]): void;
  remove(key: number): void;
  /** An undefined value goes back to what the file says. */
  change(places: Place[], options: ReadingOptions): void;
  /** Gives a sheet its rows and columns or, without `mapping`, leaves them to the file again. */
  map(key: number, sheet: number, mapping: Mapping | undefined): void;
  readonly savedMappings: SavedMapping[];
  setOnce(key: number, once: boolean): void;
  /** Saves the files' mappings for later files with their headings. */
  remember(): Promise<void>;
  forget(mapping: SavedMapping): Promise<void>;
}

export function obstacleOf({ preview }: Entry): Obstacle | undefined {
  return preview?.obstacle ?? preview?.tables.find(({ obstacle }) => obstacle)?.obstacle;
}

function merged(options: ReadingOptions, changes: ReadingOptions): ReadingOptions {
  return Object.fromEntries(Object.entries({ ...options, ...changes }).filter(([, value]) => value !== undefined));
}

function changed(file: Upload, { table }: Place, options: ReadingOptions): Upload {
  if (table === undefined) return { ...file, options: merged(file.options, options) };
  return { ...file, tableOptions: { ...file.tableOptions, [table]: merged(file.tableOptions[table] ?? {}, options) } };
}

/** A mapping changes which tables the file has, so what was said of them by number holds only for a lone table. */
function remapped({ file, preview }: Entry, sheet: string, mapping: Mapping | undefined): Upload {
  const others = file.options.mappings?.filter((given) => given.sheet !== sheet) ?? [];
  const mappings = mapping ? [...others, { ...mapping, sheet }] : others;
  const wasMapped = others.length < (file.options.mappings?.length ?? 0);
  const keepsNumbers = (wasMapped && mapping !== undefined) || preview?.titles.length === 1;
  if (keepsNumbers) return { ...file, options: { ...file.options, mappings } };
  return { ...file, options: merged(file.options, { mappings, table: undefined }), tableOptions: {} };
}

/**
 * The tables that the kind which the user set out to import settles, since weights alone do not say what they are.
 * Without such a kind, those that are likeliest to be models.
 */
function placesOfKind(entries: Entry[], expected: DataKind | undefined): Place[] {
  return entries.flatMap(({ key, file, preview }) =>
    (preview?.tables ?? []).flatMap(({ number, obstacle, understood, mayBeModel, mapped }) => {
      if (mapped?.recalled?.options?.kind && !expected) return [];
      const asked =
        obstacle?.question?.option === 'kind' && obstacle.question.choices.some(({ value }) => value === expected);
      const isTarget = (expected === 'benchmark' || expected === 'model') && understood?.kind === 'holdings';
      const settled = expected ? asked || isTarget : mayBeModel;
      return settled && !file.tableOptions[number] ? [{ key, table: number }] : [];
    }),
  );
}

function mappingsToSave(entries: Entry[]): SavedMapping[] {
  const tables = entries.flatMap(({ preview, once }) => (once ? [] : (preview?.tables ?? [])));
  return tables.flatMap(({ mapped }) => (mapped?.recalled ? [] : (mapped?.toSave ?? [])));
}

/** The wizard's files. Every change has them read again in the worker. */
export function useFileList(expected?: DataKind): FileList {
  const entries = shallowRef<Entry[]>([]);
  const preview = shallowRef<ImportPreview>();
  const reading = useAction('imports.read');
  const saved = useSavedMappings();
  /** The mappings that the import will save. They already hold for its other files. */
  const lasting = shallowRef<SavedMapping[]>([]);
  const input = computed(() => ({
    files: entries.value.map(({ file }) => file),
    savedMappings: [...lasting.value, ...saved.all],
  }));
  let lastKey = 0;

  async function read(): Promise<void> {
    preview.value = undefined;
    if (entries.value.length === 0) return reading.cancel();
    await saved.loaded;
    const answer = await reading.run(input.value);
    if (!answer) return;
    entries.value = entries.value.map((entry, at) => ({ ...entry, preview: answer.files[at] }));
    const before = JSON.stringify(lasting.value);
    lasting.value = mappingsToSave(entries.value);
    if (JSON.stringify(lasting.value) !== before) return read();
    const places = placesOfKind(entries.value, expected);
    if (places.length > 0) change(places, { kind: expected ?? 'model' });
    else preview.value = answer;
  }

  function update(next: Entry[]): void {
    entries.value = next;
    void read();
  }

  /** A corrected file that is added again replaces its namesake. Two clients' files may share a name, too. */
  function add(files: NamedBytes[]): void {
    const names = new Set(files.map(({ name }) => name));
    const replaced = (entry: Entry): boolean => names.has(entry.file.name) && obstacleOf(entry) !== undefined;
    const added = files.map(({ name, bytes }) => ({
      key: ++lastKey,
      file: { name, bytes: bytes as Upload['bytes'], options: {}, tableOptions: {} },
    }));
    update([...entries.value.filter((entry) => !replaced(entry)), ...added]);
  }

  function change(places: Place[], options: ReadingOptions): void {
    const own = ({ key }: Entry): Place[] => places.filter((place) => place.key === key);
    update(
      entries.value.map((entry) => ({
        ...entry,
        file: own(entry).reduce((file, place) => changed(file, place, options), entry.file),
      })),
    );
  }

  function withEntry(key: number, edit: (entry: Entry) => Partial<Entry>): Entry[] {
    return entries.value.map((entry) => (entry.key === key ? { ...entry, ...edit(entry) } : entry));
  }

  async function remember(): Promise<void> {
    for (const mapping of lasting.value) await saved.save(mapping);
  }

  return reactive({
    entries: computed(() => entries.value),
    preview: computed(() => preview.value),
    input,
    ready: computed(() => preview.value !== undefined && !preview.value.obstacle && !entries.value.some(obstacleOf)),
    reading,
    read,
    add,
    change,
    map: (key: number, sheet: number, mapping: Mapping | undefined) =>
      update(withEntry(key, (entry) => ({ file: remapped(entry, String(sheet), mapping) }))),
    savedMappings: computed(() => saved.all),
    setOnce: (key: number, once: boolean) => update(withEntry(key, () => ({ once }))),
    remember,
    forget: (mapping: SavedMapping) => saved.forget(mapping).then(read),
    remove: (key: number) => update(entries.value.filter((entry) => entry.key !== key)),
  });
}
