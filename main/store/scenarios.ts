import type { ScenarioChanges, ScenarioSummary } from '../../app/api/scenarios.ts';
import { InputError } from '../../app/errors.ts';
import type { Connection } from './connection.ts';
import { headerOf, type InputStore, type Manifest, type NewInputs } from './inputs.ts';
import { toChangedPieces, type ChangedPieces } from './pieces.ts';

const SUMMARIES = `
  SELECT scenarios.id, name, account_count AS accountCount, asset_count AS assetCount, total_budget AS totalBudget,
    currency, updated_at AS updatedAt, fingerprint,
    (SELECT count(*) FROM runs WHERE scenario_id = scenarios.id AND runs.deleted_at IS NULL) AS runCount
  FROM scenarios JOIN inputs ON inputs.id = inputs_id
  WHERE deleted_at IS NULL`;

function found<Row>(row: Row | undefined): Row {
  if (!row) throw new InputError('That scenario is no longer in the library. Open another one.');
  return row;
}

function refuseStaleEdit(): never {
  throw new InputError('This scenario was changed in the meantime, so this edit could not be added to it.');
}

/** The library of scenarios. Each method is one transaction. */
export class ScenarioStore {
  readonly #db: Connection;
  readonly #inputs: InputStore;

  constructor(db: Connection, inputs: InputStore) {
    this.#db = db;
    this.#inputs = inputs;
  }

  list(): ScenarioSummary[] {
    return this.#db.all(`${SUMMARIES} ORDER BY updated_at DESC, scenarios.id DESC`);
  }

  /** False only before the first scenario is added, even if all have since been deleted. */
  wasEverUsed(): boolean {
    return this.#db.first("SELECT 1 FROM sqlite_sequence WHERE name = 'scenarios'") !== undefined;
  }

  summary(id: number): ScenarioSummary {
    return found(this.#db.first<ScenarioSummary>(`${SUMMARIES} AND scenarios.id = ?`, id));
  }

  manifest(id: number): Manifest {
    const sql = 'SELECT inputs_id AS id FROM scenarios WHERE id = ? AND deleted_at IS NULL';
    return this.#inputs.manifest(found(this.#db.first<{ id: number }>(sql, id)).id);
  }

  add(inputs: NewInputs): ScenarioSummary {
    return this.#db.transaction(() => {
      const sql = 'INSERT INTO scenarios (inputs_id, updated_at) VALUES (?, ?)';
      return this.summary(this.#db.run(sql, this.#inputs.put(inputs), new Date().toISOString()));
    });
  }

  /** `base` is the fingerprint that the new state was made from, where it must still be the scenario's. */
  replace(id: number, inputs: NewInputs, base?: string): ScenarioSummary {
    return this.#db.transaction(() => {
      if (base !== undefined && base !== this.summary(id).fingerprint) refuseStaleEdit();
      const before = this.manifest(id);
      const sql = 'UPDATE scenarios SET inputs_id = ?, updated_at = ? WHERE id = ?';
      this.#db.run(sql, this.#inputs.put(inputs), new Date().toISOString(), id);
      this.#inputs.release(before.id);
      return this.summary(id);
    });
  }

  /** `base` counts only for an edit that keeps accounts by their positions. */
  savePieces(id: number, { header, market, accounts }: ChangedPieces, base?: string): ScenarioSummary {
    const before = this.manifest(id);
    const kept = (position: number): number => before.accountIds.at(position) ?? refuseStaleEdit();
    const inputs = {
      header: header ?? headerOf(before),
      market: market ?? before.marketId,
      accounts: accounts?.map((item) => (typeof item === 'number' ? kept(item) : item)) ?? before.accountIds,
    };
    return this.replace(id, inputs, accounts?.some((item) => typeof item === 'number') ? base : undefined);
  }

  save(id: number, changes: ScenarioChanges, base?: string): ScenarioSummary {
    return this.savePieces(id, toChangedPieces(changes), base);
  }

  rename(id: number, name: string): ScenarioSummary {
    return this.save(id, { header: { ...headerOf(this.manifest(id)), name } });
  }

  duplicate(id: number): ScenarioSummary {
    const source = this.manifest(id);
    const taken = new Set(this.list().map((scenario) => scenario.name));
    const stem = this.summary(id).name.replace(/ \(copy( \d+)?\)$/, '');
    let name = `${stem} (copy)`;
    for (let copy = 2; taken.has(name); copy++) name = `${stem} (copy ${copy})`;
    return this.add({ header: { ...headerOf(source), name }, market: source.marketId, accounts: source.accountIds });
  }

  delete(id: number): void {
    this.#db.run('UPDATE scenarios SET deleted_at = ? WHERE id = ?', new Date().toISOString(), id);
  }

  undelete(id: number): ScenarioSummary {
    this.#db.run('UPDATE scenarios SET deleted_at = NULL WHERE id = ?', id);
    return this.summary(id);
  }
}
