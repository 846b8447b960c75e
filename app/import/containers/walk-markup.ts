import { Parser } from 'htmlparser2';
import { InputError } from '../../errors.ts';

export type Attributes = Record<string, string | undefined>;

export interface Visitor {
  open(tag: string, attributes: Attributes): void;
  text(text: string): void;
  close(tag: string): void;
}

/** Each tag costs the parser time in proportion to its depth. */
const DEEPEST = 2_000;

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/**
 * Visits XML, SGML or HTML, with the names of tags and attributes in small letters, and tags without their prefixes.
 * Exports are seldom well formed, so nothing is validated, and no entity that a file declares is expanded.
 */
export function walk(source: string, file: string, syntax: 'xml' | 'html', visitor: Visitor): void {
  let depth = 0;
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        if (++depth > DEEPEST) throw new InputError(`${file} is damaged: its tags are never closed. Export it again.`);
        visitor.open(withoutPrefix(tag), attributes);
      },
      ontext: (text) => visitor.text(text),
      onclosetag(tag) {
        depth--;
        visitor.close(withoutPrefix(tag));
      },
    },
    { xmlMode: syntax === 'xml', lowerCaseTags: true, lowerCaseAttributeNames: true, recognizeSelfClosing: true },
  );
  parser.end(source);
}

/** The parser would close what is open, and so a download that broke off would lose its last rows in silence. */
export function checkClosed(source: string, tag: string, file: string): void {
  if (!new RegExp(`</(\\w{1,20}:)?${tag}\\s*>`, 'i').test(source))
    throw new InputError(`${file} is cut short. Save or download it again.`);
}

/** An attribute that is a count or a position from 1, if it is one. */
export function countIn(attribute: string | undefined): number | undefined {
  const count = Number(attribute);
  return Number.isInteger(count) && count > 0 ? count : undefined;
}
