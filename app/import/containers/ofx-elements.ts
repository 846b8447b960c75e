import { checkCount } from '../datasets/limits.ts';
import { walk } from './walk-markup.ts';

export interface OfxElement {
  tag: string;
  text: string;
  children: OfxElement[];
}

/** Most of a statement, and none of its positions. */
const TRANSACTION_LISTS = new Set(['invtranlist', 'banktranlist', 'invoolist']);

/**
 * OFX 1 closes no element that holds a value, so each such element parses as the parent of those after it. That does
 * no harm, since elements are looked for at any depth and only their own text is read.
 */
export function parseOfx(source: string, file: string): OfxElement {
  const path: OfxElement[] = [{ tag: '', text: '', children: [] }];
  let [count, skipping] = [0, 0];
  walk(source, file, 'xml', {
    open(tag) {
      const element = { tag, text: '', children: [] };
      if (skipping === 0) {
        checkCount(file, ++count, 'rows');
        path[path.length - 1].children.push(element);
      }
      if (TRANSACTION_LISTS.has(tag)) skipping++;
      path.push(element);
    },
    text(text) {
      path[path.length - 1].text += text;
    },
    close(tag) {
      if (TRANSACTION_LISTS.has(tag)) skipping--;
      path.pop();
    },
  });
  return path[0];
}

/** The outermost elements under `parent` that have one of the `tags`. */
export function findAll(parent: OfxElement | undefined, ...tags: string[]): OfxElement[] {
  return parent?.children.flatMap((child) => (tags.includes(child.tag) ? [child] : findAll(child, ...tags))) ?? [];
}

export function find(parent: OfxElement | undefined, tag: string): OfxElement | undefined {
  return findAll(parent, tag)[0];
}

export function textIn(parent: OfxElement | undefined, tag: string): string {
  return find(parent, tag)?.text.trim() ?? '';
}
