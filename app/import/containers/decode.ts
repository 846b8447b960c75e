import { quote } from '../../parsing/wording.ts';
import { InputError } from '../../errors.ts';
import { ask } from '../datasets/question.ts';

export interface DecodedText {
  text: string;
  encoding: string;
  /** Why some letters may be wrong. */
  doubt?: string;
}

export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

function decodeAs(bytes: Uint8Array, encoding: string): DecodedText {
  try {
    const decoder = new TextDecoder(encoding);
    return { text: decoder.decode(bytes), encoding: decoder.encoding };
  } catch {
    throw new InputError(`${quote(encoding)} is not a known encoding. Use a name such as utf-8 or windows-1250.`);
  }
}

/** By the byte-order mark or, without one, by the zero that stands beside each Latin letter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The code page that XML, a web page or an OFX statement names at its top. */
function declaredPage(head: string): string | undefined {
  const label = /(?:<\?xml[^<>]*encoding=|<meta[^<>]*charset=|^CHARSET:)["']?([\w-]+)/im.exec(head)?.[1] ?? '';
  const page = label.toLowerCase().replace(/^(?=125\d$)/, 'windows-');
  return Object.hasOwn(CODE_PAGES, page) || /^iso-8859-([1-9]|15)$/.test(page) ? page : undefined;
}

function decodeLegacy(bytes: Uint8Array, name: string): DecodedText {
  const western = decodeAs(bytes, 'windows-1252');
  const declared = declaredPage(western.text.slice(0, 2_000));
  if (declared) return decodeAs(bytes, declared);
  // Latin scripts have an accent here and there; a run of high bytes is a word in some other script.
  const run = /[^\0-\x7f]{4,24}/.exec(western.text);
  if (run) {
    const word = bytes.subarray(run.index, run.index + run[0].length + 1);
    const labels = Object.entries(CODE_PAGES).map(([page, label]) => [
      page,
      `${label}: ${decodeAs(word, page).text.replace(/[\p{Cc},;"]/gu, '')}`,
    ]);
    const legible = labels.filter(([, label]) => !/\ufffd./.test(label));
    ask('encoding', `${name} is not Unicode, and does not say which encoding it has.`, Object.fromEntries(legible));
  }
  const at = western.text.search(/(?![€£¥–—‘’“”\u00a0])[^\0-\x7f]/);
  if (at < 0) return western;
  const sample = western.text.slice(Math.max(0, at - 8), at + 8);
  const doubt = `${name} is not Unicode, and was read as Western European. If ${quote(sample)} looks wrong, set its encoding.`;
  return { ...western, doubt };
}

/** The one place where the bytes of a user's file become text. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): DecodedText {
  const stated = encoding ?? wideEncoding(bytes);
  if (stated) return decodeAs(bytes, stated);
  const unicode = decodeAs(bytes, 'utf-8');
  const fault = unicode.text.indexOf('\ufffd');
  if (fault < 0) return unicode;
  const around = unicode.text.slice(Math.max(0, fault - 100_000), fault + 100_000);
  const [broken, whole] = [/\ufffd/g, /[^\0-\x7f\ufffd]/g].map((pattern) => around.match(pattern)?.length ?? 0);
  if (bytes[0] !== 0xef && whole < 3 * broken) return decodeLegacy(bytes, name);
  const sample = unicode.text.slice(Math.max(0, fault - 8), fault + 8);
  return { ...unicode, doubt: `${name} has a damaged letter in ${quote(sample)}.` };
}
