import { onScopeDispose, shallowReactive, watch } from 'vue';
import type { Api, MethodName } from '../../app/api/index.ts';
import type { ProgressOf } from '../../app/api/method.ts';
import type { Progress } from '../../app/progress.ts';
import { call, isCancelled, type ApiError, type CallOptions, type Input, type Output } from '../api/client.ts';
import { failureMessage } from './toasts.ts';

export type QueryError = Pick<ApiError, 'message'> & Partial<Pick<ApiError, 'kind' | 'field'>>;

interface CallState<Data, Update> {
  data: Data | undefined;
  error: QueryError | undefined;
  loading: boolean;
  progress: Update | undefined;
  cancelled: boolean;
  cancel: () => void;
}

export interface Query<Data, Update = Progress> extends CallState<Data, Update> {
  retry: () => void;
}

export interface Action<Name extends MethodName> extends CallState<Output<Name>, ProgressOf<Api[Name]>> {
  /** Undefined if the call failed (see `error`), was cancelled, or was overtaken by a later one. */
  run: (input: Input<Name>) => Promise<Output<Name> | undefined>;
}

export interface ActionOptions {
  /** The call changes what is stored, and a cancel may come too late to stop it: main's answer is then awaited. */
  stores?: boolean;
}

export interface QueryOptions {
  /** Remembers answers. Only for those that the input alone decides, as a run's analyses are. */
  cache?: boolean;
  /** Shows the last answer until the next has come. */
  keep?: boolean;
  /** Something besides the input that the answer depends on, such as the scenario's fingerprint. */
  version?: () => unknown;
}

const MOST_CACHED = 24;
/** From least to most recently used. */
const answers = new Map<string, unknown>();

function remember(key: string, answer: unknown): void {
  answers.delete(key);
  answers.set(key, answer);
  const [oldest] = answers.keys();
  if (answers.size > MOST_CACHED) answers.delete(oldest);
}

/** For when a run's id no longer means what it did, or its name has changed. */
export function forgetAnswers(): void {
  answers.clear();
}

// `call` takes its arguments as a conditional tuple, which TypeScript cannot resolve for a name that is still generic.
const callByName = call as <Name extends MethodName>(
  name: Name,
  input: Input<Name>,
  options: CallOptions<Name>,
) => Promise<Output<Name>>;

/** A call that the user starts. Only the latest one counts, and it is cancelled when its component goes. */
export function useAction<Name extends MethodName>(name: Name, { stores }: ActionOptions = {}): Action<Name> {
  let current: AbortController | undefined;

  function cancel(): void {
    current?.abort();
    if (!current || stores) return;
    current = undefined;
    Object.assign(action, { loading: false, progress: undefined, cancelled: true });
  }

  async function run(input: Input<Name>): Promise<Output<Name> | undefined> {
    cancel();
    const { signal } = (current = new AbortController());
    Object.assign(action, { loading: true, error: undefined, cancelled: false });
    const onProgress = (progress: ProgressOf<Api[Name]>): void => {
      if (!signal.aborted) action.progress = progress;
    };
    const ending: Partial<Action<Name>> = await callByName(name, input, { signal, onProgress }).then(
      (data) => ({ data }),
      (error) => (isCancelled(error) ? { cancelled: true } : { error: { ...error, message: failureMessage(error) } }),
    );
    if (signal.aborted && !stores) return undefined;
    current = undefined;
    Object.assign(action, { loading: false, progress: undefined, ...ending });
    return ending.data;
  }

  const idle = { data: undefined, error: undefined, loading: false, progress: undefined, cancelled: false };
  const action: Action<Name> = shallowReactive({ ...idle, cancel, run });
  onScopeDispose(cancel);
  return action;
}

/** A call that follows its input, and waits while that is undefined. An answer to an earlier input is never shown. */
export function useQuery<Name extends MethodName>(
  name: Name,
  input: () => Input<Name> | undefined,
  { cache, keep, version }: QueryOptions = {},
): Query<Output<Name>, ProgressOf<Api[Name]>> {
  const action = useAction(name);
  const currentKey = (): string => JSON.stringify([name, input(), version?.()]);

  async function load(): Promise<void> {
    const [key, given] = [currentKey(), input()];
    const known = cache ? (answers.get(key) as Output<Name> | undefined) : undefined;
    action.cancel();
    const kept = keep && given !== undefined ? action.data : undefined;
    Object.assign(action, { data: known ?? kept, error: undefined, cancelled: false });
    if (given === undefined) return;
    const answer = known ?? (await action.run(given));
    if (cache && answer !== undefined) remember(key, answer);
  }

  watch(currentKey, load, { immediate: true });
  return Object.assign(action, { retry: () => void load() });
}
