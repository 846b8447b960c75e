import { expect, it } from 'vitest';
import * as format from '../../app/format.ts';

it.each([
  [format.formatPercent(0.125), '12.50%'],
  [format.formatBp(-0.0009), '−9.0 bp'],
  [format.formatBp(-1e-9), '0.0 bp'],
  [format.formatBp(NaN), '–'],
  [format.formatMoney(412_000.4, 'USD'), '$412,000'],
  [format.formatMoney(12, 'gold coins'), '12 gold coins'],
  [format.formatMoneyCompact(1.923e9, 'EUR'), '€1.92B'],
  [format.formatMoneyCompact(3966, 'USD'), '$3,966'],
  [format.formatScientific(3.14e-10), '3.1e-10'],
  [format.formatSeconds(0.0421), '42 ms'],
  [format.signed('9.0 bp'), '+9.0 bp'],
  [format.signed('0.0 bp'), '0.0 bp'],
  [format.formatCount(1000, 'account'), '1,000 accounts'],
])('%s is spelt %s', (actual, expected) => expect(actual).toBe(expected));
