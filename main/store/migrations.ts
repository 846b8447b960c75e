/** Entry n takes a database from version n to n + 1. A released entry is never edited; add another. */
export const MIGRATIONS = [
  `
  -- Ids are never reused, because workers cache rows by id. Large columns come last, so that reading the rest is cheap.
  CREATE TABLE histories (
    hash TEXT PRIMARY KEY,
    data BLOB NOT NULL
  ) STRICT;

  CREATE TABLE markets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    hash TEXT NOT NULL UNIQUE,
    digest TEXT NOT NULL,
    asset_count INTEGER NOT NULL,
    history TEXT,
    json TEXT NOT NULL
  ) STRICT;

  CREATE TABLE accounts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    hash TEXT NOT NULL UNIQUE,
    digest TEXT NOT NULL,
    budget REAL NOT NULL,
    json TEXT NOT NULL
  ) STRICT;

  -- One state of a scenario. Rows are never changed, so a run freezes its inputs by pointing at one.
  CREATE TABLE inputs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    market_id INTEGER NOT NULL REFERENCES markets,
    name TEXT NOT NULL,
    currency TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    account_count INTEGER NOT NULL,
    asset_count INTEGER NOT NULL,
    total_budget REAL NOT NULL,
    account_ids TEXT NOT NULL,
    header TEXT NOT NULL
  ) STRICT;
  CREATE INDEX inputs_by_market ON inputs (market_id);

  CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    inputs_id INTEGER NOT NULL REFERENCES inputs,
    updated_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    scenario_id INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    inputs_id INTEGER NOT NULL REFERENCES inputs,
    number INTEGER NOT NULL,
    name TEXT NOT NULL,
    note TEXT NOT NULL,
    pinned INTEGER NOT NULL DEFAULT 0,
    started_at TEXT NOT NULL,
    app_version TEXT NOT NULL,
    mode TEXT NOT NULL,
    settings TEXT NOT NULL,
    status TEXT NOT NULL,
    ending TEXT NOT NULL DEFAULT '{}',
    deleted_at TEXT,
    UNIQUE (scenario_id, number)
  ) STRICT;
  CREATE INDEX runs_by_inputs ON runs (inputs_id);

  CREATE TABLE results (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    report BLOB NOT NULL,
    allocation BLOB
  ) STRICT;

  CREATE TABLE preferences (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;
  `,
];
