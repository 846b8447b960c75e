import { sumOf } from '../../collections.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import { describeSeries } from '../returns/series.ts';
import { chooseWindow, returnsOf } from '../returns/window.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import { findingsOf, valuesIn, type Finding, type FindingKind } from './findings.ts';
import { extent } from './stretches.ts';

export interface Coverage {
  id: string;
  /** Absent if the asset has nothing in the window. */
  first?: string;
  last?: string;
  /** The share of the window's returns that the asset has. */
  coverage: number;
  /** Dates missing between its first and last, dates with a stale price, and suspect jumps. */
  missing: number;
  stale: number;
  jumps: number;
}

export interface QualityReport {
  kind: MarketHistory['kind'];
  frequency: MarketHistory['frequency'];
  assets: Coverage[];
  /** The gravest first. A kind's lesser findings are cut after `MOST_OF_A_KIND`; `counts` has them all. */
  findings: Finding[];
  counts: Record<FindingKind, number>;
}

const MOST_OF_A_KIND = 1_000;
const BY_GRAVITY: FindingKind[] = ['bad-print', 'latest', 'lasting', 'not-positive', 'ended', 'stale', 'gap'];

function gravity({ size, periods }: Finding): number {
  return size === undefined ? periods : Math.abs(Math.log1p(Math.max(size, -0.999_999)));
}

function periodsOf(findings: Finding[], kind: FindingKind): number {
  return sumOf(findings, (finding) => (finding.kind === kind ? finding.periods : 0));
}

/** The data as they were read, before any exclusion, so that what the user has excluded stays in sight. */
export function assessQuality(history: MarketHistory, span: Pick<EstimateOptions, 'from' | 'to'> = {}): QualityReport {
  const sample = chooseWindow(history, history.assets, span);
  const assessed = history.assets.map((asset) => {
    const { id } = asset;
    const [values, returns] = [valuesIn(asset, sample), returnsOf(history, asset, sample)];
    const findings = findingsOf(history, sample, { id, values, returns });
    const { from, to } = extent(values);
    const coverage: Coverage = {
      id,
      ...(from >= 0 && { first: sample.dates[from], last: sample.dates[to] }),
      coverage: describeSeries(id, returns).count / returns.length,
      missing: periodsOf(findings, 'gap') + periodsOf(findings, 'not-positive'),
      stale: periodsOf(findings, 'stale'),
      jumps: findings.filter(({ size }) => size !== undefined).length,
    };
    return { coverage, findings };
  });
  const all = assessed.flatMap(({ findings }) => findings);
  const groups = BY_GRAVITY.map((kind) => all.filter((finding) => finding.kind === kind));
  return {
    kind: history.kind,
    frequency: history.frequency,
    assets: assessed.map(({ coverage }) => coverage),
    findings: groups.flatMap((group) => group.sort((a, b) => gravity(b) - gravity(a)).slice(0, MOST_OF_A_KIND)),
    counts: Object.fromEntries(BY_GRAVITY.map((kind, at) => [kind, groups[at].length])) as QualityReport['counts'],
  };
}
