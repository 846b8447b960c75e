import { groupBy } from '../../collections.ts';
import { formatNumber } from '../../format.ts';

/** In the order in which they are shown. No confirmation gets orders past a kind that blocks. */
export const FINDINGS = {
  /** It blocks a file of orders, but not a report, which is their record. */
  filled: { blocks: false, title: 'Orders filled already' },
  oversold: { blocks: true, title: 'Sells more than is owned' },
  unfunded: { blocks: true, title: 'Not enough cash' },
  restricted: { blocks: true, title: 'Restricted assets' },
  otherHolding: { blocks: true, title: 'Other holdings' },
  setAside: { blocks: true, title: 'Accounts set aside' },
  invalid: { blocks: true, title: 'Invalid orders' },
  unpriced: { blocks: true, title: 'Assets without a price' },
  outOfDate: { blocks: false, title: 'Out-of-date run' },
  uncertified: { blocks: false, title: 'Uncertified run' },
  pastDate: { blocks: false, title: 'Past rebalance date' },
  withdrawal: { blocks: false, title: 'Withdrawals not met' },
  split: { blocks: false, title: 'Splits not applied' },
  oldPrices: { blocks: false, title: 'Old prices' },
  oldHoldings: { blocks: false, title: 'Old holdings' },
  implausible: { blocks: false, title: 'Implausible estimates' },
  hypothetical: { blocks: false, title: 'Hypothetical accounts' },
  accountNumber: { blocks: false, title: 'Missing or shared account numbers' },
  breach: { blocks: false, title: 'Limits not kept' },
  limitPrices: { blocks: false, title: 'Not enough cash at the limit prices' },
  tooManyRows: { blocks: false, title: 'Too many rows for Excel' },
} as const;

export type FindingKind = keyof typeof FINDINGS;
export const FINDING_KINDS = Object.keys(FINDINGS) as [FindingKind, ...FindingKind[]];

export interface Finding {
  kind: FindingKind;
  blocks: boolean;
  account?: string;
  asset?: string;
  /** It names no account but `account`, so that a client may read the findings on their own. */
  message: string;
}

export interface PreTradeCheck {
  /** In the order of their kinds. */
  findings: Finding[];
  /** The day from which ages are counted, which is also the date of the orders. */
  date: string;
  /** Says whether that is today or the scenario's date, and what has no date. */
  dateNote: string;
}

export type Verdict = 'passed' | 'warned' | 'blocked';

export const PASSED_NOTE =
  'No order sells more than is owned, spends cash that is not there or touches a restricted asset.';

export function finding(kind: FindingKind, message: string, place: Pick<Finding, 'account' | 'asset'> = {}): Finding {
  return { kind, blocks: FINDINGS[kind].blocks, ...place, message };
}

export function verdictOf(findings: Finding[]): Verdict {
  if (findings.length === 0) return 'passed';
  return findings.some(({ blocks }) => blocks) ? 'blocked' : 'warned';
}

export function kindsOf(findings: Finding[]): FindingKind[] {
  return [...new Set(findings.map(({ kind }) => kind))];
}

/** "Old prices; Limits not kept". */
export function titlesOf(findings: Finding[]): string {
  return kindsOf(findings)
    .map((kind) => FINDINGS[kind].title)
    .join('; ');
}

/** What a file says of the check, in one line. */
export function markOf(findings: Finding[]): string {
  const opening = { passed: 'Passed', warned: 'Warnings: ', blocked: 'Failed: ' }[verdictOf(findings)];
  return opening + titlesOf(findings);
}

export interface FindingGroup {
  kind: FindingKind;
  title: string;
  lines: string[];
}

/** The findings by kind: the first `most` of each, and then how many more there are. */
export function groupFindings(findings: Finding[], most: number): FindingGroup[] {
  return Array.from(
    groupBy(findings, ({ kind }) => kind),
    ([kind, group]) => {
      const { title } = FINDINGS[kind];
      const lines = group.slice(0, most).map(({ message }) => message);
      const rest = group.length - most;
      return {
        kind,
        title,
        lines: rest > 0 ? [...lines, `And ${formatNumber(rest)} more: ${title.toLowerCase()}.`] : lines,
      };
    },
  );
}
