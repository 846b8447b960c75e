import { groupBy } from '../../collections.ts';
import { typicalAccount } from '../../editing/accounts.ts';
import { freeName } from '../../editing/names.ts';
import type { Split } from '../../editing/splits.ts';
import { formatMoneyCompact } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { Market } from '../../scenario/market-file.ts';
import { isHypothetical } from '../../scenario/positions.ts';
import { currencyOf, type Account, type ModelPortfolio, type Scenario } from '../../scenario/scenario.ts';
import type { KeyedDataset } from '../datasets/dataset.ts';
import { nameKey } from '../datasets/ids.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { matchAccounts, nameDecisions, type Named } from './account-names.ts';
import type { JoinChoices, StatementChoice } from './choices.ts';
import type { FlowCheck } from './flows.ts';
import { Tickers } from './tickers.ts';

export type Sourced<Data extends KeyedDataset = KeyedDataset> = Data & { file: string };

/** An account's holdings as they came in a file. */
export interface Received {
  file: string;
  asOf?: string;
  /** The account as it was, at the new prices and after any split. */
  expected: Account;
  /** The choice that must be made before they replace the account's own. */
  objection?: 'older' | 'withoutShares';
  isSkipped: boolean;
  /** The file has no line of cash. */
  needsCash: boolean;
  flow?: FlowCheck;
}

/** A name in the files that is no account's own. */
export interface NameCheck {
  name: string;
  /** What else the file calls it. */
  detail?: string;
  file: string;
  /** The account that it was taken for. */
  account: string;
  isNew: boolean;
  /** It only resembles `account`, and the user has not said. */
  isDoubtful: boolean;
}

/** A scenario while files are joined to it. The scenario that it starts from is never changed. */
export class Join {
  market: Market;
  readonly choices: JoinChoices;
  readonly statementChoices: Map<string, StatementChoice>;
  /** By account, the deposit or withdrawal that fills have moved into cash since its last holdings. */
  readonly unconfirmedFlows: Map<string, number>;
  readonly tickers: Tickers;
  readonly remarks: Remarks;
  readonly currency: string;
  /** A sentence for each thing that was done. */
  readonly changes: string[] = [];
  /** The accounts whose worth or risk aversion these files give. */
  readonly given = { budget: new Set<string>(), riskAversion: new Set<string>() };
  /** What files of accounts give as budgets. */
  readonly givenBudgets = new Map<string, number>();
  /** The rate used for each foreign currency; undefined where it is still needed. */
  readonly rates = new Map<string, number | undefined>();
  /** By account. */
  readonly received = new Map<string, Received>();
  readonly names: NameCheck[] = [];
  /** By account, the applied splits that its shares in the files are from before. */
  readonly laterSplits = new Map<string, Split[]>();
  /** By `tickerKey`, the last prices in the history, which may have assets that the market lacks. */
  readonly lastPrices = new Map<string, number | undefined>();
  private base: Scenario;
  private byId: Map<string, Account>;
  private readonly earlier: Map<string, Account>;
  private readonly typical: Pick<Account, 'budget' | 'riskAversion'>;
  private readonly idsByKey: Map<string, string>;

  constructor(scenario: Scenario, choices: JoinChoices, remarks: Remarks) {
    this.base = scenario;
    this.market = scenario.market;
    this.choices = choices;
    this.statementChoices = new Map(choices.statements?.map((choice) => [choice.account, choice]));
    this.unconfirmedFlows = new Map(scenario.importMemory?.flows?.map(({ account, amount }) => [account, amount]));
    this.remarks = remarks;
    this.currency = currencyOf(scenario);
    this.tickers = new Tickers(scenario, choices.matches);
    this.typical = typicalAccount(scenario);
    this.earlier = new Map(scenario.accounts.map((account) => [account.id, account]));
    this.byId = new Map(this.earlier);
    this.idsByKey = new Map(scenario.accounts.map(({ id }) => [nameKey(id), id]));
  }

  get accounts(): Account[] {
    return [...this.byId.values()];
  }

  get scenario(): Scenario {
    return { ...this.base, market: this.market, accounts: this.accounts };
  }

