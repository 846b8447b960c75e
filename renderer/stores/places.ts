import { isRestrictedByMarket, restrictedAsset } from '../../app/editing/restrictions.ts';
import type { FieldPath } from '../../app/errors.ts';
import type { ConflictingLimit } from '../../app/run/outcome.ts';
import { isFirmSource } from '../../app/terms/limits.ts';
import { useNavigation } from './navigation.ts';
import { useScenarioStore } from './scenario.ts';

/** Opens the form that holds this field of the open scenario. */
export function showField(field: FieldPath): void {
  const [part, position] = field;
  const navigation = useNavigation();
  if (part === 'market') navigation.go('market', { field });
  else if (part === 'accounts' || part === 'mandates' || part === 'models') {
    const account = part === 'accounts' ? useScenarioStore().scenario.accounts[Number(position)]?.id : undefined;
    navigation.go('accounts', { field, account });
  } else navigation.go('firm', { field });
}

/** Opens the form that holds this limit. */
export function showLimit(limit: Pick<ConflictingLimit, 'name' | 'source'>, account?: string): void {
  const [navigation, { scenario }] = [useNavigation(), useScenarioStore()];
  const asset = restrictedAsset(limit);
  const owner = scenario.accounts.find(({ id }) => id === account);
  if (isFirmSource(limit.source)) navigation.go('firm', { limit: limit.source });
  else if (asset !== undefined && isRestrictedByMarket(scenario, asset, owner)) navigation.go('market', { asset });
  else navigation.go('accounts', { account, limit: limit.source, asset });
}
