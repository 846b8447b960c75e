import type { PlainLimit } from '../../../app/editing/terms.ts';
import type { Term } from '../../../app/glossary.ts';

interface PlainField {
  key: PlainLimit;
  label: string;
  term?: Term;
  /** What holds while the field is empty. */
  fallback?: number;
  min?: number;
}

/** The limits that are one percentage each, as every form labels them. */
export const PLAIN_FIELDS: PlainField[] = [
  { key: 'minWeight', label: 'Min weight', fallback: 0 },
  { key: 'maxWeight', label: 'Max weight', fallback: 1 },
  { key: 'minInvested', label: 'Min invested', term: 'invested', fallback: 1 },
  { key: 'maxInvested', label: 'Max invested', term: 'invested', fallback: 1 },
  { key: 'maxTurnover', label: 'Turnover cap', term: 'turnover', min: 0 },
];
