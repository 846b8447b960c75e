import { keysOf } from '../../collections.ts';

/**
 * What a user may say that a column is, in groups. Each role comes with its usual heading, which is also its label:
 * the readers take that heading before any other.
 */
export const ROLE_GROUPS = {
  Security: {
    ticker: 'Ticker',
    name: 'Name',
    isin: 'ISIN',
    cusip: 'CUSIP',
    sedol: 'SEDOL',
    wkn: 'WKN',
    exchange: 'Exchange',
    'asset-type': 'Asset type',
  },
  Position: {
    shares: 'Shares',
    'face-value': 'Face value',
    price: 'Price',
    value: 'Market value',
    currency: 'Currency',
    weight: 'Weight',
    'benchmark-weight': 'Benchmark weight',
    acquired: 'Date acquired',
    'cost-per-share': 'Cost per share',
    'cost-basis': 'Cost basis',
  },
  History: { date: 'Date', 'adjusted-price': 'Adjusted close', return: 'Total return', volume: 'Volume' },
  Account: {
    account: 'Account',
    'account-number': 'Account number',
    model: 'Model',
    mandate: 'Mandate',
    budget: 'Budget',
    'risk-aversion': 'Risk aversion',
    'cash-flow': 'Cash flow',
    'min-weight': 'Min weight',
    'max-weight': 'Max weight',
    'max-turnover': 'Max turnover',
    'max-tracking-error': 'Max tracking error',
  },
  'Asset details': {
    sector: 'Sector',
    'linear-cost': 'Linear cost',
    'borrow-cost': 'Borrow cost',
    spread: 'Bid-ask spread',
    'traded-value': 'Traded value',
    'lot-size': 'Lot size',
    'expected-return': 'Expected return',
    volatility: 'Volatility',
    'specific-risk': 'Specific risk',
    impact: 'Impact',
  },
} as const;

type Groups = typeof ROLE_GROUPS;
export type ColumnRole = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups] | 'ignore';

export const ROLE_HEADINGS: Record<ColumnRole, string> = Object.assign({ ignore: '' }, ...Object.values(ROLE_GROUPS));
export const COLUMN_ROLES = keysOf(ROLE_HEADINGS);
