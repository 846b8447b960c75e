import type { EstimateOptions, Observation } from '../../scenario/estimate-options.ts';
import type { Finding, FindingKind } from './findings.ts';

export interface Exclusion {
  list: 'excludedPrices' | 'excludedReturns';
  observation: Observation;
}

/** What is missing already has no remedy. A jump on the last date may be a bad print, so its price goes too. */
const REMEDIES: Partial<Record<FindingKind, Exclusion['list']>> = {
  'bad-print': 'excludedPrices',
  latest: 'excludedPrices',
  stale: 'excludedPrices',
  lasting: 'excludedReturns',
};

/** The exclusion that takes a finding out of the estimate. */
export function remedyFor({ asset, kind, from, to }: Finding): Exclusion | undefined {
  const list = REMEDIES[kind];
  return list && { list, observation: { asset, date: from, ...(to !== from && { until: to }) } };
}

export function badPrintRemedies(findings: Finding[]): Exclusion[] {
  return findings.flatMap((finding) => (finding.kind === 'bad-print' ? (remedyFor(finding) ?? []) : []));
}

export function exclusionKey({ list, observation: { asset, date, until } }: Exclusion): string {
  return JSON.stringify([list, asset, date, until]);
}

export function exclusionsOf(options: EstimateOptions): Exclusion[] {
  return (['excludedPrices', 'excludedReturns'] as const).flatMap((list) =>
    (options[list] ?? []).map((observation) => ({ list, observation })),
  );
}

function unlessEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function setExcluded(options: EstimateOptions, exclusions: Exclusion[], isExcluded: boolean): EstimateOptions {
  const keys = new Set(exclusions.map(exclusionKey));
  const others = exclusionsOf(options).filter((exclusion) => !keys.has(exclusionKey(exclusion)));
  const all = isExcluded ? [...others, ...exclusions] : others;
  const listed = (list: Exclusion['list']): Observation[] | undefined =>
    unlessEmpty(all.filter((exclusion) => exclusion.list === list).map(({ observation }) => observation));
  return { ...options, excludedPrices: listed('excludedPrices'), excludedReturns: listed('excludedReturns') };
}

export function setAssetsExcluded(options: EstimateOptions, ids: string[], isExcluded: boolean): EstimateOptions {
  const named = new Set(ids);
  const others = (options.excludedAssets ?? []).filter((id) => !named.has(id));
  return { ...options, excludedAssets: unlessEmpty(isExcluded ? [...others, ...ids] : others) };
}
