import type { PackedScenario, ScenarioHeader } from '../../app/api/scenarios.ts';
import { sumOf } from '../../app/collections.ts';
import type { Market } from '../../app/scenario/market-file.ts';
import { pricesOf, type Prices } from '../../app/scenario/positions.ts';
import { currencyOf } from '../../app/scenario/scenario.ts';
import type { Connection } from './connection.ts';
import { damagedPart } from './packing.ts';
import { fingerprint, sha256, type AccountPiece, type MarketPiece } from './pieces.ts';

const UNTITLED = 'Untitled scenario';

/** One state of a scenario, with its market and accounts named by row. */
export interface Manifest {
  id: number;
  /** JSON. */
  header: string;
  marketId: number;
  accountIds: number[];
}

/** A number names a row that is already stored. */
export interface NewInputs {
  header: ScenarioHeader;
  market: MarketPiece | number;
  accounts: (AccountPiece | number)[];
}

const LISTED_ACCOUNTS = 'FROM json_each(?) AS list JOIN accounts ON accounts.id = list.value ORDER BY list.key';

type JsonRow = { hash: string; json: string };

function present<Row>(row: Row | undefined): Row {
  if (row === undefined) throw damagedPart();
  return row;
}

/** SQLite checks its own structure but not the values, and a changed digit must not pass for a figure. */
function intactJson(row: JsonRow | undefined): string {
  if (!row || sha256(row.json) !== row.hash) throw damagedPart();
  return row.json;
}

/** The states of scenarios. Each market and account is stored once, by its hash. */
export class InputStore {
  readonly #db: Connection;
  #lastPrices?: { hash: string; prices: Prices };

  constructor(db: Connection) {
    this.#db = db;
  }

  #putMarket(market: MarketPiece): number {
    return (
      this.#db.first<{ id: number }>('SELECT id FROM markets WHERE hash = ?', market.hash)?.id ??
      this.#db.run(
        `INSERT INTO markets (hash, digest, asset_count, history, json)
         VALUES (:hash, :digest, :assetCount, :history, :json)`,
        market,
      )
    );
  }

  #putAccount(account: AccountPiece): number {
    return (
      this.#db.first<{ id: number }>('SELECT id FROM accounts WHERE hash = ?', account.hash)?.id ??
      this.#db.run('INSERT INTO accounts (hash, digest, budget, json) VALUES (:hash, :digest, :budget, :json)', account)
    );
  }

  /** Call within the transaction that points a scenario or run at the new row. */
  put({ header, market, accounts }: NewInputs): number {
    const marketId = typeof market === 'number' ? market : this.#putMarket(market);
    const accountIds = JSON.stringify(
      accounts.map((item) => (typeof item === 'number' ? item : this.#putAccount(item))),
    );
    const rows = this.#db.all<{ digest: string; budget: number }>(
      `SELECT digest, budget ${LISTED_ACCOUNTS}`,
      accountIds,
    );
    const marketRow = present(
      this.#db.first<{ digest: string; assetCount: number }>(
        'SELECT digest, asset_count AS assetCount FROM markets WHERE id = ?',
        marketId,
      ),
    );
    const accountDigests = rows.map((row) => row.digest);
    return this.#db.run(
      `INSERT INTO inputs
         (market_id, name, currency, fingerprint, account_count, asset_count, total_budget, account_ids, header)
       VALUES (:marketId, :name, :currency, :fingerprint, :accountCount, :assetCount, :budget, :accountIds, :header)`,
      {
        marketId,
        name: header.name?.trim() || UNTITLED,
        currency: currencyOf(header),
        fingerprint: fingerprint(header, marketRow.digest, accountDigests),
        accountCount: rows.length,
        assetCount: marketRow.assetCount,
        budget: sumOf(rows, (row) => row.budget),
        accountIds,
        header: JSON.stringify(header),
      },
    );
  }

  /** Drops a state that no scenario or run points at any more. Its market and accounts wait for `Store.tidy`. */
  release(id: number): void {
    this.#db.run(
      `DELETE FROM inputs WHERE id = :id
         AND NOT EXISTS (SELECT 1 FROM runs WHERE inputs_id = :id)
         AND NOT EXISTS (SELECT 1 FROM scenarios WHERE inputs_id = :id)`,
      { id },
    );
  }

  manifest(id: number): Manifest {
    const sql = 'SELECT header, market_id AS marketId, account_ids AS accountIds FROM inputs WHERE id = ?';
    const row = present(this.#db.first<{ header: string; marketId: number; accountIds: string }>(sql, id));
    return { ...row, id, accountIds: JSON.parse(row.accountIds) as number[] };
  }

  marketJson(id: number): string {
    return intactJson(this.#db.first<JsonRow>('SELECT hash, json FROM markets WHERE id = ?', id));
  }

  /** Those last asked for are kept, since a market may be megabytes long and every edit of an account needs them. */
  prices(marketId: number): Prices {
    const { hash } = present(this.#db.first<{ hash: string }>('SELECT hash FROM markets WHERE id = ?', marketId));
    if (this.#lastPrices?.hash !== hash)
      this.#lastPrices = { hash, prices: pricesOf(JSON.parse(this.marketJson(marketId)) as Market) };
    return this.#lastPrices.prices;
  }

  accountsJson(ids: number[]): string[] {
    const rows = this.#db.all<JsonRow>(`SELECT hash, accounts.json ${LISTED_ACCOUNTS}`, JSON.stringify(ids));
    return ids.map((_, at) => intactJson(rows.at(at)));
  }

  packed({ header, marketId, accountIds }: Manifest): PackedScenario {
    return { header, market: this.marketJson(marketId), accounts: this.accountsJson(accountIds) };
  }
}

export function headerOf(manifest: Manifest): ScenarioHeader {
  return JSON.parse(manifest.header) as ScenarioHeader;
}
