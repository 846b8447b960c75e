import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode, frame, frameReader, MAX_MESSAGE_DEPTH } from '../../../app/api/wire.ts';

function message(json: string, tail: number[] = []) {
  const text = new TextEncoder().encode(json);
  return Uint8Array.of(...new Uint8Array(Uint32Array.of(text.length).buffer), ...text, ...tail);
}

test('keeps what JSON would lose', () => {
  const value = {
    numbers: [NaN, Infinity, -Infinity, undefined, null],
    bytes: Uint8Array.of(1, 2, 3),
    view: Float64Array.of(1, NaN, 3, 4).subarray(1, 3),
    text: ['\u0000number NaN', '\u0000\u0000', ''],
    constructor: 1,
  };
  expect(decode(encode(value))).toEqual(value);
  expect(decode(encode(undefined))).toBeUndefined();
});

test('keeps any JSON value', () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 6, stringUnit: 'binary-ascii' }), (value) => {
    expect(JSON.stringify(decode(encode(value)))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a key called __proto__ stays a key', () => {
  const value = decode(message('[{"__proto__":{"polluted":true}}]')) as any;
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(value.polluted).toBeUndefined();
});

test('refuses deep nesting, unknown types, and arrays that overlap or overrun', () => {
  const deep = '['.repeat(MAX_MESSAGE_DEPTH + 2) + ']'.repeat(MAX_MESSAGE_DEPTH + 2);
  expect(() => decode(message(deep))).toThrow('nested');
  for (const marks of [['constructor 0 1'], ['Uint8Array 0 2', 'Uint8Array 0 2'], ['Uint8Array 0 9']]) {
    expect(() => decode(message(JSON.stringify([marks.map((mark) => `\u0000${mark}`)]), [1, 2]))).toThrow('damaged');
  }
});

test('a damaged message gives plain data or an error', () => {
  const clean = encode({ id: 1, input: [Float64Array.of(1, 2), 'text', NaN] });
  const property = fc.property(fc.nat(clean.length - 1), fc.nat(255), (at, byte) => {
    let value;
    try {
      value = decode(clean.with(at, byte));
    } catch (error) {
      return error instanceof Error;
    }
    return encode(value).length <= clean.length + 16;
  });
  fc.assert(property, { seed: 2, numRuns: 2_000 });
});

test.each([1, 3, 7, 1_000])('reads frames from chunks of %i bytes', (size) => {
  const values = [{ progress: 1 }, undefined, Float64Array.of(1, 2)];
  const stream = Buffer.concat(values.flatMap(frame));
  const found: unknown[] = [];
  const read = frameReader((value) => found.push(value));
  for (let at = 0; at < stream.length; at += size) read(stream.subarray(at, at + size));
  expect(found).toEqual(values);
});
