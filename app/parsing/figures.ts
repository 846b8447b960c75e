import type { FieldPath } from '../errors.ts';
import { LARGEST_FIGURE } from './limits.ts';
import { faultAt, valueAt, type Fault } from './wording.ts';

function pathOfOversized(value: unknown): FieldPath | undefined {
  if (typeof value === 'number') return Math.abs(value) > LARGEST_FIGURE ? [] : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let at = 0; at < items.length; at++) {
    const path = pathOfOversized(items[at]);
    if (path) return [Array.isArray(value) ? at : Object.keys(value)[at], ...path];
  }
  return undefined;
}

/** The first number in a document that is too large to compute with. */
export function oversizedFigure(root: unknown): Fault | undefined {
  const path = pathOfOversized(root);
  const fix = 'Use smaller units, or leave out a side of a limit that does not apply.';
  return path && faultAt(root, path, `is ${valueAt(root, path)}; the largest figure is ${LARGEST_FIGURE}. ${fix}`);
}
