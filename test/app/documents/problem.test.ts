import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../../../app/documents/problem.ts';
import { InputError } from '../../../app/errors.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { solveAvi } from '../../../app/dense-avi/solve.ts';
import { loadAvi } from '../../support/cases.ts';
import { plantAvi } from '../../support/planted-avi.ts';
import { FEATURES, randomScenario } from '../../support/random-scenario.ts';

const read = (value: unknown) => readProblem(Buffer.from(JSON.stringify(value)), 'a.json');

describe('a nested AVI', () => {
  it.each([
    [{ format: undefined }, /format is missing; it must be "equipoise-scenario" or "equipoise-avi"/],
    [{ max: [1] }, /max has 1 entry; it needs 2/],
    [{ rows: [{ coefficients: [1, 2, 3] }] }, /rows\[0\].coefficients has 3 entries; it needs 2/],
    [{ rows: [{ coeficients: [1, 2] }] }, /Did you mean "coefficients"/],
    [{ upper: { matrix: { dense: [[1, 0], [1]] }, vector: [0, 0] } }, /upper.matrix has 1 entries in row 2/],
    [
      {
        upper: {
          matrix: [
            [1, 0],
            [0, 1],
          ],
          vector: [0, 0],
        },
      },
      /upper.matrix must be an object/,
    ],
    [{ lower: { matrix: {}, vector: Array(2_001).fill(0) } }, /at most 2000 entries/],
  ])('is refused with a fault (%#)', (change, message) => {
    expect(() => read({ ...loadAvi('avi-segment'), ...change })).toThrow(message);
  });
});

/** Every object or list in a document, with each of its keys. */
function placesIn(value: any): [any, string][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key] as [any, string], ...placesIn(value[key])]);
}

const NUMBERS = [0, -1, 1, 2.5, 1e-9, 1e9, -1e9, 1e-300, 1e49, -1e49, 1e300];
const OTHERS = [undefined, null, true, '', 'S1', 'constructor', [], {}, [[]], { constructor: 1 }];
const damage = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...NUMBERS, ...NUMBERS, ...OTHERS)), {
  minLength: 1,
  maxLength: 2,
});

describe.each([
  [
    'scenario',
    (seed: number) =>
      randomScenario(
        seed,
        2,
        3,
        FEATURES.filter((_, at) => (seed >> (at % 8)) & 1),
      ),
  ],
  ['nested AVI', (seed: number) => plantAvi(seed, 3).file],
])('a damaged %s', (_, make) => {
  it('is refused with an InputError, or yields finite figures', async () => {
    const property = fc.asyncProperty(fc.noBias(fc.nat(255)), damage, async (seed, edits) => {
      const document = make(seed);
      for (const [at, value] of edits) {
        const places = placesIn(document);
        const [parent, key] = places[at % places.length];
        parent[key] = structuredClone(value);
      }
      const settings = { maxIterations: 60 };
      const outcome = await Promise.resolve(document)
        .then(read)
        .then<any>((problem) =>
          problem.format === 'equipoise-avi' ? solveAvi(problem, settings) : solveScenario(problem, { settings }),
        )
        .catch((error) => void expect(error).toBeInstanceOf(InputError));
      if (!outcome?.certificate) return;
      const figures = [...(outcome.weights ?? outcome.solution), ...Object.values(outcome.certificate)];
      expect(figures.filter((figure) => !Number.isFinite(figure))).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
