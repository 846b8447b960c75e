import type { LimitCost } from '../../../app/analysis/binding.ts';
import { formatNumber } from '../../../app/format.ts';
import type { Column } from '../../kit/index.ts';
import { bpCell } from './figures.ts';

type Row = LimitCost & { label: string; level: string };

export const LIMIT_COST_NOTE =
  'Each cost is what one more percentage point of room would gain a year, at the margin: on each asset for a limit on weights or active weights, and in all for short sales.';

/** The columns of any table of binding limits, with `between` standing before the costs. */
export function limitColumns<Limit extends Row>(currency: string, ...between: Column<Limit>[]): Column<Limit>[] {
  return [
    { key: 'label', label: 'Limit', value: ({ label }) => label },
    { key: 'level', label: 'Level', width: 260, value: ({ level }) => level },
    ...between,
    {
      key: 'gain',
      label: 'Cost a point',
      term: 'shadowPrice',
      width: 130,
      value: ({ gainPerPoint }) => gainPerPoint,
      format: bpCell,
    },
    {
      key: 'amount',
      label: `In ${currency}`,
      bar: true,
      width: 130,
      value: ({ amountPerPoint }) => amountPerPoint,
      format: (value) => formatNumber(value),
    },
  ];
}

export function limitKey({
  account,
  source,
  name,
  side,
}: {
  account?: string;
  source: object;
  name: string;
  side: string;
}): string {
  return JSON.stringify([account, source, name, side]);
}
