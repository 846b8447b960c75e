import type { Position, Positions } from '../../app/import/datasets/dataset.ts';
import { read } from './data-files.ts';

function lineOf({ asset, cash, instrument, shares, face, value, currency, weight, lots = [] }: Position): string {
  const percent = weight && `${Number((100 * weight).toPrecision(12))}%`;
  const parts = [
    instrument,
    cash ? 'cash' : asset,
    shares ?? face,
    value === undefined ? value : `= ${value}`,
    currency,
    percent,
  ];
  const words = parts.filter((part) => part !== undefined).join(' ');
  return [words, ...lots.map((lot) => `${lot.shares} at ${lot.cost} on ${lot.acquired}`)].join(', ');
}

/** A file's positions, each as a line such as "Trust: ALFA 60 = 3000 USD, 60 at 45 on 2024-12-17". */
export async function holdingsOf(...input: Parameters<typeof read>) {
  const { datasets, warnings } = await read(...input);
  const dataset: Positions = datasets[0];
  const lines = dataset.portfolios.flatMap(({ account, positions }) =>
    positions.map((position) => (account === undefined ? '' : `${account}: `) + lineOf(position)),
  );
  return { dataset, lines, warnings };
}
