import { expect, test } from 'vitest';
import { editAssets, removeAssets } from '../../../app/editing/assets.ts';
import { estimateMarket } from '../../../app/market/estimation/estimate.ts';
import { idsOf } from '../../../app/market/market-figures.ts';
import { syntheticHistory } from '../../support/histories.ts';

const history = syntheticHistory(8, 40);
const market = estimateMarket(history, { covariance: 'sample', returns: 'historical' });

test('a field is set on the chosen assets only, and clearing it leaves no trace', () => {
  const tagged = editAssets(market, ['S1', 'S3'], { field: 'tags', name: 'constructor', value: 'Tech' });
  const costed = editAssets(tagged, ['S3'], { field: 'linearCost', value: 0.001 });
  expect(costed.assets[2]).toEqual({ ...market.assets[2], tags: { constructor: 'Tech' }, linearCost: 0.001 });
  expect(costed.assets[1]).toBe(market.assets[1]);
  const cleared = editAssets(tagged, ['S1', 'S3'], { field: 'tags', name: 'constructor', value: undefined });
  expect(cleared).toStrictEqual(market);
});

test('typed expected returns are recorded in the words that reports print', () => {
  const once = editAssets(market, ['S2'], { field: 'expectedReturn', value: 0.08 });
  const twice = editAssets(once, ['S2', 'S5'], { field: 'expectedReturn', value: 0.09 });
  expect(twice.expectedReturns).toEqual(market.expectedReturns.with(1, 0.09).with(4, 0.09));
  expect(twice.estimation!.returns).toBe('Historical means; own figures for 2 assets');
});

test('removing assets leaves the figures of the rest, and the recorded options give the same assets again', () => {
  const five = estimateMarket(history, { covariance: 'sample', returns: 'historical', mostTraded: 5 });
  const smaller = removeAssets(five, idsOf(five).slice(1, 3));
  const again = estimateMarket(history, smaller.estimation!.options);
  expect(smaller.assets).toHaveLength(3);
  expect({ ...smaller, estimation: undefined }).toEqual({ ...again, estimation: undefined });
});
