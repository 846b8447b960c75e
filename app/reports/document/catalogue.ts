import type { OrderFile } from './order-files.ts';

export const REPORT_KINDS = ['rebalance', 'statement', 'comparison', 'allocation'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

export const FILE_FORMATS = ['pdf', 'html', 'xlsx', 'csv'] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export const PAPERS = ['A4', 'Letter'] as const;
export type Paper = (typeof PAPERS)[number];

/** Each report's sections in their order. The basis of preparation is not among them: it is always printed. */
export const SECTION_TITLES = {
  rebalance: {
    summary: 'Summary',
    allocations: 'Allocations',
    accounts: 'Accounts',
    costs: 'Trading and costs',
    modes: 'Three-way comparison',
    limits: 'Binding limits',
    convergence: 'Convergence',
    certificate: 'Certificate',
    blocks: 'Block orders',
    trades: 'Trade list',
    weights: 'Target weights',
  },
  statement: {
    summary: 'Summary',
    holdings: 'Holdings',
    exposures: 'Exposures',
    trades: 'Trades',
    limits: 'Mandate limits',
  },
  comparison: {
    figures: 'Figures',
    inputs: 'Inputs that differ',
    weights: 'Weights and trades',
    accounts: 'Accounts',
  },
  allocation: {
    rule: 'Allocation rule',
    blocks: 'Block orders',
    opposed: 'Opposite sides',
    split: 'Allocation by account',
    approval: 'Approval',
  },
} as const satisfies Record<ReportKind, Record<string, string>>;

export type SectionId<Kind extends ReportKind> = keyof (typeof SECTION_TITLES)[Kind] & string;

export const REPORTS: Record<ReportKind, { title: string; purpose: string; csvHolds: string }> = {
  rebalance: { title: 'Rebalance report', purpose: 'The whole run, for the firm', csvHolds: 'the trade list' },
  statement: { title: 'Account statement', purpose: 'One account, for its client', csvHolds: 'the account’s trades' },
  comparison: { title: 'Comparison of runs', purpose: 'Two to four runs side by side', csvHolds: 'the firm’s figures' },
  allocation: {
    title: 'Pre-trade allocation statement',
    purpose: 'Who gets what, for compliance',
    csvHolds: 'the allocation by account',
  },
};

export function allSections<Kind extends ReportKind>(kind: Kind): SectionId<Kind>[] {
  return Object.keys(SECTION_TITLES[kind]) as SectionId<Kind>[];
}

const ORDER_SECTIONS: string[] = ['blocks', 'trades', 'split'];

/** Whether a trader could act on this report, which must then get past the pre-trade check. */
export function carriesOrders(kind: ReportKind, sections: string[], format: FileFormat): boolean {
  return kind !== 'comparison' && (format === 'csv' || sections.some((id) => ORDER_SECTIONS.includes(id)));
}

/** What the orders go into: an order file, one account's statement, or else a report on all accounts. */
export interface Destination {
  file?: OrderFile;
  account?: string;
}

/** The firm's CSV files have a line for each order, as the trade list does. */
export function destinationOf(
  { kind, account }: { kind: ReportKind; account?: string },
  format: FileFormat,
): Destination {
  if (kind === 'statement') return { account };
  return format === 'csv' ? { file: 'trades' } : {};
}

/** These have a line for every account and asset, which soon makes hundreds of pages. */
const LONG_SECTIONS: string[] = ['blocks', 'trades', 'weights'] satisfies SectionId<'rebalance'>[];
const MOST_ACCOUNTS_IN_FULL: Record<FileFormat, number> = { pdf: 0, html: 25, xlsx: 1_000, csv: Infinity };

export function defaultSections(kind: ReportKind, format: FileFormat, accountCount: number): string[] {
  const abridged = kind === 'rebalance' && accountCount > MOST_ACCOUNTS_IN_FULL[format];
  return allSections(kind).filter((id) => !abridged || !LONG_SECTIONS.includes(id));
}
