import { formatCount, formatPercent, signed } from '../../../../app/format.ts';
import { listSome } from '../../../../app/lists.ts';
import type { Frequency } from '../../../../app/scenario/history.ts';
import type { Finding, FindingKind } from '../../../../app/market/quality/findings.ts';
import type { QualityReport } from '../../../../app/market/quality/report.ts';
import type { BadgeTone } from '../../../kit/index.ts';

export const FINDING_WORDS: Record<FindingKind, { label: string; tone: BadgeTone; meaning: string }> = {
  'bad-print': {
    label: 'Bad print',
    tone: 'danger',
    meaning:
      'The price came straight back, so it was most likely wrong. Excluding it removes the move and its undoing.',
  },
  latest: {
    label: 'Last-date jump',
    tone: 'warning',
    meaning: 'No later price shows whether it lasted. Excluding it makes the price before it the one to trade at.',
  },
  lasting: {
    label: 'Lasting jump',
    tone: 'warning',
    meaning: 'The price stayed. Exclude the return if it was a split or a spin-off; keep it if it was real news.',
  },
  'not-positive': { label: 'Zero price', tone: 'warning', meaning: 'A price of zero or less counts as missing.' },
  ended: {
    label: 'Early end',
    tone: 'warning',
    meaning: 'The data stop, perhaps at a delisting. Exclude the asset if it can no longer be traded.',
  },
  stale: {
    label: 'Stale run',
    tone: 'warning',
    meaning: 'The price does not move, which understates risk if it was only carried forward.',
  },
  gap: { label: 'Gap', tone: 'neutral', meaning: 'Nothing is filled in: the returns across the gap are left out.' },
};

const PERIOD_NAMES: Record<Frequency, string> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
  annual: 'year',
};

/** "−49%" for a jump, and "11 days" for a stretch. */
export function spellExtent({ size, periods }: Finding, frequency: Frequency): string {
  return size === undefined ? formatCount(periods, PERIOD_NAMES[frequency]) : signed(formatPercent(size, 0));
}

export function spellDates(from: string, to = from): string {
  return from === to ? from : `${from} to ${to}`;
}

/** "486 of 500 assets have every return. Found 7 bad prints and 3 gaps." */
export function summariseQuality({ assets, counts }: QualityReport): string {
  const whole = assets.filter(({ coverage }) => coverage === 1).length;
  const found = (Object.keys(FINDING_WORDS) as FindingKind[])
    .filter((kind) => counts[kind] > 0)
    .map((kind) => formatCount(counts[kind], FINDING_WORDS[kind].label.toLowerCase()));
  const coverage =
    whole === assets.length
      ? 'No return is missing.'
      : `Returns are missing for ${assets.length - whole} of ${formatCount(assets.length, 'asset')}.`;
  return `${found.length > 0 ? `Found ${listSome(found, 7)}.` : 'Found no gap, stale price or suspect jump.'} ${coverage}`;
}
