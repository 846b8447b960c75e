import type { Upload } from '../composables/files.ts';
import { useLibraryStore } from '../stores/library.ts';
import { importRun } from './import-run.ts';

/** An exported file names its format first. */
const HEAD_BYTES = 256;

/** Adds a JSON file to the library, whether it holds a scenario or a run. */
export async function importDocument(file: Upload): Promise<void> {
  // Without its zero bytes, UTF-16 reads as UTF-8 does here.
  const head = new TextDecoder().decode(file.bytes.subarray(0, HEAD_BYTES).filter((byte) => byte !== 0));
  if (/"format"\s*:\s*"equipoise-run"/.test(head)) await importRun(file);
  else await useLibraryStore().importFile(file);
}
