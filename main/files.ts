import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { NamedBytes } from '../app/parsing/files.ts';
import { FailureError, toFailure } from './failure.ts';
import { discard, move } from './file-in-use.ts';

/** File systems allow 255 bytes; this leaves room for an extension and a counter. */
const MAX_STEM_BYTES = 200;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function splitExtension(name: string): [string, string] {
  const extension = /^\.[a-z\d]{1,8}$/i.test(extname(name)) ? extname(name) : '';
  return [name.slice(0, name.length - extension.length), extension];
}

/** A name that is one ordinary file on every system, whatever the user called the thing. */
export function safeFileName(name: string): string {
  const [stem, extension] = splitExtension(name.replace(/[\p{Cc}\p{Bidi_Control}<>:"/\\|?*]/gu, '_'));
  const letters = Array.from(stem).slice(0, MAX_STEM_BYTES);
  while (Buffer.byteLength(letters.join('')) > MAX_STEM_BYTES) letters.pop();
  const trimmed = letters.join('').replace(/^[. ]+|[. ]+$/g, '') || 'Untitled';
  return (RESERVED_ON_WINDOWS.test(trimmed) ? `_${trimmed}` : trimmed) + extension;
}

function firstFreeName(stem: string, extension: string, isTaken: (name: string) => boolean): string {
  let name = stem + extension;
  for (let copy = 2; isTaken(name); copy++) name = `${stem} (${copy})${extension}`;
  return name;
}

export type FileSource = Iterable<NamedBytes> | AsyncIterable<NamedBytes>;

/** The same files under safe names, which differ even where letter case does not count. */
export async function* withDistinctNames(files: FileSource): AsyncGenerator<NamedBytes> {
  const taken = new Set<string>();
  const fold = (name: string): string => name.normalize().toLowerCase();
  for await (const file of files) {
    const name = firstFreeName(...splitExtension(safeFileName(file.name)), (tried) => taken.has(fold(tried)));
    taken.add(fold(name));
    yield { name, bytes: file.bytes };
  }
}

async function writeDurably(path: string, content: Uint8Array | string): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Whether a file is the unfinished work of `makeDraft`, or SQLite's journal of one. */
export function isDraft(name: string): boolean {
  return /^\.equipoise-[\da-f-]+\.partial/.test(name);
}

type Make = (draft: string) => Promise<void>;

/** Has `make` build a file or folder beside `path`, and gives where it is. A failure leaves no trace. */
async function makeDraft(path: string, make: Make): Promise<string> {
  const draft = join(dirname(path), `.equipoise-${randomUUID()}.partial`);
  try {
    await make(draft);
    return draft;
  } catch (error) {
    await discard(draft);
    throw error;
  }
}

/** Moves what `make` builds to `path` in one step. A failure leaves no trace, so this is for what can be made again. */
export async function replaceAtomically(path: string, make: Make): Promise<void> {
  await makeDraft(path, (draft) => make(draft).then(() => move(draft, path)));
}

/** Gives a finished draft a name like that of `path` if it can, and says where it then is. */
async function keepBeside(path: string, draft: string): Promise<string> {
  const [folder, name] = [dirname(path), basename(path)];
  const isTaken = (tried: string): boolean => tried === name || existsSync(join(folder, tried));
  const kept = join(folder, firstFreeName(...splitExtension(name), isTaken));
  try {
    await move(draft, kept);
    return kept;
  } catch {
    return draft;
  }
}

/** As `replaceAtomically`, but a finished export that cannot take its place is kept, and the error says where. */
async function exportAtomically(path: string, make: Make): Promise<void> {
  const draft = await makeDraft(path, make);
  try {
    await move(draft, path);
  } catch (error) {
    const kept = await keepBeside(path, draft);
    throw new FailureError('storage', `${toFailure(error).message} The finished export is kept as ${resolve(kept)}.`);
  }
}

export function writeFileAtomically(path: string, content: Uint8Array | string): Promise<void> {
  return exportAtomically(path, (draft) => writeDurably(draft, content));
}

/** Writes a new folder in `parent`, beside any of the same name, and gives the name that it took. */
export async function writeFolderAtomically(
  parent: string,
  name: string,
  files: FileSource,
  signal: AbortSignal,
): Promise<string> {
  const freeName = firstFreeName(safeFileName(name), '', (tried) => existsSync(join(parent, tried)));
  await exportAtomically(join(parent, freeName), async (draft) => {
    await mkdir(draft);
    for await (const file of withDistinctNames(files)) {
      await writeDurably(join(draft, file.name), file.bytes);
      signal.throwIfAborted();
    }
  });
  return freeName;
}
