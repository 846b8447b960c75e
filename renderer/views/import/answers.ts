import type { JoinChoices, StatementChoice } from '../../../app/import/joining/choices.ts';

/** The earlier answers, with `next` in place of those about the same things. */
export function replacing<Answer>(earlier: Answer[] = [], next: Answer[], key: keyof Answer): Answer[] {
  return [...new Map([...earlier, ...next].map((answer) => [answer[key], answer])).values()];
}

export function withStatement(choices: JoinChoices, change: StatementChoice): JoinChoices {
  const earlier = choices.statements?.find(({ account }) => account === change.account);
  return { ...choices, statements: replacing(choices.statements, [{ ...earlier, ...change }], 'account') };
}
