import type { Api } from '../../app/api/index.ts';
import { analysisHandlers } from './analysis.ts';
import { checkHandlers } from './checks.ts';
import { comparisonHandlers } from './comparison.ts';
import type { Handlers } from './context.ts';
import { exportHandlers } from './exports.ts';
import { importHandlers } from './imports.ts';
import { marketHandlers } from './market.ts';
import { runHandlers } from './runs.ts';
import { scenarioHandlers } from './scenarios.ts';
import { systemHandlers } from './system.ts';
import { handOffHandlers } from './hand-off.ts';
import { tradeHandlers } from './trades.ts';
import { whatIfHandlers } from './what-if.ts';

export const handlers: Handlers<Api> = {
  ...analysisHandlers,
  ...checkHandlers,
  ...comparisonHandlers,
  ...exportHandlers,
  ...importHandlers,
  ...marketHandlers,
  ...runHandlers,
  ...scenarioHandlers,
  ...systemHandlers,
  ...tradeHandlers,
  ...handOffHandlers,
  ...whatIfHandlers,
};
