import { describe, expect, test } from 'vitest';
import { arithmeticConflict } from '../../../../app/solver/infeasibility/find.ts';
import { loadScenario, scenarioCases } from '../../../support/cases.ts';
import { conflictsOf, scenarioOf } from '../../../support/limits.ts';

const only = async (size, account) => (await conflictsOf(scenarioOf(size, [account])))[0];
const relaxations = ({ details }) => Object.fromEntries(details.map((limit) => [limit.name, limit.relaxTo]));
const tech = { name: 'Tech', weights: { S0: 1, S1: 1 } };
const energy = { name: 'Energy', weights: { S2: 1, S3: 1 } };

describe('an account', () => {
  test('with a 15% minimum on 73 stocks hears that the minimums total 1,095%', async () => {
    const conflict = await only(73, { minWeight: 0.15 });
    expect(conflict).toMatchObject({ account: 'A0', limits: ['invested', 'minWeight'] });
    expect(relaxations(conflict)).toEqual({ invested: 10.95, minWeight: expect.closeTo(1 / 73, 12) });
    expect(conflict.message).toBe(
      'In A0, the minimums total 1,095%, but at most 100% may be invested. ' +
        'To fix it, lower the minimum weight to 1.36% or raise the maximum invested to 1,095%.',
    );
  });

  test('with that minimum as 73 single bounds is shown seven of them', async () => {
    const bounds = Object.fromEntries(Array.from({ length: 73 }, (_, k) => [`S${k}`, { min: 0.15 }]));
    const conflict = await only(73, { bounds });
    expect(conflict.details.filter(({ source }) => source.kind === 'bounds')).toHaveLength(7);
    expect(conflict.message).toContain('the minimums total 1,095%');
  });

  test('is not told of exclusions that make no difference', async () => {
    const conflict = await only(10, { maxWeight: 0.05, bounds: { S0: { max: 0 }, S1: { max: 0 } } });
    expect(relaxations(conflict)).toEqual({ invested: 0.4, maxWeight: 0.125 });
    expect(conflict.message).toContain('raise the maximum weight to 12.5% or lower the minimum invested to 40%.');
  });

  test('may relax a single bound past its maximum weight', async () => {
    const limits = [{ name: 'Core', weights: { S0: 1 }, min: 0.4 }];
    const conflict = await only(10, { maxWeight: 0.2, bounds: { S0: { max: 0 } }, limits });
    expect(relaxations(conflict)).toEqual({ Core: 0, 'bounds: S0': 0.4 });
  });

  test('whose sector floors overspend is told of those floors and no other limit', async () => {
    const limits = [
      { ...tech, min: 0.6 },
      { name: 'Idle', weights: { S1: 1, S2: 1 }, max: 0.9 },
      { ...energy, min: 0.55 },
    ];
    const conflict = await only(4, { limits, maxWeight: 0.5 });
    expect(relaxations(conflict)).toEqual({ invested: 1.15, Tech: 0.45, Energy: 0.4 });
  });

  test('sees a limit on each sector as one limit', async () => {
    const conflict = await only(9, { tagLimits: [{ tag: 'sector', max: 0.25 }] });
    expect(relaxations(conflict)).toEqual({ invested: 0.75, 'each sector': expect.closeTo(1 / 3, 12) });
    expect(conflict.message).toContain('at least 100% invested and each sector at most 25%');
    expect(conflict.message).toContain('raise the maximum of each sector to 33.34%');
  });

  test('is told the turnover that its limits need', async () => {
    const account = { holdings: { S0: 0.5, S1: 0.5 }, limits: [{ ...tech, max: 0.7 }], maxTurnover: 0.2 };
    const conflict = await only(4, account);
    expect(relaxations(conflict)).toEqual({ invested: 0.8, Tech: 0.8, maxTurnover: 0.3 });
    expect(conflict.message).toContain('takes a turnover of 30%, but the cap is 20%');
  });

  test('hears why the cap must rise further than one limit needs', async () => {
    const conflict = await only(4, {
      holdings: { S0: 0.5, S1: 0.5 },
      limits: [{ ...tech, max: 0.7 }],
      maxTurnover: 0.1,
    });
    expect(conflict.message).toContain('takes a turnover of 15% (30% with its other limits), but the cap is 10%');
    expect(relaxations(conflict).maxTurnover).toBe(0.3);
  });

  test('with two separate conflicts is told that one change is not enough', async () => {
    const conflict = await only(4, {
      limits: [
        { ...tech, min: 0.5, max: 0.4 },
        { ...energy, min: 0.3, max: 0.2 },
      ],
    });
    expect(conflict.message).toMatch(
      /minimum of “(\w+)” \(\d+%\) is above the maximum of “\1”.*No one change is enough/,
    );
  });

  test('with a floor on a tag value that no asset has is told so', async () => {
    const conflict = await only(4, { tagLimits: [{ tag: 'sector', value: 'Z', min: 0.1 }] });
    expect(conflict.message).toContain('“sector: Z” at least 10% cannot hold, because it covers no asset');
  });
});

