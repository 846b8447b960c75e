import { RESTRICTION_NAMES, RESTRICTIONS, type Restriction } from '../../../app/terms/restrictions.ts';
import type { Choice } from '../../kit/index.ts';

export const RESTRICTION_CHOICES: Choice<Restriction | undefined>[] = [
  { value: undefined, label: 'None' },
  ...RESTRICTIONS.map((value) => ({ value, label: RESTRICTION_NAMES[value] })),
];

/** From the words in a cell. */
export function restrictionNamed(name: unknown): Restriction | undefined {
  return RESTRICTIONS.find((restriction) => RESTRICTION_NAMES[restriction] === name);
}
