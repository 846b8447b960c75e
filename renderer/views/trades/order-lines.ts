import type { AccountLine } from '../../../app/api/trades.ts';
import { cached } from '../../../app/collections.ts';
import type { Finding } from '../../../app/trading/check/findings.ts';
import type { OrderTable } from '../../../app/trading/order-table.ts';
import { searchItems } from '../../kit/search.ts';

export interface OrderFilter {
  search: string;
  /** Ids, or empty for all. */
  account: string;
  asset: string;
  side: 'all' | 'buy' | 'sell';
  show: 'all' | 'changed' | 'skipped' | 'problem';
}

export const NO_FILTER: OrderFilter = { search: '', account: '', asset: '', side: 'all', show: 'all' };

/** Reads the blotter's lines, each of which is only its number in the table. */
export class OrderLines {
  readonly table: OrderTable;
  private readonly accounts: (AccountLine | undefined)[];
  private readonly byAccount = new Map<string, Finding[]>();
  private readonly byOrder = new Map<string, Map<string, Finding[]>>();

  constructor(table: OrderTable, accounts: AccountLine[], findings: Finding[]) {
    this.table = table;
    const byId = new Map(accounts.map((account) => [account.id, account]));
    this.accounts = table.accounts.map((id) => byId.get(id));
    for (const finding of findings) {
      const { account, asset, blocks, kind } = finding;
      // Warnings such as old holdings concern a whole account, and would flag every line of it.
      if (account === undefined || !(blocks || kind === 'breach')) continue;
      if (asset === undefined) cached(this.byAccount, account, () => []).push(finding);
      else
        cached(
          cached(this.byOrder, account, () => new Map()),
          asset,
          () => [],
        ).push(finding);
    }
  }

  accountId(line: number): string {
    return this.table.accounts[this.table.account[line]];
  }

  account(line: number): AccountLine | undefined {
    return this.accounts[this.table.account[line]];
  }

  asset(line: number): OrderTable['assets'][number] {
    return this.table.assets[this.table.asset[line]];
  }

  /** 1 for a buy and −1 for a sale, skipped or not. */
  sign(line: number): number {
    return Math.sign(this.table.quantity[line] || this.table.proposed[line]);
  }

  isSkipped(line: number): boolean {
    return this.table.quantity[line] === 0;
  }

  isChanged(line: number): boolean {
    return this.table.quantity[line] !== this.table.proposed[line];
  }

  /** The gravest finding on the line. Too little cash is laid to buys and cut sales, and a broken limit to changes. */
  problem(line: number): Finding | undefined {
    const id = this.accountId(line);
    const { quantity, proposed } = this.table;
    const concerns = ({ kind }: Finding): boolean => {
      if (kind === 'unfunded') return quantity[line] > 0 || quantity[line] > proposed[line];
      return kind !== 'breach' || this.isChanged(line);
    };
    return this.byOrder.get(id)?.get(this.asset(line).id)?.[0] ?? this.byAccount.get(id)?.find(concerns);
  }

  /** Each word of the search may be the account's or the asset's. */
  private searchTests(search: string): ((line: number) => boolean)[] {
    const { accounts, assets, account, asset } = this.table;
    return search
      .split(/\s+/)
      .filter(Boolean)
      .map((word) => {
        const inAccount = new Set(searchItems([...accounts.keys()], word, (at) => accounts[at]));
        const inAsset = new Set(
          searchItems([...assets.keys()], word, (at) => `${assets[at].id} ${assets[at].name ?? ''}`),
        );
        return (line) => inAccount.has(account[line]) || inAsset.has(asset[line]);
      });
  }

  matching({ search, account, asset, side, show }: OrderFilter): number[] {
    const tests = this.searchTests(search);
    if (account) tests.push((line) => this.accountId(line) === account);
    if (asset) tests.push((line) => this.asset(line).id === asset);
    if (side !== 'all') tests.push((line) => this.sign(line) === (side === 'buy' ? 1 : -1));
    if (show === 'changed') tests.push((line) => this.isChanged(line));
    if (show === 'skipped') tests.push((line) => this.isSkipped(line));
    if (show === 'problem') tests.push((line) => this.problem(line) !== undefined);
    let lines = Array.from(this.table.account.keys());
    for (const test of tests) lines = lines.filter(test);
    return lines;
  }
}
