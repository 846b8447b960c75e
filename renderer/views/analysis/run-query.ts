import type { Api, MethodName } from '../../../app/api/index.ts';
import type { ProgressOf } from '../../../app/api/method.ts';
import type { Input, Output } from '../../api/client.ts';
import { useQuery, type Query, type QueryOptions } from '../../composables/query.ts';
import { useRunStore } from '../../stores/runs.ts';

/** An analysis of the selected run. A run never changes, so its answers are remembered. */
export function useRunQuery<Name extends MethodName>(
  name: Name,
  input?: () => Omit<Input<Name>, 'runId'>,
  options?: QueryOptions,
): Query<Output<Name>, ProgressOf<Api[Name]>> {
  const runs = useRunStore();
  const withRun = (): Input<Name> | undefined =>
    runs.solvedId === undefined ? undefined : ({ ...input?.(), runId: runs.solvedId } as Input<Name>);
  return useQuery(name, withRun, { cache: true, ...options });
}
