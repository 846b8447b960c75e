import { InputError } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { scanJson } from './json-scan.ts';
import { JSON_LIMITS } from './limits.ts';

/** Callers that know a file's size can refuse it before they read it. */
export function checkJsonSize(byteCount: number, name: string): void {
  if (byteCount <= JSON_LIMITS.bytes) return;
  const [size, limit] = [Math.ceil(byteCount / 1e6), JSON_LIMITS.bytes / 1e6].map((value) => formatNumber(value));
  throw new InputError(`${name} is ${size} MB; the limit is ${limit} MB. Save it without indentation, or split it.`);
}

/** JSON starts with an ASCII character, so a zero among the first two bytes shows UTF-16 without a byte order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Reads UTF-8, UTF-16 or Windows-1252. `name` is the file's, for messages. */
export function readJson(bytes: Uint8Array, name: string): unknown {
  checkJsonSize(bytes.length, name);
  const text = decode(bytes);
  if (!/\S/.test(text)) throw new InputError(`${name} is empty. Choose a file that holds JSON.`);
  scanJson(text, name);
  return JSON.parse(text);
}
