import { expect, test } from 'vitest';
import { findExtremes, remarkOn } from '../../../app/run/remarks.ts';
import { buildModel } from '../../../app/scenario/model.ts';
import type { Account } from '../../../app/scenario/scenario.ts';

const IDS = [...'ABCDEFGH'];
const byId = (weights: number[]) => Object.fromEntries(weights.map((weight, k) => [IDS[k], weight]));
const even = IDS.map(() => 0.125);

test.each<[string, Partial<Account>, number[], string[]]>([
  ['a launch', {}, even, []],
  ['87% in one fund', {}, [0.87, 0.13], ['Highly concentrated: Smith (87% in A)']],
  ['a concentrated benchmark', { benchmark: { A: 0.8, B: 0.2 } }, [0.87, 0.13], []],
  ['a new portfolio', { holdings: byId(even) }, [0.5, 0.5], ['Very high turnover: Smith (75% replaced)']],
  ['a sale for cash', { holdings: byId(even) }, [0.125], []],
  ['130/30', {}, [0.45, 0.45, 0.4, -0.3], []],
  ['150/50', {}, [0.5, 0.5, 0.5, -0.5], ['High leverage: Smith (150% long, 50% short)']],
  ['borrowing', {}, [0.5, 0.5, 0.5], ['High leverage: Smith (150% long, 0% short)']],
  ['half a benchmark', { benchmark: { A: 0.5 } }, even, ['The benchmark adds up to far from 100%: Smith (50%)']],
  ['a model with cash', { benchmark: { A: 0.8 }, invested: { min: 0.8, max: 0.8 } }, [0.8], []],
  ['an account set aside', { setAside: true, holdings: { A: 1 } }, [1], []],
])('%s', (_, terms, weights, expected) => {
  const zeros = IDS.map(() => 0);
  const market = {
    assets: IDS.map((id) => ({ id })),
    expectedReturns: zeros,
    covariance: { diagonal: even },
    impact: { diagonal: zeros },
  };
  const accounts = [{ id: 'Smith', budget: 1e6, riskAversion: 4, ...terms }];
  const model = buildModel({ format: 'equipoise-scenario', version: 1, market, accounts });
  const remarks = remarkOn(
    findExtremes(
      model,
      Float64Array.from(IDS, (_id, k) => weights[k] ?? 0),
    ),
  );
  expect(remarks.map((remark) => remark.split('. ')[0])).toEqual(expected);
});
