import { sumOf } from '../../collections.ts';

const CHUNK = 1 << 18;
const [MINUS, POINT, ZERO] = ['-', '.', '0'].map((character) => character.charCodeAt(0));

/** Fifteen digits, a sign, a point and the zeros before them fit in this. */
const LONGEST_NUMBER = 32;
const POWERS = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** Builds a file as UTF-8. A large trade list has millions of fields, and a string for each would take most of its time. */
export class ByteWriter {
  private readonly full: Uint8Array[] = [];
  private buffer = new Uint8Array(CHUNK);
  private length = 0;

  /** All that was written, after `prefix`. */
  finish(prefix: Uint8Array): Uint8Array {
    const chunks = [prefix, ...this.full, this.buffer.subarray(0, this.length)];
    const bytes = new Uint8Array(sumOf(chunks, ({ length }) => length));
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  writeByte(byte: number): void {
    this.withRoomFor(1)[this.length++] = byte;
  }

  write(bytes: Uint8Array): void {
    const count = bytes.length;
    const buffer = this.withRoomFor(count);
    // `set` takes longer to call than a short field takes to copy.
    if (count > 16) buffer.set(bytes, this.length);
    else for (let at = 0, to = this.length; at < count; at++) buffer[to++] = bytes[at];
    this.length += count;
  }

  /** Writes what `String(Number(value.toFixed(decimals)))` gives. */
  writeRounded(value: number, decimals: number): void {
    const scaled = Math.abs(value) * POWERS[decimals];
    const units = Math.round(scaled);
    // The product's own rounding error could decide a near tie, and JavaScript gives a tiny number an exponent.
    const isClear = 0.5 - Math.abs(scaled - units) > scaled * Number.EPSILON;
    if (!isClear || units >= 1e15 || (units > 0 && units * 1e6 < POWERS[decimals])) {
      return this.write(new TextEncoder().encode(String(Number(value.toFixed(decimals)))));
    }
    const buffer = this.withRoomFor(LONGEST_NUMBER);
    if (value < 0 && units > 0) buffer[this.length++] = MINUS;
    const whole = Math.floor(units / POWERS[decimals]);
    const fraction = units - whole * POWERS[decimals];
    let digits = 1;
    while (whole >= POWERS[digits]) digits++;
    this.writeDigits(whole, digits);
    if (fraction === 0) return;
    buffer[this.length++] = POINT;
    this.writeDigits(fraction, decimals);
    while (buffer[this.length - 1] === ZERO) this.length--;
  }

  private writeDigits(whole: number, count: number): void {
    // Up to nine digits fit the 32-bit integers that divide fastest.
    if (count > 9) {
      const high = Math.floor(whole / 1e9);
      this.writeDigits(high, count - 9);
      return this.writeDigits(whole - 1e9 * high, 9);
    }
    const { buffer, length } = this;
    for (let at = length + count - 1, rest = whole | 0; at >= length; at--) {
      const tens = (rest / 10) | 0;
      buffer[at] = ZERO + (rest - 10 * tens);
      rest = tens;
    }
    this.length += count;
  }

  private withRoomFor(count: number): Uint8Array {
    if (this.length + count > this.buffer.length) {
      this.full.push(this.buffer.subarray(0, this.length));
      this.buffer = new Uint8Array(Math.max(CHUNK, count));
      this.length = 0;
    }
    return this.buffer;
  }
}
