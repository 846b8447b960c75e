import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { installedPath } from './installation.ts';

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Only the application's own files may load or run. Styles set through the DOM are not restricted by it. */
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self' data:",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

export interface Page {
  headers: Record<string, string>;
  body: Buffer<ArrayBuffer>;
}

function filesIn(folder: string, prefix = ''): [string, string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const [address, path] = [`${prefix}/${entry.name}`, join(folder, entry.name)];
    return entry.isDirectory() ? filesIn(path, address) : [[address, path]];
  });
}

/** The built interface, for both hosts. An address is looked up in the list of its files and never joined to a path. */
export function pageReader(folder = installedPath('out', 'renderer')): (address: string) => Promise<Page | undefined> {
  const files = new Map(filesIn(folder));
  return async (address) => {
    const path = files.get(address === '/' ? '/index.html' : address);
    const type = path && TYPES[extname(path)];
    return type ? { headers: { ...SECURITY_HEADERS, 'content-type': type }, body: await readFile(path) } : undefined;
  };
}
