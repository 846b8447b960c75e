import { InputError } from '../errors.ts';
import { isRecord, listChoices, quote } from './wording.ts';

const VERSION = 1;

/** Checks what kind of document this is before anything else, so that a wrong file gets one plain message. */
export function checkHeader<Format extends string>(value: unknown, formats: Format[]): Format {
  const wanted = listChoices(formats);
  if (!isRecord(value)) throw new InputError(`The file must hold one JSON object, with "format": ${wanted}.`);
  const format = formats.find((known) => known === value.format);
  if (format === undefined) {
    const found = typeof value.format === 'string' ? `is ${quote(value.format)}` : 'is missing';
    throw new InputError(`format ${found}; it must be ${wanted}. Check that this is the right file.`, ['format']);
  }
  if (typeof value.version === 'number' && value.version > VERSION) {
    const message = `version is ${value.version}, but this Equipoise reads version ${VERSION}. Install a newer Equipoise.`;
    throw new InputError(message, ['version']);
  }
  return format;
}
