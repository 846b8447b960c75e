// A broker reports one trade in several forms: execution by execution, at its average price, and account by account.
// No line of one form is a line of another, so each side of an asset also leaves digests of its form and its total.
import { groupBy, sumOf } from '../collections.ts';
import type { NamedExecution } from './match-executions.ts';
import { digestOf } from './open-orders.ts';

function sidesOf(executions: NamedExecution[]): NamedExecution[][] {
  return [...groupBy(executions, ({ asset, quantity, date }) => JSON.stringify([asset, quantity > 0, date])).values()];
}

/** Files round an average price differently, so it counts to four digits. */
function totalOf(side: NamedExecution[]): string {
  const shares = sumOf(side, ({ quantity }) => quantity);
  return `${shares.toFixed(4)} at ${(sumOf(side, ({ quantity, price }) => quantity * price) / shares).toPrecision(4)}`;
}

function digestFor({ asset, quantity }: NamedExecution, trait: string, day: string): string {
  return digestOf(JSON.stringify([asset, quantity > 0, trait, day]));
}

/** What a scenario keeps of the executions that it records. */
export function digestsOf(executions: NamedExecution[]): string[] {
  const marks = sidesOf(executions).flatMap((side) => {
    const traits = [totalOf(side), ...new Set(side.map(({ owner }) => (owner === undefined ? 'block' : 'account')))];
    return traits.flatMap((trait) => [side[0].date ?? 'undated', 'any'].map((day) => digestFor(side[0], trait, day)));
  });
  return [...executions.map(({ digest }) => digest), ...marks];
}

/** Those whose side this run has had in the other form, or any run with the same total, on what may be the same day. */
export function restatedExecutions(
  executions: NamedExecution[],
  ofRun: string[],
  ofAllRuns: string[],
): Set<NamedExecution> {
  const [own, all] = [new Set(ofRun), new Set(ofAllRuns)];
  const isIn = (digests: Set<string>, line: NamedExecution, trait: string): boolean =>
    (line.date ? [line.date, 'undated'] : ['any']).some((day) => digests.has(digestFor(line, trait, day)));
  const restated = sidesOf(executions).flatMap((side) =>
    isIn(all, side[0], totalOf(side))
      ? side
      : side.filter((line) => isIn(own, line, line.owner === undefined ? 'account' : 'block')),
  );
  return new Set(restated);
}
