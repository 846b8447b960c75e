import { z } from 'zod';
import type { ScenarioCheck } from '../editing/check.ts';
import { method } from './method.ts';

const stored = z.strictObject({ scenarioId: z.int() });

export const checkMethods = {
  /** What would keep the scenario, as last saved, from being solved. */
  'checks.scenario': method(stored).returns<ScenarioCheck>(),
};
