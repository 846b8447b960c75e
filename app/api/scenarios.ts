import { z } from 'zod';
import { accountSchema, scenarioSchema, type Scenario } from '../scenario/scenario.ts';
import { marketSchema } from '../scenario/market-file.ts';
import { uploadSchema, type Delivery } from '../parsing/files.ts';
import { method } from './method.ts';

export interface ScenarioSummary {
  id: number;
  name: string;
  accountCount: number;
  assetCount: number;
  totalBudget: number;
  currency: string;
  runCount: number;
  /** ISO 8601, in UTC. */
  updatedAt: string;
  /** As a run's: equal fingerprints mean that the run is up to date. */
  fingerprint: string;
}

/** A scenario in pieces of JSON, so that the window can parse a large one without stalling. */
export interface PackedScenario {
  /** Everything but the market and the accounts. */
  header: string;
  market: string;
  accounts: string[];
}

export type ScenarioHeader = Omit<Scenario, 'market' | 'accounts'>;

// A scenario in the library is a draft: it may have no assets or accounts yet, and is checked in full when solved.
const draftMarket = marketSchema.extend({ assets: z.array(marketSchema.shape.assets.element) });

/** An edit. What is absent stays as it was. */
export const changesSchema = z.strictObject({
  header: scenarioSchema.omit({ market: true, accounts: true }).optional(),
  market: draftMarket.optional(),
  /** The new list of accounts. A number keeps the account that stood at that position before the edit. */
  accounts: z.array(z.union([z.int().nonnegative(), accountSchema])).optional(),
});

export type ScenarioChanges = z.infer<typeof changesSchema>;

const byId = z.strictObject({ id: z.int() });

export const scenarioMethods = {
  /** Most recently changed first. */
  'scenarios.list': method(z.undefined()).returns<ScenarioSummary[]>(),
  'scenarios.open': method(byId).returns<{ summary: ScenarioSummary; scenario: PackedScenario }>(),
  /** An empty draft. */
  'scenarios.create': method(z.strictObject({ name: z.string() })).returns<ScenarioSummary>(),
  /** `base` is the fingerprint that the edit started from. Kept accounts are refused if the scenario has moved on. */
  'scenarios.save': method(
    byId.extend({ changes: changesSchema, base: z.string().optional() }),
  ).returns<ScenarioSummary>(),
  /** The same, with the changes as UTF-8 JSON. A worker reads them, so that a large edit stalls nothing. */
  'scenarios.saveLarge': method(
    byId.extend({ json: z.instanceof(Uint8Array), base: z.string().optional() }),
  ).returns<ScenarioSummary>(),
  'scenarios.rename': method(byId.extend({ name: z.string() })).returns<ScenarioSummary>(),
  'scenarios.duplicate': method(byId).returns<ScenarioSummary>(),
  'scenarios.delete': method(byId).returns(),
  'scenarios.undelete': method(byId).returns<ScenarioSummary>(),
  'scenarios.import': method(z.strictObject({ file: uploadSchema })).returns<ScenarioSummary>(),
  'scenarios.export': method(byId).returns<Delivery>(),
};
