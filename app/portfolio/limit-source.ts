/** Where a limit stands in the scenario, so that a form can point at it. */
export type LimitSource =
  | { kind: 'invested' | 'maxTurnover' | 'minWeight' | 'maxWeight' }
  | { kind: 'bounds'; asset: string }
  | { kind: 'limits' | 'tagLimits' | 'firmLimits'; index: number };
