import { listSome } from '../../lists.ts';
import { currencyOf, type Account, type Scenario } from '../../scenario/scenario.ts';
import { typicalAccount } from '../../editing/accounts.ts';
import { formatMoneyCompact } from '../../format.ts';
import type { Market } from '../../scenario/market-file.ts';
import type { KeyedDataset } from '../datasets/dataset.ts';
import { nameKey } from '../datasets/ids.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { JoinChoices } from './choices.ts';
import { Tickers } from './tickers.ts';

export type Sourced<Data extends KeyedDataset = KeyedDataset> = Data & { file: string };

/** A scenario while files are joined to it. The scenario that it starts from is never changed. */
export class Join {
  market: Market;
  readonly choices: JoinChoices;
  readonly tickers: Tickers;
  readonly remarks: Remarks;
  readonly currency: string;
  /** A sentence for each thing that was done. */
  readonly changes: string[] = [];
  /** The accounts whose budget or risk aversion these files give. */
  readonly given = { budget: new Set<string>(), riskAversion: new Set<string>() };
  /** The rate used for each foreign currency; undefined where it is still needed. */
  readonly rates = new Map<string, number | undefined>();
  private readonly start: Scenario;
  private readonly typical: Pick<Account, 'budget' | 'riskAversion'>;
  private readonly byId: Map<string, Account>;
  private readonly idsByKey: Map<string, string>;
  private readonly added = new Set<string>();

  constructor(scenario: Scenario, choices: JoinChoices, remarks: Remarks) {
    this.start = scenario;
    this.market = scenario.market;
    this.choices = choices;
    this.remarks = remarks;
    this.currency = currencyOf(scenario);
    this.tickers = new Tickers(scenario.market.assets, choices.matches);
    this.typical = typicalAccount(scenario);
    this.byId = new Map(scenario.accounts.map((account) => [account.id, account]));
    this.idsByKey = new Map(scenario.accounts.map(({ id }) => [nameKey(id), id]));
  }

  get accounts(): Account[] {
    return [...this.byId.values()];
  }

  get scenario(): Scenario {
    return { ...this.start, market: this.market, accounts: this.accounts };
  }

  findAccount(...names: (string | undefined)[]): Account | undefined {
    const found = names.map(
      (name = '') => this.byId.get(name) ?? this.byId.get(this.idsByKey.get(nameKey(name)) ?? ''),
    );
    return found.find(Boolean);
  }

  /** The account of this name, which is added if there is none. */
  openAccount(id: string, alias?: string): Account {
    const known = this.findAccount(id, alias);
    if (known) return known;
    this.added.add(id);
    this.idsByKey.set(nameKey(id), id);
    return this.put({ id, ...this.typical });
  }

  put(account: Account): Account {
    this.byId.set(account.id, account);
    return account;
  }

  isNew(id: string): boolean {
    return this.added.has(id);
  }

  /** Says which figures of the new accounts came from no file. */
  remarkOnDefaults(): void {
    const words = {
      budget: `a budget of ${formatMoneyCompact(this.typical.budget, this.currency)}`,
      riskAversion: `a risk aversion of ${this.typical.riskAversion}`,
    };
    for (const key of ['budget', 'riskAversion'] as const) {
      const ids = [...this.added].filter((id) => !this.given[key].has(id));
      if (ids.length > 0)
        this.remarks.warnings.push(
          `No file says otherwise, so ${listSome(ids)} ${ids.length === 1 ? 'starts' : 'start'} with ${words[key]}.`,
        );
    }
  }
}
