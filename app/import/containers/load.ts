import type { NamedBytes } from '../../parsing/files.ts';
import { InputError } from '../../errors.ts';
import { checkBytes, checkCount } from '../datasets/limits.ts';
import type { ReadingOptions } from '../datasets/options.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { isZip, unpack } from './archive.ts';
import { decodeText } from './decode.ts';
import { parseDelimited } from './delimited.ts';
import { widthOf, type Sheet } from '../cells/sheet.ts';

const ZIP_ENTRIES = /^xl\/.*\.(xml|rels)$|^content\.xml$|^(?!__MACOSX\/).*\.(csv|tsv|txt|ofx|qfx)$/i;
/** A compound file, or the bare records of Excel 2 to 4 and of programs that write as they did. */
const OLD_WORKBOOK = /^\xd0\xcf.\xe0|^\t[\0-\b][\0-\x20]\0/;
/** Only known tags count, since Stooq heads its columns `<TICKER>,<PER>`. */
const MARKUP = /^[\s\ufeff]*(OFXHEADER|<[?!]|<(html|head|meta|style|body|div|p|h\d|table|OFX|(\w+:)?Workbook)[\s>])/i;

/** Files that people mistake for tables, by their first bytes. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^%PDF/, 'a PDF. Download the same data as CSV or .xlsx'],
  [/^.\x8b/, 'packed with gzip. Unpack it first'],
  [/^MIME-Version:/, 'a web archive. Open it in a spreadsheet program and save it as .xlsx'],
  [/^(\xef\xbb\xbf)?\s*(\{|\[\s*[[{])\s*["{[\d]/, 'JSON, not a table. Scenarios and runs are imported in the library'],
];

// Each reader but that of delimited text is imported when a file needs it, so that commands start without them.

async function readUnzipped(file: NamedBytes, options: ReadingOptions, remarks: Remarks): Promise<Sheet[]> {
  const { name, bytes } = file;
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  if (OLD_WORKBOOK.test(head)) return (await import('./old-workbook.ts')).readOldWorkbook(file);
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(head));
  if (format) throw new InputError(`${name} is ${format[1]}.`);
  const binary = new InputError(`${name} is neither text nor a workbook. Save it as CSV or .xlsx.`);
  const controls = [...head].filter((letter) => letter > '\0' && letter < '\t').length;
  if (controls > 2 && !/^(\xff\xfe|\xfe\xff)/.test(head)) throw binary;
  const decoded = decodeText(bytes, name, options.encoding);
  const { text, encoding, doubt } = decoded;
  if (text.slice(0, 2000).split('\0').length > 10) throw binary;
  if (text.trim() === '') throw new InputError(`${name} is empty. Export it again.`);
  if (doubt) remarks.warnings.push(doubt);
  if (MARKUP.test(text)) return (await import('./read-markup.ts')).readMarkup(decoded, name, remarks);
  return [{ file: name, encoding, ...parseDelimited(text, name, options) }];
}

async function readZip(file: NamedBytes, options: ReadingOptions, remarks: Remarks): Promise<Sheet[]> {
  const parts = unpack(file, ZIP_ENTRIES);
  if ('xl/workbook.xml' in parts) return (await import('./workbook.ts')).readWorkbook(parts, file.name);
  if ('content.xml' in parts) return readUnzipped({ name: file.name, bytes: parts['content.xml'] }, {}, remarks);
  const texts = Object.entries(parts).filter(([path, bytes]) => !path.startsWith('xl/') && bytes.length > 0);
  if (texts.length === 0)
    throw new InputError(`${file.name} is neither an .xlsx or .ods workbook nor a zip of CSV or OFX files.`);
  const sheets: Sheet[] = [];
  let cells = 0;
  for (const [path, bytes] of texts) {
    for (const sheet of await readUnzipped({ name: `${file.name}/${path}`, bytes }, options, remarks)) {
      checkCount(file.name, (cells += sheet.rows.length * widthOf(sheet)), 'cells');
      sheets.push(sheet);
    }
  }
  return sheets;
}

/** A file's cells. What it is comes from its bytes, never from its extension. */
export async function loadSheets(file: NamedBytes, options: ReadingOptions, remarks: Remarks): Promise<Sheet[]> {
  checkBytes(file.name, file.bytes.length);
  const sheets = await (isZip(file.bytes) ? readZip : readUnzipped)(file, options, remarks);
  for (const sheet of sheets) {
    const width = widthOf(sheet);
    checkCount(file.name, width, 'columns');
    checkCount(file.name, width * sheet.rows.length, 'cells');
  }
  return sheets;
}
