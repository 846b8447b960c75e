import { readFiles } from '../composables/files.ts';
import { toast } from '../composables/toasts.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { importDocument } from '../commands/documents.ts';

async function take(dropped: File[]): Promise<void> {
  const files = await readFiles(dropped);
  if (files.length === 0) return;
  if (files.every(({ name }) => /\.json$/i.test(name))) {
    for (const file of files) await importDocument(file);
  } else if (useScenarioStore().id === undefined) toast('Create a scenario first, then drop the files on it.');
  else useNavigation().openImport({ files });
}

/** Files dropped anywhere on the window: scenarios and runs join the library, and data files go to the import wizard. */
export function listenForDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  window.addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    if (!useNavigation().dialog) void take([...(event.dataTransfer?.files ?? [])]);
  });
}
