import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { numberFault, parseNumber, spellNumber } from '../../../renderer/kit/number-text.ts';

describe('parseNumber', () => {
  it.each([
    ['50m', 'money', 5e7],
    ['$1.5 bn', 'money', 1.5e9],
    ['-€250K', 'money', -250_000],
    ['1,250,000.50', 'money', 1_250_000.5],
    ['1.250.000,50', 'money', 1_250_000.5],
    ["1'250'000", 'money', 1_250_000],
    ['7', 'percent', 0.07],
    ['12,5 %', 'percent', 0.125],
    ['0,125', 'number', 0.125],
    ['25 bp', 'percent', 0.0025],
    ['−2', 'bp', -0.0002],
    ['1%', 'bp', 0.01],
    ['1e-8', 'number', 1e-8],
    ['.5', 'number', 0.5],
    ['-0', 'number', 0],
  ] as const)('reads %s as %s', (text, unit, value) => expect(parseNumber(text, unit)).toBe(value));

  it.each([
    ['', 'number'],
    ['abc', 'number'],
    ['5%', 'money'],
    ['5m', 'percent'],
    ['1,2,3', 'number'],
    ['1.2.3', 'number'],
    ['1e999', 'number'],
    ['0x10', 'number'],
    ['5constructor', 'money'],
  ] as const)('refuses "%s" as %s', (text, unit) => expect(parseNumber(text, unit)).toBeUndefined());

  it('reads back what a field shows', () => {
    const units = fc.constantFrom('number', 'percent', 'bp', 'money' as const);
    const property = fc.property(
      fc.integer({ min: -9_999_999, max: 9_999_999 }),
      fc.integer({ min: -14, max: 5 }),
      units,
      (digits, power, unit) => {
        const value = Number(`${digits}e${power}`);
        expect(parseNumber(spellNumber(value, unit), unit)).toBe(value);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('numberFault', () => {
  it('says the fix in the units that the field shows', () => {
    expect(numberFault('120', { unit: 'percent', max: 1 })).toBe('Enter 100% or less.');
    expect(numberFault('-1', { unit: 'bp', min: 0 })).toBe('Enter 0 bp or more.');
    expect(numberFault('0', { unit: 'money', positive: true })).toBe('Enter more than 0.');
    expect(numberFault('2.5', { unit: 'integer' })).toBe('Enter a whole number, such as 100.');
  });

  it('takes an empty field only where it is optional', () => {
    expect(numberFault(' ', { unit: 'money', optional: true })).toBeUndefined();
    expect(numberFault(' ', { unit: 'money' })).toBe('Enter an amount, such as 250,000 or 50m.');
  });
});
