import { InputError, type FieldPath } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { JSON_LIMITS } from './limits.ts';
import { describePlace, quote } from './wording.ts';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.%])/y;
const KEYWORD = /(?:true|false|null)\b/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORD = /[^\s,:[\]{}]{1,40}|./sy;
const [QUOTE, BACKSLASH, SPACE] = ['"', '\\', ' '].map((character) => character.charCodeAt(0));

/** The fix for what people, and programs that write almost-JSON, put where it does not belong. */
const FIXES: [RegExp, string][] = [
  [/^\/[/*]|^#/, 'JSON has no comments: remove it.'],
  [/^['“”‘’]/, 'Put text between straight double quotes.'],
  [/^[+-]?(nan|inf|infinity)$/i, 'Every number must be finite; leave out a side of a limit that does not apply.'],
  [/^(true|false|none|null)$/i, 'Write true, false and null in lower case.'],
  [/^[+\-.$]?\d/, 'Write numbers plainly, as in 0.05, -12 or 5e7.'],
];

/**
 * Walks JSON text without building anything. `JSON.parse` names no line, keeps the last of two equal fields in
 * silence, and can run out of memory on a small file.
 */
class Scanner {
  private readonly text: string;
  private readonly name: string;
  private readonly path: FieldPath = [];
  private at = 0;
  private values = 0;
  private containers = 0;
  private items = 0;

  constructor(text: string, name: string) {
    this.text = text;
    this.name = name;
  }

  document(): void {
    this.value();
    if (this.peek() !== undefined) this.unexpected('the end of the file');
  }

  /** Returns whether the value is a number. */
  private value(): boolean {
    if (++this.values > JSON_LIMITS.values) this.tooLarge('The file', JSON_LIMITS.values, 'values');
    const first = this.peek();
    if (first === '{') this.object();
    else if (first === '[') this.list();
    else if (first === '"') this.string();
    else if (this.match(NUMBER)) return true;
    else if (!this.match(KEYWORD)) this.unexpected('a value');
    return false;
  }

  private object(): void {
    if (this.open('}')) return;
    const keys = new Set<string>();
    do {
      const key = this.key();
      if (key === '__proto__') this.fail('"__proto__" cannot name a field. Choose another name.');
      if (keys.has(key)) this.fail(`${quote(key)} is given twice. Keep one.`);
      if (keys.add(key).size > JSON_LIMITS.members) this.tooLarge('This object', JSON_LIMITS.members, 'fields');
      if (!this.take(':')) this.unexpected('":"');
      this.path.push(key);
      this.value();
      this.path.pop();
    } while (this.more('}'));
  }

  private list(): void {
    if (this.open(']')) return;
    let numbers = 0;
    let others = 0;
    do {
      this.path.push(numbers + others);
      if (this.value()) numbers++;
      else others++;
      this.path.pop();
      if (numbers > JSON_LIMITS.numbersInList) this.tooLarge('This list', JSON_LIMITS.numbersInList, 'numbers');
      if (others > JSON_LIMITS.members) this.tooLarge('This list', JSON_LIMITS.members, 'entries');
    } while (this.more(']'));
    this.items += others;
    if (this.items > JSON_LIMITS.items) this.tooLarge('The file', JSON_LIMITS.items, 'entries in lists, numbers aside');
  }

  /** Steps inside a container, and returns whether it is empty. */
  private open(closer: string): boolean {
    if (this.path.length >= JSON_LIMITS.depth) this.tooLarge('The file', JSON_LIMITS.depth, 'levels of nesting');
    if (++this.containers > JSON_LIMITS.containers) {
      this.tooLarge('The file', JSON_LIMITS.containers, 'objects and lists');
    }
    this.at++;
    return this.take(closer);
  }

  private more(closer: string): boolean {
    if (this.take(closer)) return false;
    if (!this.take(',')) this.unexpected(`"," or "${closer}"`, 'Add the missing comma or bracket.');
    if (this.peek() === closer) this.fail(`A comma comes before "${closer}". Remove the comma.`);
    return true;
  }

  private key(): string {
    if (this.peek() !== '"') this.unexpected('the name of a field in double quotes');
    const start = this.at;
    const escaped = this.string();
    return escaped ? String(JSON.parse(this.text.slice(start, this.at))) : this.text.slice(start + 1, this.at - 1);
  }

  /** Returns whether the text holds an escape. */
  private string(): boolean {
    let escaped = false;
    this.at++;
    for (let code = this.text.charCodeAt(this.at); code !== QUOTE; code = this.text.charCodeAt(this.at)) {
      if (!(code >= SPACE)) this.unexpected('a closing quote', 'Close the text, or write a line break in it as \\n.');
      if (code !== BACKSLASH) this.at++;
      else if (this.match(ESCAPE)) escaped = true;
      else this.fail('This backslash starts no escape. Write it as \\\\.');
    }
    this.at++;
    return escaped;
  }

  private peek(): string | undefined {
    let next = this.text[this.at];
    while (next === ' ' || next === '\n' || next === '\r' || next === '\t') next = this.text[++this.at];
    return next;
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private unexpected(wanted: string, fix?: string): never {
    WORD.lastIndex = this.at;
    const found = WORD.exec(this.text)?.[0];
    if (found === undefined) this.fail(`The JSON ends where it needs ${wanted}. It may be cut short: save it again.`);
    const known = FIXES.slice(0, fix ? 1 : undefined).find(([pattern]) => pattern.test(found))?.[1];
    this.fail(`JSON needs ${wanted} here, not ${quote(found)}. ${known ?? fix ?? ''}`.trim());
  }

  private tooLarge(subject: string, limit: number, things: string): never {
    this.fail(`${subject} has more than the limit of ${formatNumber(limit)} ${things}. Make it smaller.`);
  }

  private fail(complaint: string): never {
    let line = 1;
    let lineStart = 0;
    for (let end = this.text.indexOf('\n'); end >= 0 && end < this.at; end = this.text.indexOf('\n', lineStart)) {
      line++;
      lineStart = end + 1;
    }
    const field = this.path.length > 0 ? `, at ${describePlace(undefined, this.path)}` : '';
    const place = `${this.name}, line ${line}, column ${this.at - lineStart + 1}${field}`;
    throw new InputError(`${place}: ${complaint}`, [...this.path]);
  }
}

/** Throws unless `text` is JSON within the limits, with no field given twice. */
export function scanJson(text: string, name: string): void {
  new Scanner(text, name).document();
}
