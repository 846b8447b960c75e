import type { HistorySummary, marketMethods } from '../../../app/api/market.ts';
import type { InputOf } from '../../../app/api/method.ts';
import { InputError } from '../../../app/errors.ts';
import { estimateMarket } from '../../../app/market/estimation/estimate.ts';
import type { MarketHistory } from '../../../app/scenario/history.ts';
import { priceSeries, type PriceSeries } from '../../../app/market/quality/price-series.ts';
import { assessQuality, type QualityReport } from '../../../app/market/quality/report.ts';
import { overlayOf } from '../../../app/market/refresh/supplied.ts';
import type { TaskContext } from './context.ts';

type Input<Name extends keyof typeof marketMethods> = InputOf<(typeof marketMethods)[Name]>;

async function load(hash: string, context: TaskContext): Promise<MarketHistory> {
  const history = await context.history(hash);
  if (!history) throw new InputError('The prices behind this market are not on this computer. Import them again.');
  return history;
}

function summarise({ kind, frequency, sources, dates, assets }: MarketHistory): HistorySummary {
  return {
    kind,
    frequency,
    sources,
    first: dates[0],
    last: dates[dates.length - 1],
    ids: assets.map(({ id }) => id),
    hasVolumes: assets.some(({ volumes, tradedValues }) => volumes ?? tradedValues),
  };
}

export const marketTasks = {
  'market.history': async (input: Input<'market.history'>, context: TaskContext): Promise<HistorySummary | null> => {
    const history = await context.history(input.history);
    return history ? summarise(history) : null;
  },
  'market.estimate': async (input: Input<'market.estimate'>, context: TaskContext): Promise<string> => {
    const { history: hash, options, known, supplied } = input;
    const history = await load(hash, context);
    return JSON.stringify(
      estimateMarket(history, options, { hash, known, overlay: overlayOf(supplied), onProgress: context.progress }),
    );
  },
  'market.quality': async (input: Input<'market.quality'>, context: TaskContext): Promise<QualityReport> =>
    assessQuality(await load(input.history, context), input),
  'market.prices': async (input: Input<'market.prices'>, context: TaskContext): Promise<PriceSeries> =>
    priceSeries(await load(input.history, context), input.asset, input),
};
