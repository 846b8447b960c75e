import { InputError } from '../errors.ts';

// A message is a 32-bit length, that much JSON, and then the bytes of its typed arrays, all little-endian. What JSON
// cannot hold stands in it as a string that starts with MARK. Stored price histories use this form too.
const MARK = '\u0000';
const ARRAYS = { Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array, Float32Array, Float64Array };
const LENGTH_BYTES = 4;

/** In place, which is several times faster than building an object from entries. */
function replaceValues(object: object, replace: (value: unknown) => unknown): object {
  const record = object as Record<string, unknown>;
  for (const key of Object.keys(record)) record[key] = replace(record[key]);
  return record;
}

/** Plain data as bytes, with its typed arrays, infinities and NaN intact. */
export function encode(value: unknown): Uint8Array<ArrayBuffer> {
  const tails: Uint8Array[] = [];
  let tailLength = 0;

  function attach(view: ArrayBufferView): string {
    const type = view instanceof Uint8Array ? 'Uint8Array' : Object.prototype.toString.call(view).slice(8, -1);
    tails.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    tailLength += view.byteLength;
    return `${MARK}${type} ${tailLength - view.byteLength} ${tailLength}`;
  }

  function mark(item: unknown): unknown {
    if (typeof item === 'number') return Number.isFinite(item) ? item : `${MARK}number ${item}`;
    if (typeof item === 'string') return item.startsWith(MARK) ? MARK + item : item;
    if (typeof item !== 'object' || item === null) return item;
    if (Array.isArray(item)) return item.map((entry) => (entry === undefined ? `${MARK}undefined` : mark(entry)));
    if (ArrayBuffer.isView(item)) return attach(item);
    if (item instanceof Map || item instanceof Set) throw new TypeError('Send an array in place of a Map or Set.');
    return replaceValues({ ...item }, mark);
  }

  const text = new TextEncoder().encode(JSON.stringify(mark([value])));
  const bytes = new Uint8Array(LENGTH_BYTES + text.length + tailLength);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  let at = LENGTH_BYTES;
  for (const part of [text, ...tails]) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export const MAX_MESSAGE_DEPTH = 64;

/** The inverse of `encode`. Throws on bytes that it did not write. */
export function decode(bytes: Uint8Array): unknown {
  const textEnd = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
  const tail = bytes.subarray(textEnd);
  let taken = 0;

  function restore(marked: string): unknown {
    if (marked.startsWith(MARK)) return marked;
    const [type, from, to] = marked.split(' ');
    if (type === 'undefined') return undefined;
    if (type === 'number') return Number(from);
    // Arrays follow one another, so a small message cannot unfold into many copies of its tail.
    const inOrder = Number(from) === taken && Number(to) >= taken && Number(to) <= tail.length;
    if (!inOrder || !Object.hasOwn(ARRAYS, type)) throw new InputError('The message is damaged.');
    taken = Number(to);
    return new ARRAYS[type as keyof typeof ARRAYS](new Uint8Array(tail.subarray(Number(from), taken)).buffer);
  }

  function unmark(item: unknown, depth: number): unknown {
    if (typeof item === 'string') return item.startsWith(MARK) ? restore(item.slice(1)) : item;
    if (typeof item !== 'object' || item === null) return item;
    if (depth > MAX_MESSAGE_DEPTH) throw new InputError(`The message is nested more than ${MAX_MESSAGE_DEPTH} deep.`);
    if (Array.isArray(item)) return item.map((entry) => unmark(entry, depth + 1));
    return replaceValues(item, (entry) => unmark(entry, depth + 1));
  }

  const [value] = unmark(JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, textEnd))), 0) as unknown[];
  return value;
}

/** A message behind its own length, so that several can follow one another in a stream. */
export function frame(value: unknown): [Uint8Array, Uint8Array] {
  const message = encode(value);
  return [new Uint8Array(Uint32Array.of(message.length).buffer), message];
}

/** Gives a function that takes a stream of frames in chunks of any size, and calls `onMessage` for each whole one. */
export function frameReader(onMessage: (value: unknown) => void): (chunk: Uint8Array) => void {
  let part = new Uint8Array(LENGTH_BYTES);
  let filled = 0;
  let inMessage = false;
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      const piece = chunk.subarray(at, at + part.length - filled);
      part.set(piece, filled);
      filled += piece.length;
      at += piece.length;
      if (filled < part.length) return;
      if (inMessage) onMessage(decode(part));
      part = new Uint8Array(inMessage ? LENGTH_BYTES : new DataView(part.buffer).getUint32(0, true));
      filled = 0;
      inMessage = !inMessage;
    }
  };
}
