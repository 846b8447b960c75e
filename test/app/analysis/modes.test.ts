import { describe, expect, test } from 'vitest';
import { MODE_ORDER } from '../../../app/analysis/mode-figures.ts';
import { compareModes } from '../../../app/analysis/modes.ts';
import { loadScenario } from '../../support/cases.ts';
import { plainFigures } from '../../support/plain-figures.ts';
import { oneAsset } from '../../support/small-scenarios.ts';
import { near, solvedRun } from './runs.ts';

// Three like accounts that each hold y have utility 0.06y − 0.1y² and pay 0.06y². The first-order conditions give
// y = 0.5 alone, 0.375 in equilibrium and 0.3 collectively.
const threeBuyers = () => oneAsset({}, {}, {});

describe('three like buyers', () => {
  test.each(MODE_ORDER)('give the figures worked out on paper, starting from the %s run', async (mode) => {
    expect(await compareModes(await solvedRun(threeBuyers(), mode))).toMatchObject({
      verdict: 'wins',
      expectedCost: near(0.005, 7),
      modes: {
        independent: { firm: { cost: near(0.015, 7), utility: near(0.005, 7) } },
        equilibrium: { firm: { gain: near(0.0034375, 7) }, betterOff: 3, worseOff: 0 },
        collective: { firm: { gain: near(0.004, 7) } },
      },
      headline: 'Rebalancing together gains $1.03M (34.4 bp) a year against optimising each account alone.',
      findings: {
        cost: expect.stringContaining('expect to pay $1.5M (50.0 bp) but would pay $4.5M (150.0 bp)'),
        fairness: 'In the equilibrium, no account is worse off than under independent optimisation.',
        collective: expect.stringContaining('would add $169,000 (5.6 bp)'),
      },
      caveats: [],
    });
  });

  test('lose under a firm limit that independent optimisation ignores, and are told so', async () => {
    const firmLimits = [{ name: 'X cap', weights: { X: 1 }, max: 15e6 }];
    const comparison = await compareModes(await solvedRun({ ...threeBuyers(), firmLimits }));
    expect(comparison).toMatchObject({ verdict: 'loses', modes: { equilibrium: { worseOff: 3 } } });
    expect(comparison.headline).toContain('loses $675,000 (22.5 bp) a year');
    expect(comparison.caveats).toEqual([
      expect.stringMatching(/ignores firm limits.*“X cap” \(\$150M against \$15M\)/),
    ]);
  });
});

test('a seller who gained from the others’ overtrading is flagged as worse off', async () => {
  const seller = { id: 'Seller', riskAversion: 8, holdings: { X: 1 } };
  const comparison = await compareModes(await solvedRun(oneAsset({}, {}, {}, {}, seller)));
  expect(comparison.modes.equilibrium).toMatchObject({ betterOff: 4, worseOff: 1 });
  expect(comparison.findings.fairness).toContain('Seller is worse off than under independent optimisation');
});

test('one account has nothing to gain', async () => {
  const comparison = await compareModes(await solvedRun(oneAsset({})));
  expect(comparison.verdict).toBe('ties');
  expect(comparison.findings.collective).toBe('The collective optimum adds nothing to the equilibrium.');
});

test('a baseline that stopped is named, and the headline is qualified', async () => {
  const run = await solvedRun(threeBuyers(), 'independent');
  Object.assign(run.allocation, { status: 'stopped', stopReason: 'timeLimit' });
  const { headline, caveats } = await compareModes(run);
  expect(headline).toMatch(/^On uncertified figures/);
  expect(caveats).toEqual(['The independent solve reached its time limit, so its figures are not certified.']);
});

test('a near-equilibrium keeps its name', async () => {
  const { modes, headline } = await compareModes(await solvedRun({ ...threeBuyers(), allowance: 2e-4 }));
  expect(modes.equilibrium.name).toBe('Near-equilibrium');
  expect(headline).toContain('near-equilibrium');
});

test.each(['scenario-views', 'scenario-costs-turnover'])(
  'every account of %s is valued as plain sums value it',
  async (name) => {
    const scenario = loadScenario(name);
    const { accounts } = await compareModes(await solvedRun(scenario));
    const alone = plainFigures(scenario, (await solvedRun(scenario, 'independent')).allocation.weights).accounts;
    for (const mode of MODE_ORDER) {
      plainFigures(scenario, (await solvedRun(scenario, mode)).allocation.weights).accounts.forEach(
        ({ cost, utility }, v) => {
          expect(accounts[v][mode]).toMatchObject({ cost: near(cost), gain: near(utility - alone[v].utility) });
          expect(accounts[v].expectedCost).toBeCloseTo(alone[v].costAlone, 10);
        },
      );
    }
  },
);