  /** Makes an edit that adds and removes no account. */
  edit(update: (scenario: Scenario) => Scenario): void {
    this.base = update(this.scenario);
    this.market = this.base.market;
    this.byId = new Map(this.base.accounts.map((account) => [account.id, account]));
  }

  findModel(name = ''): ModelPortfolio | undefined {
    const { models = [] } = this.base;
    return models.find((model) => model.name === name) ?? models.find((model) => nameKey(model.name) === nameKey(name));
  }

  findAccount(...names: (string | undefined)[]): Account | undefined {
    const found = names.map(
      (name = '') => this.byId.get(name) ?? this.byId.get(this.idsByKey.get(nameKey(name)) ?? ''),
    );
    return found.find(Boolean);
  }

  /** As it was before the files. */
  earlierAccount(id: string): Account | undefined {
    return this.earlier.get(id);
  }

  /**
   * The account for each of a file's labels, with the label's number, and added if there is none. Until the user has
   * said, a label is shown as the account that it resembles.
   */
  openAccounts(labels: Named[], file: string): Account[] {
    const decisions = nameDecisions(this.base, this.choices);
    const matches = matchAccounts(labels, this.accounts, decisions);
    const namesakes = groupBy(labels, ({ name }) => name);
    const claimed = new Set<string | undefined>();
    return labels.map((label, at) => {
      const { account: name, number } = label;
      const resembles = claimed.has(matches[at].resembles) ? undefined : matches[at].resembles;
      claimed.add(resembles);
      const known = this.byId.get(matches[at].id ?? resembles ?? '');
      const account = known ?? this.add(label, namesakes.get(label.name)?.length === 1);
      const isDoubtful = matches[at].resembles !== undefined;
      if (!known || isDoubtful || this.choices.accounts?.some((choice) => choice.name === name))
        this.names.push({
          name,
          detail: label.name ?? label.alias,
          file,
          account: account.id,
          isNew: !known,
          isDoubtful,
        });
      this.idsByKey.set(nameKey(name), account.id);
      return number === undefined || (account.number !== undefined && !decisions.has(name))
        ? account
        : this.put({ ...account, number });
    });
  }

  private add({ account, name, number }: Named, isNameUnique: boolean): Account {
    const isFree = isNameUnique && !this.findAccount(name);
    const wanted = name === undefined ? account : isFree ? name : `${name} ${account}`;
    const namesake = this.findAccount(name ?? account);
    if (namesake?.number && number)
      this.remarks.warnings.push(
        `${namesake.id} has the number ${namesake.number}, so its namesake with the number ${number} is a new account.`,
      );
    const id = this.byId.has(wanted) ? freeName(wanted, new Set(this.byId.keys())) : wanted;
    this.idsByKey.set(nameKey(id), id);
    return this.put({ id, ...this.typical });
  }

  put(account: Account): Account {
    this.byId.set(account.id, account);
    return account;
  }

  /** Takes back an account that these files added. */
  withdraw(id: string): void {
    this.byId.delete(id);
    this.received.delete(id);
  }

  isNew(id: string): boolean {
    return !this.earlier.has(id);
  }

  /** Says which figures of the new accounts came from no file, and which budgets do not count. */
  remarkOnDefaults(): void {
    const words = {
      budget: `a budget of ${formatMoneyCompact(this.typical.budget, this.currency)}`,
      riskAversion: `a risk aversion of ${this.typical.riskAversion}`,
    };
    const { accounts } = this;
    for (const key of ['budget', 'riskAversion'] as const) {
      const ids = accounts.map(({ id }) => id).filter((id) => this.isNew(id) && !this.given[key].has(id));
      if (ids.length > 0)
        this.remarks.warnings.push(
          `No file says otherwise, so ${listSome(ids)} ${ids.length === 1 ? 'starts' : 'start'} with ${words[key]}.`,
        );
    }
    const overruled = accounts.filter((account) => {
      const stated = this.givenBudgets.get(account.id) ?? account.budget;
      return !isHypothetical(account) && Math.abs(stated - account.budget) > 0.005 * account.budget;
    });
    if (overruled.length > 0)
      this.remarks.warnings.push(
        `An account with shares is worth its shares and cash, so the budget was not used for ${listSome(overruled.map(({ id }) => id))}. Give a deposit or a withdrawal as a cash flow.`,
      );
  }
}
