// An ESLint rule that keeps imports pointing one way. Type-only and dynamic imports count like any other.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { posix, sep } from 'node:path';
import type { Rule } from 'eslint';

/** For each tree, its top folders in the order in which they may import each other. */
type Order = Record<string, string[]>;

interface Import {
  file: string;
  /** Where it stands in the text. */
  offset: number;
}

/** The name under which a folder's loose files count as one folder. */
const LOOSE = '.';
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*['"](\.\.?\/[^'"?]+)/g;

function importsIn(file: string, text: string): Import[] {
  return [...text.matchAll(RELATIVE_IMPORT)].map(({ 1: path, index }) => ({
    file: posix.join(posix.dirname(file), posix.extname(path) ? path : `${path}.ts`),
    offset: index,
  }));
}

const known = new Map<string, { modified: number; imports: string[] }>();

/** What a file on the disk imports. An editor keeps the rule loaded, so a changed file is read again. */
function importsOf(file: string): string[] {
  const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined || !/\.(ts|vue)$/.test(file)) return [];
  const held = known.get(file);
  if (held?.modified === modified) return held.imports;
  const imports = importsIn(file, readFileSync(file, 'utf8')).map((each) => each.file);
  known.set(file, { modified, imports });
  return imports;
}

/** The subfolder of `parent` that holds `file`; undefined if the file is elsewhere. */
function folderIn(parent: string, file: string): string | undefined {
  if (!file.startsWith(`${parent}/`)) return undefined;
  const [first, ...rest] = file.slice(parent.length + 1).split('/');
  return rest.length > 0 ? first : LOOSE;
}

function nearestAbove(file: string, isWanted: (folder: string) => boolean): string {
  const folder = posix.dirname(file);
  return folder === file || isWanted(folder) ? folder : nearestAbove(folder, isWanted);
}

/** A chain of imports from `file` to `goal`, through files that `mayPass` allows. */
function chainTo(goal: string, file: string, mayPass: (file: string) => boolean): string[] | undefined {
  const chains = new Map([[file, [file]]]);
  for (const [last, chain] of chains) {
    for (const next of importsOf(last).filter(mayPass)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(goal);
}

/** A file in the folder of `target` that imports the folder of `file`, where their paths part. */
function importerBack(file: string, target: string): string | undefined {
  const parent = nearestAbove(file, (folder) => target.startsWith(`${folder}/`));
  const [own, other] = [folderIn(parent, file), folderIn(parent, target) ?? LOOSE];
  const folder = posix.join(parent, other);
  if (own === other || !existsSync(folder)) return undefined;
  return readdirSync(folder, { recursive: other !== LOOSE, encoding: 'utf8' })
    .map((name) => posix.join(folder, name.replaceAll(sep, '/')))
    .find((each) => importsOf(each).some((imported) => folderIn(parent, imported) === own));
}

function check(context: Rule.RuleContext): void {
  const file = context.filename.replaceAll(sep, '/');
  const root = nearestAbove(file, (folder) => existsSync(`${folder}/package.json`));
  const short = (path: string): string => path.slice(root.length + 1);
  const [tree] = short(file).split('/');
  const order = (context.options[0] as Order)[tree];
  const topOf = (path: string): string | undefined => folderIn(`${root}/${tree}`, path);
  const own = topOf(file) ?? LOOSE;
  const report = (offset: number, messageId: string, data: Record<string, string>): void =>
    context.report({ loc: context.sourceCode.getLocFromIndex(offset), messageId, data: { tree, own, ...data } });

  if (!order.includes(own)) return report(0, 'unlisted', {});
  for (const { file: target, offset } of importsIn(file, context.sourceCode.text)) {
    const other = topOf(target);
    if (other === undefined) continue;
    if (other !== own) {
      if (!order.slice(0, order.indexOf(own)).includes(other)) report(offset, 'later', { other });
      continue;
    }
    // Given the order, a cycle can only lie within one top folder.
    const chain = chainTo(file, target, (path) => topOf(path) === own);
    if (chain) report(offset, 'cycle', { chain: chain.map(short).join(' → ') });
    const importer = importerBack(file, target);
    if (importer) report(offset, 'mutual', { importer: short(importer) });
  }
}

export const importOrder: Rule.RuleModule = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object' }],
    messages: {
      unlisted: '{{tree}}/{{own}} has no place in the order of folders. Give it one in eslint.config.js.',
      later: '{{tree}}/{{own}} may import only the folders before it in eslint.config.js, not {{tree}}/{{other}}.',
      cycle: 'This import closes a cycle: {{chain}}. Move what is shared to a file of its own.',
      mutual: 'Two folders import each other: {{importer}} imports this one. Move what is shared into one of them.',
    },
  },
  create: (context) => ({ Program: () => check(context) }),
};
