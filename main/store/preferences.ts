import type { Connection } from './connection.ts';

/** Small things that the interface remembers between starts. */
export class PreferenceStore {
  readonly #db: Connection;

  constructor(db: Connection) {
    this.#db = db;
  }

  all(): Record<string, string> {
    const rows = this.#db.all<{ key: string; value: string }>('SELECT key, value FROM preferences');
    return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  }

  set(key: string, value: string): void {
    this.#db.run(
      'INSERT INTO preferences VALUES (:key, :value) ON CONFLICT DO UPDATE SET value = :value WHERE value <> :value',
      { key, value },
    );
  }
}
