import { parseScenario } from '../../app/documents/parse-scenario.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';

const pinned = (x: number, y: number) => ({
  ...{ riskAversion: 3, invested: { min: -1 } },
  bounds: { X: { min: x, max: x }, Y: { min: y, max: y } },
});

/** Pinned weights make the orders known: Ash sells 300 X and buys 750 Y; Beech sells its 100 X and 50 short, and buys 250 Y. */
export function deskScenario(ash = {}, beech = {}, rest = {}): Scenario {
  return parseScenario({
    ...{ format: 'equipoise-scenario', version: 1, name: 'Desk' },
    market: {
      assets: [
        { id: 'X', name: 'Xeno Corp', price: 100 },
        { id: 'Y', name: 'Yew plc', price: 40 },
      ],
      expectedReturns: [0.06, 0.05],
      covariance: { diagonal: [0.04, 0.03] },
      impact: { diagonal: [0, 0] },
    },
    accounts: [
      { id: 'Ash', number: 'U100', positions: { X: 600 }, cash: 40_000, ...pinned(0.3, 0.3), ...ash },
      { id: 'Beech', number: 'U200', positions: { X: 100 }, cash: 40_000, ...pinned(-0.1, 0.2), ...beech },
    ],
    ...rest,
  });
}
