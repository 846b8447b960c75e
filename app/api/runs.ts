import { z } from 'zod';
import { MODES, type Allocation, type Infeasible } from '../run/outcome.ts';
import type { RunSummary } from '../run/run.ts';
import type { ConvergencePoint } from '../nested/diagnostics.ts';
import { settingsSchema } from '../nested/settings.ts';
import { method } from './method.ts';
import type { PackedScenario } from './scenarios.ts';

export interface RunDetail {
  summary: RunSummary;
  /** Absent when the run did not finish. Weights and binding limits are large, and come with the views that show them. */
  outcome?: Omit<Allocation, 'weights' | 'binding'> | Infeasible;
  /** Kept for cancelled and failed runs too. */
  history: ConvergencePoint[];
}

const byId = z.strictObject({ id: z.int() });

export const runMethods = {
  /** Solves the stored scenario under its own settings, or those given. Progress brings the latest points. */
  'runs.solve': method(settingsSchema.extend({ scenarioId: z.int(), mode: z.enum(MODES).optional() })).returns<
    RunSummary,
    ConvergencePoint[]
  >(),
  /** Newest first; without `scenarioId`, of every scenario. */
  'runs.list': method(z.strictObject({ scenarioId: z.int().optional() })).returns<RunSummary[]>(),
  'runs.open': method(byId).returns<RunDetail>(),
  'runs.inputs': method(byId).returns<PackedScenario>(),
  'runs.annotate': method(
    byId.extend({ name: z.string().optional(), note: z.string().optional(), pinned: z.boolean().optional() }),
  ).returns<RunSummary>(),
  'runs.delete': method(byId).returns(),
  'runs.undelete': method(byId).returns<RunSummary>(),
};
