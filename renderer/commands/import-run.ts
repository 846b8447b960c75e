import { runLabel } from '../../app/run/run-label.ts';
import { call } from '../api/client.ts';
import { pickFiles, type Upload } from '../composables/files.ts';
import { toast } from '../composables/toasts.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useScenarioStore } from '../stores/scenario.ts';

/** Verifies a run file, asking for one if none is given, and opens the run in a new scenario. */
export async function importRun(given?: Upload): Promise<void> {
  const [file] = given ? [given] : await pickFiles({ accept: '.json' });
  if (!file) return;
  await useLibraryStore().perform(`Verifying ${file.name}…`, async () => {
    const run = await call('exports.importRun', { file });
    await useScenarioStore().open(run.scenarioId);
    useNavigation().go('overview');
    const verdict = run.status === 'solved' ? 'Its certificate was recomputed, and holds.' : 'It is not certified.';
    toast(`Imported ${runLabel(run)} of “${run.scenarioName}”. ${verdict}`);
  });
}
