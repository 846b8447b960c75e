import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { installedPath } from '../../main/installation.ts';

const docs = readdirSync(installedPath('docs'), { recursive: true, encoding: 'utf8' });
const pages = ['README.md', 'CONTRIBUTING.md', ...docs.map((name) => join('docs', name))].filter((name) =>
  name.endsWith('.md'),
);

const proseOf = (path: string): string => readFileSync(path, 'utf8').replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them from headings. */
function anchorsOf(path: string): string[] {
  return [...proseOf(path).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** Each relative link of a page, with the file and anchor that it leads to. */
function linksOf(page: string): { link: string; file: string; anchor?: string }[] {
  const path = installedPath(page);
  return [...proseOf(path).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => {
    const [name, anchor] = link.split('#');
    return { link, file: name ? join(dirname(path), name) : path, anchor };
  });
}

test.each(pages)('every link in %s leads to a file and a heading', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('the README links to every page', () => {
  const linked = new Set(linksOf('README.md').map(({ file }) => file));
  expect(pages.filter((page) => !linked.has(installedPath(page)))).toEqual(['README.md']);
});
