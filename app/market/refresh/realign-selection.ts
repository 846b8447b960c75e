import { matrixFault } from '../../linalg/matrix-file.ts';
import type { Criterion, Scenario } from '../../scenario/scenario.ts';
import { pickEntries, pickMatrix, type Positions } from './realign-matrix.ts';

/**
 * The scenario's selection for other accounts or assets. A custom criterion has an entry for each account and asset,
 * account after account, and says nothing of new ones. One that does not fit as it stands is left for the user to fix.
 */
export function realignSelection(
  { selection, market, accounts }: Scenario,
  {
    accounts: rows = [...accounts.keys()],
    assets = [...market.assets.keys()],
  }: { accounts?: Positions; assets?: Positions },
): Pick<Scenario, 'selection'> {
  const size = market.assets.length;
  const realign = (criterion: Criterion): Criterion => {
    if (criterion.criterion !== 'custom') return criterion;
    const { matrix, vector } = criterion;
    if (vector.length !== accounts.length * size || matrixFault(matrix, vector.length)) return criterion;
    const all = rows.flatMap((v) => assets.map((k) => (v < 0 || k < 0 ? -1 : v * size + k)));
    return { ...criterion, matrix: pickMatrix(matrix, all), vector: pickEntries(vector, all) };
  };
  return selection ? { selection: selection.map(realign) } : {};
}
