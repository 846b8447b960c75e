import type { RunDetail } from '../../app/api/runs.ts';
import { InputError } from '../../app/errors.ts';
import type { Outcome } from '../../app/run/outcome.ts';
import type { RunSummary } from '../../app/run/run.ts';
import type { Connection } from './connection.ts';
import type { InputStore, Manifest } from './inputs.ts';
import { packOutcome, unpackReport, type PackedResult } from './packing.ts';
import type { ScenarioPieces } from './pieces.ts';
import type { ScenarioStore } from './scenarios.ts';

/** What is known of a run when it starts. */
export type RunRecord = Pick<RunSummary, 'name' | 'note' | 'startedAt' | 'appVersion' | 'settings'>;
export type Annotation = Partial<Pick<RunSummary, 'name' | 'note' | 'pinned'>>;

type SummaryRow = Omit<RunSummary, 'pinned' | 'settings'> & { pinned: number; settings: string; ending: string };

const SUMMARIES = `
  SELECT runs.id, scenario_id AS scenarioId, latest.name AS scenarioName, number, runs.name, note, pinned,
    started_at AS startedAt, app_version AS appVersion, frozen.fingerprint, mode, settings,
    frozen.account_count AS accountCount, frozen.asset_count AS assetCount, status, ending
  FROM runs
    JOIN inputs AS frozen ON frozen.id = runs.inputs_id
    JOIN scenarios ON scenarios.id = scenario_id
    JOIN inputs AS latest ON latest.id = scenarios.inputs_id`;

const KEPT = 'runs.deleted_at IS NULL AND scenarios.deleted_at IS NULL';

// JSON has no infinities, and a bound of a stopped run may be one. 1e999 is valid JSON and reads back as Infinity.
function endingJson(ending: PackedResult['ending']): string {
  const spell = (_: string, value: unknown): unknown => (value === Infinity ? { infinite: true } : value);
  return JSON.stringify(ending, spell).replaceAll('{"infinite":true}', '1e999');
}

function toSummary({ pinned, settings, ending, ...row }: SummaryRow): RunSummary {
  return {
    ...row,
    ...(JSON.parse(ending) as PackedResult['ending']),
    pinned: pinned === 1,
    settings: JSON.parse(settings) as RunSummary['settings'],
  };
}

function found<Row>(row: Row | undefined): Row {
  if (!row) throw new InputError('That run is no longer in the history. Choose another one.');
  return row;
}

/** Every run, with its frozen inputs and its result. Each method is one transaction. */
export class RunStore {
  readonly #db: Connection;
  readonly #inputs: InputStore;
  readonly #scenarios: ScenarioStore;

  constructor(db: Connection, inputs: InputStore, scenarios: ScenarioStore) {
    this.#db = db;
    this.#inputs = inputs;
    this.#scenarios = scenarios;
  }

  list(scenarioId?: number): RunSummary[] {
    const sql = `${SUMMARIES} WHERE ${KEPT} AND scenario_id = coalesce(?, scenario_id) ORDER BY runs.id DESC`;
    return this.#db.all<SummaryRow>(sql, scenarioId ?? null).map(toSummary);
  }

  /** A deleted run can still be read until it is purged, so that work under way can finish. */
  summary(id: number): RunSummary {
    return toSummary(found(this.#db.first<SummaryRow>(`${SUMMARIES} WHERE runs.id = ?`, id)));
  }

  detail(id: number): RunDetail {
    const row = this.#db.first<{ report: Uint8Array }>('SELECT report FROM results WHERE run_id = ?', id);
    return { summary: this.summary(id), ...(row ? unpackReport(row.report) : { history: [] }) };
  }

  /** The blobs that `unpackAllocation` takes; undefined if the run has no weights. */
  result(id: number): { report: Uint8Array; allocation: Uint8Array } | undefined {
    return this.#db.first('SELECT report, allocation FROM results WHERE run_id = ? AND allocation IS NOT NULL', id);
  }

  manifest(id: number): Manifest {
    const row = this.#db.first<{ id: number }>('SELECT inputs_id AS id FROM runs WHERE id = ?', id);
    return this.#inputs.manifest(found(row).id);
  }

  /** Freezes the scenario as it stands, and records a run of it as `running`. */
  start(scenarioId: number, record: RunRecord, mode: RunSummary['mode']): number {
    return this.#db.run(
      `INSERT INTO runs (scenario_id, inputs_id, number, name, note, started_at, app_version, mode, settings, status)
       SELECT :scenarioId, :inputsId, coalesce(max(number), 0) + 1, :name, :note, :startedAt, :appVersion, :mode,
         :settings, 'running'
       FROM runs WHERE scenario_id = :scenarioId`,
      {
        ...record,
        scenarioId,
        mode,
        inputsId: this.#scenarios.manifest(scenarioId).id,
        settings: JSON.stringify(record.settings),
      },
    );
  }

  finish(id: number, { status, ending, report, allocation }: PackedResult): RunSummary {
    return this.#db.transaction(() => {
      this.#db.run('UPDATE runs SET status = ?, ending = ? WHERE id = ?', status, endingJson(ending), id);
      this.#db.run('INSERT INTO results (run_id, report, allocation) VALUES (?, ?, ?)', id, report, allocation);
      return this.summary(id);
    });
  }

  /** Forgets a run that never got under way. */
  discard(id: number): void {
    this.#db.run('DELETE FROM runs WHERE id = ?', id);
  }

  /** Adds a run from another installation, with its inputs as a new scenario. */
  import(pieces: ScenarioPieces, record: RunRecord, outcome: Outcome): RunSummary {
    const result = packOutcome(outcome);
    return this.#db.transaction(() =>
      this.finish(this.start(this.#scenarios.add(pieces).id, record, outcome.mode), result),
    );
  }

  /** Call on opening: what was running when the application ended never will finish. */
  markInterrupted(): void {
    this.#db.run("UPDATE runs SET status = 'interrupted' WHERE status = 'running'");
  }

  annotate(id: number, annotation: Annotation): RunSummary {
    const before = this.summary(id);
    const { name = before.name, note = before.note, pinned = before.pinned } = annotation;
    this.#db.run('UPDATE runs SET name = ?, note = ?, pinned = ? WHERE id = ?', name, note, Number(pinned), id);
    return this.summary(id);
  }

  delete(id: number): void {
    this.#db.run('UPDATE runs SET deleted_at = ? WHERE id = ?', new Date().toISOString(), id);
  }

  undelete(id: number): RunSummary {
    this.#db.run('UPDATE runs SET deleted_at = NULL WHERE id = ?', id);
    return this.summary(id);
  }
}
