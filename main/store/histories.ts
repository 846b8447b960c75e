import { encode } from '../../app/api/wire.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';
import type { Connection } from './connection.ts';
import { sha256 } from './pieces.ts';

/** Price histories by content hash. One is kept for as long as a stored market's `estimation.history` names it. */
export class HistoryStore {
  readonly #db: Connection;

  constructor(db: Connection) {
    this.#db = db;
  }

  put(history: MarketHistory): string {
    // Prices hardly compress, so they are only encoded.
    const data = encode(history);
    const hash = sha256(data);
    this.#db.run('INSERT OR IGNORE INTO histories (hash, data) VALUES (?, ?)', hash, data);
    return hash;
  }

  data(hash: string): Uint8Array | undefined {
    return this.#db.first<{ data: Uint8Array }>('SELECT data FROM histories WHERE hash = ?', hash)?.data;
  }
}
