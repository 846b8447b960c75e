import { ownEntry } from '../../../../app/collections.ts';
import { IDENTIFIERS, type AssetEdit, type Identifier } from '../../../../app/editing/assets.ts';
import { formatBp, formatNumber, formatPercent } from '../../../../app/format.ts';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import { quotedTrade } from '../../../../app/market/summary.ts';
import { COST_KEYS, type CostKey } from '../../../../app/terms/costs.ts';
import { COSTS } from '../../../../app/terms/registry.ts';
import { namesOf } from '../../../../app/terms/tags.ts';
import type { NumberRules } from '../../../kit/number-text.ts';

export interface Field<Value> {
  key: string;
  label: string;
  /** It has a column only once some asset has a value. */
  isRare?: boolean;
  value: (row: AssetRow) => Value | undefined;
  edit: (value: Value | undefined) => AssetEdit;
}

export interface NumericField extends Field<number> {
  rules: NumberRules;
  format: (value: number) => string;
}

export interface TextualField extends Field<string> {
  rules?: undefined;
}

/** Something about an asset that the user may type. */
export type AssetField = NumericField | TextualField;

function optionalField(
  field: 'price' | CostKey | 'lotSize',
  label: string,
  rules: NumberRules,
  format: NumericField['format'],
): NumericField {
  const edit = (value: number | undefined): AssetEdit => ({ field, value });
  return { key: field, label, rules: { ...rules, optional: true }, format, value: (row) => row[field], edit };
}

const EXPECTED_RETURN: NumericField = {
  key: 'expectedReturn',
  label: 'Expected return',
  rules: { unit: 'percent' },
  format: (value) => formatPercent(value),
  value: (row) => row.expectedReturn,
  edit: (value = 0) => ({ field: 'expectedReturn', value }),
};

const FIGURES: NumericField[] = [
  optionalField('price', 'Price', { unit: 'money', positive: true }, (price) => formatNumber(price, price < 1 ? 4 : 2)),
  ...COST_KEYS.map((key) => optionalField(key, COSTS[key].label, { unit: 'bp', min: 0 }, (cost) => formatBp(cost))),
  optionalField('lotSize', 'Lot size', { unit: 'integer', positive: true }, (shares) => formatNumber(shares)),
];

/** The coefficient of block impact, as what a block of a round size costs. */
function blockField(currency: string): NumericField {
  return {
    key: 'blockImpact',
    label: `${quotedTrade(currency)} block`,
    rules: { unit: 'bp', min: 0 },
    format: (cost) => formatBp(cost),
    value: (row) => row.blockImpact,
    edit: (value = 0) => ({ field: 'blockImpact', value }),
  };
}

function identifierField(field: Identifier): TextualField {
  const isCode = field !== 'exchange';
  return {
    key: field,
    label: isCode ? field.toUpperCase() : 'Exchange',
    isRare: true,
    value: (row) => row[field],
    edit: (text) => ({ field, value: (isCode ? text?.replace(/\s/g, '').toUpperCase() : text?.trim()) || undefined }),
  };
}

export function tagField(name: string): TextualField {
  return {
    key: `tag:${name}`,
    label: name,
    value: (row) => ownEntry(row.tags, name),
    edit: (value) => ({ field: 'tags', name, value: value || undefined }),
  };
}

export function scoreField(name: string): NumericField {
  return {
    key: `score:${name}`,
    label: name,
    rules: { unit: 'number', optional: true },
    format: (value) => formatNumber(value, 2),
    value: (row) => ownEntry(row.scores, name),
    edit: (value) => ({ field: 'scores', name, value }),
  };
}

export function fieldsOf(rows: readonly AssetRow[], currency: string): AssetField[] {
  return [
    EXPECTED_RETURN,
    ...(rows[0]?.blockImpact === undefined ? [] : [blockField(currency)]),
    ...FIGURES,
    ...IDENTIFIERS.map(identifierField),
    ...namesOf(rows, 'tags').map(tagField),
    ...namesOf(rows, 'scores').map(scoreField),
  ];
}
