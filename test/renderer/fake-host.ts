import type { Reply } from '../../app/api/bridge.ts';

export interface PendingCall {
  name: string;
  input: any;
  cancelled: boolean;
  progress(update: unknown): void;
  answer(value: unknown): Promise<void>;
  fail(message: string): Promise<void>;
}

/** Lets every promise that can go on do so. */
export const settle = () => new Promise<void>((resolve) => setImmediate(resolve));

/** The window's calls, in order. Each waits until the test answers it. */
export const calls: PendingCall[] = [];

const byId = new Map<number, PendingCall>();

Object.assign(globalThis, {
  equipoise: {
    call: (id, name, input, progress) =>
      new Promise<Reply>((resolve) => {
        const reply = (value: Reply) => (resolve(value), settle());
        const answer = (value) => reply({ ok: true, value });
        const fail = (message) => reply({ ok: false, failure: { kind: 'storage', message } });
        const call = { name, input, cancelled: false, progress, answer, fail };
        byId.set(id, call);
        calls.push(call);
      }),
    cancel: (id) => void (byId.get(id)!.cancelled = true),
  },
});
