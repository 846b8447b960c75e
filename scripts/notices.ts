import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { installedPath } from '../main/installation.ts';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function notice(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|notice)(\.\w+)?$/i.test(name));
  const texts = files.map((name) => readFileSync(join(folder, name), 'utf8').trim());
  return [`${manifest.name} ${manifest.version} (${manifest.license})`, ...texts].join('\n\n');
}

/** The licences of the packages that these bundled files came from, which must travel with their code. */
export function thirdPartyNotices(bundledFiles: string[]): string {
  const paths = bundledFiles.filter((file) => !file.startsWith('\0')).map((file) => resolve(installedPath(), file));
  const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.[0] ?? []));
  const heading = 'Equipoise includes the following software.';
  return `${[heading, ...[...folders].sort().map(notice)].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
