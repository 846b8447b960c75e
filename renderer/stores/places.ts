import type { FieldPath } from '../../app/errors.ts';
import type { LimitSource } from '../../app/terms/limits.ts';
import { useNavigation } from './navigation.ts';
import { useScenarioStore } from './scenario.ts';

/** Opens the form that holds this field of the open scenario. */
export function showField(field: FieldPath): void {
  const [part, position] = field;
  const navigation = useNavigation();
  if (part === 'market') navigation.go('market', { field });
  else if (part === 'accounts' || part === 'mandates') {
    const account = part === 'accounts' ? useScenarioStore().scenario.accounts[Number(position)]?.id : undefined;
    navigation.go('accounts', { field, account });
  } else navigation.go('firm', { field });
}

/** Opens the form that holds this limit. */
export function showLimit(limit: LimitSource, account?: string): void {
  if (limit.kind === 'firmLimits') useNavigation().go('firm', { limit });
  else useNavigation().go('accounts', { account, limit });
}
