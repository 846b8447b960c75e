import { BrowserWindow, session, type Session } from 'electron';
import type { PdfOptions } from '../host.ts';
import { lockSession, SAFE_PREFERENCES, SCHEME } from './security.ts';

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:",
  'cache-control': 'no-store',
};

/** The hidden window stays this long after a job, since statements are printed by the hundred. */
const LINGER_MS = 3_000;
/** Without a template, Chromium prints its own header. */
const NO_HEADER = '<span></span>';

/** Prints HTML in a hidden window with no scripts and a session of its own, which keeps nothing on the disk. */
export class Printer {
  readonly #session: Session = session.fromPartition('printing');
  #html = '';
  #jobs = 0;
  #window?: BrowserWindow;
  #lingering?: NodeJS.Timeout;
  #queue: Promise<unknown> = Promise.resolve();

  constructor() {
    lockSession(this.#session);
    this.#session.protocol.handle(SCHEME, () => new Response(this.#html, { headers: HEADERS }));
  }

  /** A cancelled job is left to finish unheard: up to Electron 39, breaking one off makes every later one fail. */
  print(html: string, options: PdfOptions, signal: AbortSignal): Promise<Uint8Array> {
    const pdf = this.#queue.then(() => this.#printNow(html, options, signal));
    this.#queue = pdf.catch(() => undefined);
    return new Promise((resolve, reject) => {
      const cancel = (): void => reject(signal.reason);
      signal.addEventListener('abort', cancel);
      void pdf.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
    });
  }

  async #printNow(html: string, options: PdfOptions, signal: AbortSignal): Promise<Uint8Array> {
    signal.throwIfAborted();
    clearTimeout(this.#lingering);
    const webPreferences = { ...SAFE_PREFERENCES, javascript: false, session: this.#session };
    const { webContents } = (this.#window ??= new BrowserWindow({ show: false, webPreferences }));

    try {
      this.#html = html;
      await webContents.loadURL(`${SCHEME}://print/${++this.#jobs}`);
      return await webContents.printToPDF({
        ...options,
        printBackground: true,
        displayHeaderFooter: true,
        headerTemplate: NO_HEADER,
      });
    } catch (error) {
      this.#discardWindow();
      throw error;
    } finally {
      this.#html = '';
      this.#lingering = setTimeout(() => this.#discardWindow(), LINGER_MS);
    }
  }

  #discardWindow(): void {
    this.#window?.destroy();
    this.#window = undefined;
  }
}
