import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** A request that is answered with a status and one line of text. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const NO_TOKEN = 'This page needs the token of the running Equipoise. Open the whole address that it printed.';

function isSecret(offered: string | null | undefined, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(offered ?? ''), digest(secret));
}

/**
 * Who may reach one launch of the server. The token opens the API. The cookie opens only the interface's files,
 * because browsers send cookies to every port of a host.
 */
export class Guard {
  readonly token = randomBytes(24).toString('base64url');
  readonly #pass = randomBytes(24).toString('base64url');

  /** Refuses other names for this address (DNS rebinding) and requests made by other sites' pages. */
  checkPlace({ headers, socket }: IncomingMessage): void {
    const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
    if (!hosts.includes(headers.host ?? ''))
      throw new Refusal(403, 'Equipoise answers only to 127.0.0.1 and localhost.');
    if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
      throw new Refusal(403, 'Equipoise answers only to its own pages.');
    }
  }

  checkCall({ headers }: IncomingMessage): void {
    if (!isSecret(headers.authorization, `Bearer ${this.token}`)) throw new Refusal(401, NO_TOKEN);
  }

  /** Gives the cookie to set. */
  checkPage({ headers, socket }: IncomingMessage, token: string | null): string {
    const cookie = `equipoise-${socket.localPort}=${this.#pass}`;
    const hasCookie = (headers.cookie ?? '').split(';').some((offered) => isSecret(offered.trim(), cookie));
    if (!hasCookie && !isSecret(token, this.token)) throw new Refusal(401, NO_TOKEN);
    return `${cookie}; HttpOnly; SameSite=Strict; Path=/`;
  }
}
