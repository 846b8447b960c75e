import { analysisMethods } from './analysis.ts';
import { checkMethods } from './checks.ts';
import { comparisonMethods } from './comparison.ts';
import { exportMethods } from './exports.ts';
import { importMethods } from './imports.ts';
import { marketMethods } from './market.ts';
import { runMethods } from './runs.ts';
import { scenarioMethods } from './scenarios.ts';
import { systemMethods } from './system.ts';
import { handOffMethods } from './hand-off.ts';
import { tradeMethods } from './trades.ts';
import { whatIfMethods } from './what-if.ts';

/** Everything that the renderer may ask of main, over either transport. */
export const api = {
  ...systemMethods,
  ...scenarioMethods,
  ...runMethods,
  ...checkMethods,
  ...importMethods,
  ...marketMethods,
  ...analysisMethods,
  ...whatIfMethods,
  ...comparisonMethods,
  ...tradeMethods,
  ...handOffMethods,
  ...exportMethods,
};

export type Api = typeof api;
export type MethodName = keyof Api;
