import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { largestDifference, loadScenario } from '../../../support/cases.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { convertedScenario, shuffledScenario } from '../../../support/rewritten-scenario.ts';
import { anyMix, solveAndCheck } from './support.ts';

async function expectSameAnswer(scenario: Scenario, seed: number, rate: number) {
  const { weights } = await solveAndCheck(scenario);
  const { shuffled, places } = shuffledScenario(scenario, seed);
  const moved = places.map((place) => weights[place]);
  expect(largestDifference((await solveAndCheck(shuffled)).weights, moved)).toBeLessThan(1e-5);
  expect(largestDifference((await solveAndCheck(convertedScenario(scenario, rate))).weights, weights)).toBeLessThan(
    1e-5,
  );
}

describe('the order of accounts and assets, and the unit of currency,', () => {
  it.each(['scenario-twins-views', 'scenario-firm-limits'])('change no answer of %s', async (name) => {
    await expectSameAnswer(loadScenario(name), 1, 157.3);
  });

  it('change no answer of a random mix', async () => {
    // Under the default criterion the selected equilibrium is unique; under some others it need not be.
    const property = fc.asyncProperty(anyMix('criteria'), fc.constantFrom(1e-6, 0.79, 25_400), (mix, rate) =>
      expectSameAnswer(randomScenario(...mix), mix[0], rate),
    );
    await fc.assert(property, { seed: 4, numRuns: 50 });
  });
});
