import type { ScenarioSummary } from '../../app/api/scenarios.ts';
import type { MarketHistory } from '../../app/market/history.ts';
import type { Outcome } from '../../app/portfolio/outcome.ts';
import type { RunSummary } from '../../app/portfolio/run.ts';
import type { ScenarioPieces } from './pieces.ts';

export interface Store {
  scenarios: { add(pieces: ScenarioPieces): ScenarioSummary; summary(id: number): ScenarioSummary };
  runs: {
    summary(id: number): RunSummary;
    import(
      pieces: ScenarioPieces,
      record: Pick<RunSummary, 'name' | 'note' | 'startedAt' | 'appVersion' | 'settings'>,
      outcome: Outcome,
    ): RunSummary;
  };
  histories: { put(history: MarketHistory): string; get(hash: string): MarketHistory | undefined };
}
