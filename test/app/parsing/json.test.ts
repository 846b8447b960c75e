import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkJsonSize, readJson } from '../../../app/parsing/json.ts';
import { InputError } from '../../../app/errors.ts';

const read = (text: string) => readJson(Buffer.from(text), 'a.json');
const TEXT = '{\r\n\t"name": "Müller"\r\n}';

describe('readJson', () => {
  it.each([
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE without a mark', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT, 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(readJson(bytes, 'a.json')).toEqual({ name: 'Müller' });
  });

  it.each([
    [' \n', /a.json is empty/],
    ['{\n  "a": [1, 2,]\n}', /a.json, line 2, column 14, at a: A comma comes before "]"/],
    ['{"a": 1\n "b": 2}', /line 2, column 2: .*missing comma/],
    ['{"a": {"b": [1, NaN]}}', /at a.b\[1\]: .*must be finite/],
    ['{"max": -Infinity}', /leave out a side/],
    ['{"a": 1 // one\n}', /no comments/],
    ["{'a': 1}", /straight double quotes/],
    ['{"a": 5%}', /Write numbers plainly/],
    ['{"a": "C:\\data"}', /backslash/],
    ['{"a": [1, 2', /cut short/],
    ['{} {}', /needs the end of the file/],
    ['Date,AAPL\n', /line 1, column 1: JSON needs a value here, not "Date"/],
    ['{"limits": [], "l\\u0069mits": []}', /"limits" is given twice/],
    ['{"holdings": {"__proto__": 1}}', /"__proto__" cannot name a field/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('refuses what would fill the memory or the stack before it builds it', () => {
    expect(() => read('['.repeat(1e6))).toThrow(/column 17.*limit of 16 levels of nesting/);
    expect(() => read(`[${'{},'.repeat(1e6)}{}]`)).toThrow(/limit of 100,000 entries/);
    expect(() => read(`[${Array(30).fill(`[${Array(9e4).fill('{}')}]`)}]`)).toThrow(/limit of 2,000,000 entries/);
    expect(() => checkJsonSize(6e8, 'a.json')).toThrow(/600 MB; the limit is 500 MB/);
  });

  it('agrees with JSON.parse on damaged JSON, or gives an InputError', () => {
    const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]",:\\-+.eE01 \n\tu/n\u0000é'));
    const property = fc.property(fc.json({ maxDepth: 4 }), fc.array(damage, { maxLength: 2 }), (json, edits) => {
      const text = edits.reduce(
        (whole, [at, cut, insert]) =>
          whole.slice(0, at % whole.length) + insert + whole.slice((at % whole.length) + cut),
        ` ${json} `,
      );
      let value;
      try {
        value = read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        if (!/twice|__proto__/.test(String(error))) expect(() => JSON.parse(text)).toThrow();
        return;
      }
      expect(value).toEqual(JSON.parse(text));
    });
    fc.assert(property, { seed: 1, numRuns: 3_000 });
  });

  it('gives an InputError for any other bytes', () => {
    const property = fc.property(fc.uint8Array({ minLength: 8 }), (bytes) => {
      expect(() => readJson(bytes, 'a.json')).toThrow(InputError);
    });
    fc.assert(property, { seed: 2, numRuns: 1_000 });
  });
});
