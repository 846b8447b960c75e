import { realpath } from 'node:fs/promises';
import { InputError } from '../../app/errors.ts';

/** Refuses an `--out` that is one of the inputs, under any spelling or link. `subject` is what the message calls that. */
export async function refuseToOverwrite(inputs: string[], out: string, subject: string): Promise<void> {
  const [target, ...sources] = await Promise.all([out, ...inputs].map((path) => realpath(path).catch(() => path)));
  if (sources.includes(target)) throw new InputError(`--out ${out} would overwrite the ${subject}. Name another file.`);
}
