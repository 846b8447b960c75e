/** Where a limit stands in the scenario, so that a form can point at it. */
export type LimitSource =
  | { kind: 'invested' | 'maxTurnover' | 'minWeight' | 'maxWeight' }
  | { kind: 'bounds'; asset: string }
  | { kind: 'limits' | 'tagLimits' | 'firmLimits'; index: number };

export const SIDES = ['min', 'max'] as const;
export type Side = (typeof SIDES)[number];

/** A limit without a name goes by its place in its list: "limit 2", "firm limit 1". */
export function limitName({ name }: { name?: string }, kind: 'limits' | 'firmLimits', index: number): string {
  return name || `${kind === 'limits' ? 'limit' : 'firm limit'} ${index + 1}`;
}
