import { DAY } from '../../app/time.ts';
import type { Database } from 'better-sqlite3';
import { Connection } from './connection.ts';
import { HistoryStore } from './histories.ts';
import { InputStore } from './inputs.ts';
import { PreferenceStore } from './preferences.ts';
import { RunStore } from './runs.ts';
import { ScenarioStore } from './scenarios.ts';

const DAYS_TO_KEEP_DELETED = 30;

const DROP_UNUSED = `
  DELETE FROM inputs WHERE id NOT IN (SELECT inputs_id FROM scenarios UNION SELECT inputs_id FROM runs);
  DELETE FROM accounts WHERE id NOT IN (SELECT value FROM (SELECT DISTINCT account_ids FROM inputs), json_each(account_ids));
  DELETE FROM markets WHERE id NOT IN (SELECT market_id FROM inputs);
  DELETE FROM histories WHERE hash NOT IN (SELECT history FROM markets WHERE history IS NOT NULL);`;

/** Everything in one open database. */
export class Store {
  readonly inputs: InputStore;
  readonly scenarios: ScenarioStore;
  readonly runs: RunStore;
  readonly histories: HistoryStore;
  readonly preferences: PreferenceStore;
  readonly connection: Connection;

  constructor(database: Database) {
    this.connection = new Connection(database);
    this.inputs = new InputStore(this.connection);
    this.scenarios = new ScenarioStore(this.connection, this.inputs);
    this.runs = new RunStore(this.connection, this.inputs, this.scenarios);
    this.histories = new HistoryStore(this.connection);
    this.preferences = new PreferenceStore(this.connection);
  }

  /** Frees what was deleted long ago and what nothing points at. Call it only when no task or import is under way. */
  tidy(now = new Date()): void {
    const { connection } = this;
    const cutoff = new Date(now.getTime() - DAYS_TO_KEEP_DELETED * DAY).toISOString();
    connection.transaction(() => {
      connection.run('DELETE FROM scenarios WHERE deleted_at < ?', cutoff);
      connection.run('DELETE FROM runs WHERE deleted_at < ?', cutoff);
      connection.database.exec(DROP_UNUSED);
    });
    connection.database.exec('PRAGMA incremental_vacuum');
  }
}
