import type { Bridge, Reply } from '../../app/api/bridge.ts';
import { encode, frameReader } from '../../app/api/wire.ts';

const TOKEN_KEY = 'equipoise.token';
/** Browsers finish a request after its page has closed only if it is under 64 KiB. */
const KEEPALIVE_BYTES = 60_000;

const UNREACHABLE = 'Equipoise is no longer running. Start it again and open the address that it prints.';

const isSave = (name: string): boolean => name.startsWith('scenarios.save');

/** Moves the launch's token out of the address bar, into storage that only this port's pages can read. */
function takeToken(): string {
  const token = new URLSearchParams(location.search).get('token');
  if (token) {
    localStorage.setItem(TOKEN_KEY, token);
    history.replaceState(null, '', location.pathname + location.hash);
  }
  return token ?? localStorage.getItem(TOKEN_KEY) ?? '';
}

async function readReply(body: ReadableStream<Uint8Array>, onProgress: (progress: unknown) => void): Promise<Reply> {
  let reply: Reply = { ok: false, failure: { kind: 'storage', message: UNREACHABLE } };
  const read = frameReader((value) => {
    const message = value as Reply | { progress: unknown };
    if ('ok' in message) reply = message;
    else onProgress(message.progress);
  });
  const reader = body.getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) read(chunk.value);
  return reply;
}

/** The line to `equipoise serve`: one request a call, whose response streams the progress and then the reply. */
export function createBrowserBridge(): Bridge {
  const headers = { authorization: `Bearer ${takeToken()}` };
  const page = crypto.randomUUID();
  let unsavedEdits = 0;

  async function post(name: string, body: Uint8Array<ArrayBuffer>, report: (update: unknown) => void): Promise<Reply> {
    const keepalive = isSave(name) && body.length < KEEPALIVE_BYTES;
    const response = await fetch('/api/call', { method: 'POST', headers, body: new Blob([body]), keepalive });
    if (response.ok && response.body) return readReply(response.body, report);
    return { ok: false, failure: { kind: 'input', message: await response.text() } };
  }

  return {
    host: 'browser',
    async call(id, name, input, onProgress) {
      const body = encode({ id: `${page}/${id}`, name, input });
      const edits = isSave(name) ? 1 : 0;
      unsavedEdits += edits;
      try {
        return await post(name, body, onProgress);
      } catch {
        return { ok: false, failure: { kind: 'storage', message: UNREACHABLE } };
      } finally {
        unsavedEdits -= edits;
      }
    },
    cancel(id) {
      // If this request fails, so does the call that it names, and that one reports it.
      fetch('/api/cancel', { method: 'POST', headers, body: encode(`${page}/${id}`) }).catch(() => undefined);
    },
    onCommand: () => undefined,
    beforeClose(save) {
      document.addEventListener('visibilitychange', () => {
        if (document.hidden) void save();
      });
      window.addEventListener('beforeunload', (event) => {
        void save();
        if (unsavedEdits > 0) event.preventDefault();
      });
    },
  };
}
