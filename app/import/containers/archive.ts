import { unzipSync, type UnzipFileInfo } from 'fflate';
import type { NamedBytes } from '../../parsing/files.ts';
import { InputError } from '../../errors.ts';
import { checkBytes, checkCount } from '../datasets/limits.ts';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

function unzip({ name, bytes }: NamedBytes, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged, cut short or locked by a password. Save or download it again.`);
  }
}

/** The entries whose paths match. Their stated sizes are checked first, and no entry grows past its own. */
export function unpack(file: NamedBytes, wanted: RegExp): Record<string, Uint8Array> {
  let [entries, total] = [0, 0];
  unzip(file, ({ name, size, originalSize }) => {
    checkCount(file.name, ++entries, 'files');
    if (!wanted.test(name)) return false;
    // Packing never makes an entry much larger, so this one understates its size.
    if (size > 1.01 * originalSize + 200) throw new RangeError(name);
    total += Math.max(size, originalSize);
    return false;
  });
  checkBytes(file.name, total, 'unpacks to');
  return unzip(file, ({ name }) => wanted.test(name));
}
