import { expect } from 'vitest';
import type { ReadingOptions } from '../../app/import/datasets/options.ts';
import { noRemarks } from '../../app/import/datasets/remarks.ts';
import type { JoinChoices } from '../../app/import/joining/choices.ts';
import { gather } from '../../app/import/joining/gather.ts';
import { joinAll } from '../../app/import/joining/join-all.ts';
import { historyToStore, planPrices } from '../../app/import/joining/price-plan.ts';
import { obstacleIn, previewFile } from '../../app/import/preview.ts';
import type { NamedBytes } from '../../app/parsing/files.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { textFile } from './data-files.ts';

type Source = string | (NamedBytes & { options?: ReadingOptions });

export async function readAll(sources: Source[]) {
  const files = sources.map((source, at) => (typeof source === 'string' ? textFile(source, `${at}.csv`) : source));
  const read = await Promise.all(files.map((file) => previewFile({ options: {}, tableOptions: {}, ...file })));
  expect(read.map(({ preview }) => obstacleIn(preview)).filter(Boolean)).toEqual([]);
  return read;
}

/** One import. `stored` is the scenario's history, and `next` makes another import into the result. */
export async function join(scenario: Scenario, sources: Source[], choices: JoinChoices = {}, stored?: MarketHistory) {
  const before = structuredClone([scenario, stored]);
  const material = { ...gather(await readAll(sources), undefined, noRemarks()), stored };
  const joined = joinAll(scenario, material, choices);
  expect([scenario, stored]).toEqual(before);
  const kept = (!joined.problem && historyToStore(planPrices(scenario, material, choices, noRemarks()))) || stored;
  return {
    ...joined,
    market: joined.scenario.market,
    accounts: joined.scenario.accounts,
    stored: kept,
    next: (files: Source[], said?: JoinChoices) => join(joined.scenario, files, said, kept),
  };
}