describe.each([
  ['maximum weights', (by) => scenarioOf(480, [{ maxWeight: (1 - by) / 480 }])],
  [
    'sector floors',
    (by) =>
      scenarioOf(5, [
        {
          limits: [
            { ...tech, min: 0.7 + by },
            { ...energy, min: 0.3 },
          ],
        },
      ]),
  ],
  [
    'turnover',
    (by) => scenarioOf(4, [{ holdings: { S0: 1 }, limits: [{ ...tech, max: 0.7 }], maxTurnover: 0.3 - by }]),
  ],
  [
    'a firm limit',
    (by) =>
      scenarioOf(
        7,
        [
          { budget: 1e11, maxWeight: 0.3 },
          { budget: 1e3, maxWeight: 0.2 },
        ],
        { firmLimits: [{ ...tech, min: 6e10 + 400 + by * 1e11 }] },
      ),
  ],
])('%s', (_, tightBy) => {
  test('may be exactly tight', async () => expect(await conflictsOf(tightBy(0))).toEqual([]));
  test('may not miss by 1e-8', async () => expect(await conflictsOf(tightBy(1e-8))).toHaveLength(1));
});

describe('the firm', () => {
  test('is told whose limits stand in the way of its own', async () => {
    const accounts = [{ limits: [{ ...tech, min: 0.5 }] }, { maxWeight: 0.9 }];
    const [conflict] = await conflictsOf(scenarioOf(4, accounts, { firmLimits: [{ ...tech, name: 'Cap', max: 4e5 }] }));
    expect(conflict.account).toBeUndefined();
    expect(conflict.details).toMatchObject([
      { name: 'Cap', relaxTo: 5e5 },
      { name: 'Tech', account: 'A0', relaxTo: 0.4 },
      { name: 'minWeight', account: 'A1', relaxTo: -0.05 },
    ]);
    expect(conflict.message).toContain('“Cap” at most $400,000, but its accounts must hold at least $500,000');
  });

  test('is not told of accounts when its limits contradict each other', async () => {
    const firmLimits = [
      { ...tech, name: 'Floor', min: 6e5 },
      { ...energy, max: 19e5 },
      { ...tech, name: 'Cap', max: 4e5 },
    ];
    const [conflict] = await conflictsOf(scenarioOf(4, [{}, {}], { firmLimits }));
    expect(relaxations(conflict)).toEqual({ Floor: 4e5, Cap: 6e5 });
  });
});

test('accounts with one mandate each get the conflict, unless their holdings spare them', async () => {
  const mandate = { maxWeight: 0.5, maxTurnover: 0.1 };
  const holdings = [{ S0: 1 }, { S0: 0.5, S1: 0.5 }, { S0: 1 }];
  const conflicts = await conflictsOf(
    scenarioOf(
      3,
      holdings.map((held) => ({ ...mandate, holdings: held })),
    ),
  );
  expect(conflicts.map(({ account, message }) => [account, message.slice(0, 6)])).toEqual([
    ['A0', 'In A0,'],
    ['A2', 'In A2,'],
  ]);
});

test('arithmetic alone finds a plain conflict, as the full check words it', async () => {
  const scenario = scenarioOf(8, [{ maxWeight: 0.1 }, { maxWeight: 0.125 }]);
  const found = scenario.accounts.map((account) => arithmeticConflict(account, scenario.market));
  expect(found).toEqual([...(await conflictsOf(scenario)), undefined]);
});

test.each(scenarioCases)('%s has no conflict', async (name) =>
  expect(await conflictsOf(loadScenario(name))).toEqual([]),
);

test('caps on every asset that add up to too little are told with their shortfall', async () => {
  const firmLimits = Array.from({ length: 60 }, (_, k) => ({ name: `S${k}`, weights: { [`S${k}`]: 1 }, max: 30_000 }));
  const [conflict] = await conflictsOf(scenarioOf(60, [{}, { maxWeight: 0.1 }], { firmLimits }));
  expect(conflict.message).toContain('and 57 other firm limits, given the minimum invested in A0 and A1');
  expect(conflict.message).toContain('Relax them by at least $200,000 in all.');
});
