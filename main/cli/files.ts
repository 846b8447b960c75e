import { open, realpath, stat, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { MAX_UPLOAD_BYTES, tooLargeMessage, type NamedBytes } from '../../app/parsing/files.ts';
import { InputError } from '../../app/errors.ts';
import { errorCode, toFailure } from '../failure.ts';
import { writeFileAtomically } from '../files.ts';

const READ_FAULTS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file. Check the path.',
  ENOTDIR: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'you may not read it. Check its permissions.',
};

const WRITE_FAULTS: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist. Create the folder first.',
  ENOTDIR: 'its folder does not exist. Create the folder first.',
  EISDIR: 'it is a folder. Name a file in it.',
};

async function readAtMost(path: string, maxBytes: number): Promise<Uint8Array | undefined> {
  const file = await open(path);
  try {
    const status = await file.stat();
    if (status.isFile()) return status.size > maxBytes ? undefined : await file.readFile();
    // A pipe has no size until it ends.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of file.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) return undefined;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await file.close();
  }
}

/** A file named on the command line. One past `maxBytes` is refused unread. */
export async function readInput(path: string, maxBytes = MAX_UPLOAD_BYTES): Promise<NamedBytes> {
  const bytes = await readAtMost(path, maxBytes).catch((error: Error) => {
    throw new InputError(`Cannot read ${path}: ${READ_FAULTS[errorCode(error)] ?? error.message}`);
  });
  if (!bytes) throw new InputError(tooLargeMessage(path, maxBytes));
  return { name: basename(path), bytes };
}

/** Writes a command's output whole or not at all. */
export async function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A device or pipe such as /dev/stdout must be written to, not replaced; and a link must keep pointing at its file.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await writeFileAtomically(existing ? await realpath(path) : path, content);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${WRITE_FAULTS[errorCode(error)] ?? toFailure(error).message}`);
  }
}

/** Refuses an `--out` that is one of the inputs, under any spelling or link. `subject` is what the message calls that. */
export async function refuseToOverwrite(inputs: string[], out: string, subject: string): Promise<void> {
  const [target, ...sources] = await Promise.all([out, ...inputs].map((path) => realpath(path).catch(() => path)));
  if (sources.includes(target)) throw new InputError(`--out ${out} would overwrite the ${subject}. Name another file.`);
}
