import type { DataKind } from '../../../app/import/datasets/options.ts';
import { saveFile } from '../../composables/files.ts';

const TEMPLATES = import.meta.glob<string>('../../../resources/templates/*.csv', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const KIND_HINTS: Record<DataKind, string> = {
  prices: 'Wide, long, or a file a ticker',
  returns: 'By date, in percent or fractions',
  volumes: 'Shares traded, for impact',
  holdings: 'Shares, values or weights',
  model: 'Target weights, one or several',
  benchmark: 'Weights by ticker',
  accounts: 'Number, model, flows, limits',
  assets: 'Sectors, scores, costs, lots',
  'expected-returns': 'Your own forecasts',
  covariance: 'Or correlations and volatilities',
  'factor-model': 'Loadings and specific risk',
  impact: 'By asset, or a matrix',
};

export function saveTemplate(kind: DataKind): Promise<void> {
  const text = TEMPLATES[`../../../resources/templates/${kind}.csv`];
  return saveFile({ name: `${kind}.csv`, bytes: new TextEncoder().encode(text) });
}
