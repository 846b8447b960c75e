import { call, startAfresh } from '../../api/client.ts';
import { attempt, toast } from '../../composables/toasts.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

/** Carries the id of the backup that reverses a restore across the reload that follows it. */
const RESTORED_KEY = 'equipoise.restored';

/** Replaces all data with a backup, and reloads the page. Rejects, with nothing changed, if that cannot be done. */
export async function restore(id: string): Promise<void> {
  // A store that takes no more saves is one reason to restore, so a failed save must not stand in the way.
  await useScenarioStore()
    .flush()
    .catch(() => undefined);
  const replaced = await call('backups.restore', { id });
  sessionStorage.setItem(RESTORED_KEY, replaced?.id ?? '');
  startAfresh();
}

/** Call when the page starts. After a restore it says so, and offers to reverse it. */
export function announceRestore(): void {
  const replaced = sessionStorage.getItem(RESTORED_KEY);
  sessionStorage.removeItem(RESTORED_KEY);
  if (replaced !== null) toast('Backup restored', replaced ? { undo: () => attempt(() => restore(replaced)) } : {});
}
