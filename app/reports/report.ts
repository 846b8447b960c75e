import { accountIndex } from '../analysis/account-detail.ts';
import { InputError } from '../errors.ts';
import type { Run } from '../run/run.ts';
import { accountStatement } from './account-statement.ts';
import { allocationStatement } from './allocation-statement.ts';
import { allSections, destinationOf, type ReportKind } from './document/catalogue.ts';
import type { ReportDocument, Table } from './document/document.ts';
import { rebalanceReport } from './rebalance.ts';
import { compared, comparedFigures, comparisonReport } from './run-comparison.ts';
import { handOffFor } from './sections/check.ts';
import { withHolderColumns, withOtherHoldings } from './sections/holders.ts';
import { tradeListInParts, withProvenance } from './sections/order-columns.ts';
import { splitTable, tradeTable } from './sections/trade-tables.ts';
import { tradePlanFor } from './sections/trading.ts';
import type { Source } from './document/source.ts';

/** Which report to write. `others` are the runs that a comparison sets against the source's. */
export interface ReportChoice {
  kind: ReportKind;
  sections: string[];
  account?: string;
  others?: Run[];
}

function accountOf({ account }: ReportChoice): string {
  if (account === undefined) throw new InputError('A statement is for one account. Choose the account.');
  return account;
}

function comparedRuns({ run }: Source, { others = [] }: ReportChoice): Run[] {
  if (others.length === 0) throw new InputError('A comparison needs two runs or more. Choose another run.');
  return [run, ...others];
}

export function checkSections(kind: ReportKind, sections: string[]): void {
  const known: string[] = allSections(kind);
  const stray = sections.find((id) => !known.includes(id));
  if (stray !== undefined) throw new InputError(`This report has no section "${stray}". Use ${known.join(', ')}.`);
}

export function writeReport(source: Source, choice: ReportChoice): Promise<ReportDocument> {
  checkSections(choice.kind, choice.sections);
  switch (choice.kind) {
    case 'rebalance':
      return rebalanceReport(source, choice.sections);
    case 'statement':
      return accountStatement(source, accountOf(choice), choice.sections);
    case 'comparison':
      return comparisonReport(comparedRuns(source, choice), source, choice.sections);
    case 'allocation':
      return allocationStatement(source, choice.sections);
  }
}

/** A CSV file holds one table: this is each report's. */
export async function mainTable(source: Source, choice: ReportChoice): Promise<Table | Iterable<Table>> {
  const { run } = source;
  if (choice.kind === 'comparison') return comparedFigures(compared(comparedRuns(source, choice), source));
  const [{ list, blocks }, handOff] = [
    await tradePlanFor(source),
    await handOffFor(source, destinationOf(choice, 'csv')),
  ];
  if (choice.kind === 'allocation') return withProvenance(splitTable(blocks), handOff);
  if (choice.kind === 'rebalance') return tradeListInParts(list, handOff);
  const v = accountIndex(run.model, accountOf(choice));
  const lines = withOtherHoldings(tradeTable(run, list, [v]), run.scenario.accounts[v]);
  return withHolderColumns(withProvenance(lines, handOff), handOff, v);
}
