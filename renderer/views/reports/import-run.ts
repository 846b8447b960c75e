import { runLabel } from '../../../app/portfolio/run-label.ts';
import { call } from '../../api/client.ts';
import { pickFiles, type Upload } from '../../composables/files.ts';
import { attempt, toast } from '../../composables/toasts.ts';
import { useLibraryStore } from '../../stores/library.ts';
import { useNavigation } from '../../stores/navigation.ts';

/** Verifies a run file, asking for one if none is given, and opens the run in a new scenario. */
export async function importRun(given?: Upload): Promise<void> {
  const [file] = given ? [given] : await pickFiles({ accept: '.json' });
  if (!file) return;
  const library = useLibraryStore();
  library.busy = `Verifying ${file.name}…`;
  const run = await attempt(() => call('exports.importRun', { file }));
  library.busy = undefined;
  if (!run || !(await library.open(run.scenarioId))) return;
  useNavigation().go('overview');
  const verdict = run.status === 'solved' ? 'Its certificate was recomputed, and holds.' : 'It is not certified.';
  toast(`Imported ${runLabel(run)} of “${run.scenarioName}”. ${verdict}`);
}
