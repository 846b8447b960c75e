import type { Bridge, Failure } from '../../app/api/bridge.ts';
import type { Api, MethodName } from '../../app/api/index.ts';
import type { InputOf, OutputOf, ProgressOf } from '../../app/api/method.ts';
import type { FieldPath } from '../../app/errors.ts';
import { createBrowserBridge } from './browser-bridge.ts';

export type Input<Name extends MethodName> = InputOf<Api[Name]>;
export type Output<Name extends MethodName> = OutputOf<Api[Name]>;

export interface CallOptions<Name extends MethodName> {
  onProgress?: (progress: ProgressOf<Api[Name]>) => void;
  signal?: AbortSignal;
}

type CallArguments<Name extends MethodName> =
  undefined extends Input<Name>
    ? [input?: Input<Name>, options?: CallOptions<Name>]
    : [input: Input<Name>, options?: CallOptions<Name>];

export class ApiError extends Error {
  override name = 'ApiError';
  readonly kind: Failure['kind'];
  readonly field?: FieldPath;

  constructor(failure: Failure) {
    super(failure.message);
    this.kind = failure.kind;
    this.field = failure.field;
  }
}

export function isCancelled(error: unknown): boolean {
  return error instanceof ApiError && error.kind === 'cancelled';
}

let connected: Bridge | undefined;

/** The host: its kind, its menu commands and its closing. Calls go through `call`. */
export function bridge(): Bridge {
  connected ??= (globalThis as { equipoise?: Bridge }).equipoise ?? createBrowserBridge();
  return connected;
}

/** Vue's proxies cannot cross to another process, so messages are copied out of them. */
function withoutProxies(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(withoutProxies);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withoutProxies(entry)]));
}

let lastId = 0;
let leaving = false;

/** Starts the page afresh, for when the store has been replaced. Nothing that this page still holds reaches main. */
export function startAfresh(): void {
  leaving = true;
  location.reload();
}

/** Asks main. Throws an `ApiError`, whose kind is `cancelled` if `signal` ended the call before it finished. */
export async function call<Name extends MethodName>(
  name: Name,
  ...[input, options]: CallArguments<Name>
): Promise<Output<Name>> {
  const { onProgress, signal } = options ?? {};
  if (leaving || signal?.aborted) throw new ApiError({ kind: 'cancelled', message: 'Cancelled.' });
  const id = ++lastId;
  const cancel = (): void => bridge().cancel(id);
  signal?.addEventListener('abort', cancel);
  try {
    const report = (progress: unknown): void => onProgress?.(progress as ProgressOf<Api[Name]>);
    const reply = await bridge().call(id, name, withoutProxies(input), report);
    if (!reply.ok) throw new ApiError(reply.failure);
    return reply.value as Output<Name>;
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}
