import type { NamedBytes } from '../../parsing/files.ts';
import { InputError } from '../../errors.ts';
import { checkBytes, checkCount } from '../datasets/limits.ts';
import type { ReadingOptions } from '../datasets/options.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { isZip, unpack } from './archive.ts';
import { decodeText } from './decode.ts';
import { parseDelimited } from './delimited.ts';
import { widthOf, type Sheet } from '../cells/sheet.ts';
import { readWorkbook } from './workbook.ts';

const ZIP_ENTRIES = /^xl\/.*\.(xml|rels)$|^(?!__MACOSX\/).*\.(csv|tsv|txt)$/i;

/** Files that people mistake for tables, by their first bytes. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, 'an old .xls workbook, or one locked by a password. Save it as a plain .xlsx or as CSV'],
  [/^%PDF/, 'a PDF. Download the same data as CSV or .xlsx'],
  [/^.\x8b/, 'packed with gzip. Unpack it first'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table)/i, 'a web page or XML. Save the data as CSV or .xlsx'],
  [/^(\xef\xbb\xbf)?\s*(\{|\[\s*[[{])\s*["{[\d]/, 'JSON, not a table. Scenarios and runs are imported in the library'],
];

function readText({ name, bytes }: NamedBytes, options: ReadingOptions, remarks: Remarks): Sheet {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(head));
  if (format) throw new InputError(`${name} is ${format[1]}.`);
  const binary = new InputError(`${name} is neither text nor a workbook. Save it as CSV or .xlsx.`);
  const controls = [...head].filter((letter) => letter > '\0' && letter < '\t').length;
  if (controls > 2 && !/^(\xff\xfe|\xfe\xff)/.test(head)) throw binary;
  const { text, encoding, doubt } = decodeText(bytes, name, options.encoding);
  if (text.slice(0, 2000).split('\0').length > 10) throw binary;
  if (text.trim() === '') throw new InputError(`${name} is empty. Export it again.`);
  if (doubt) remarks.warnings.push(doubt);
  return { file: name, encoding, ...parseDelimited(text, name, options) };
}

async function readZip(file: NamedBytes, options: ReadingOptions, remarks: Remarks): Promise<Sheet[]> {
  const parts = unpack(file, ZIP_ENTRIES);
  if ('xl/workbook.xml' in parts) return readWorkbook(parts, file.name);
  const texts = Object.entries(parts).filter(([path, bytes]) => !path.startsWith('xl/') && bytes.length > 0);
  if (texts.length === 0) throw new InputError(`${file.name} is neither an .xlsx workbook nor a zip of CSV files.`);
  let cells = 0;
  return texts.map(([path, bytes]) => {
    const sheet = readText({ name: `${file.name}/${path}`, bytes }, options, remarks);
    cells += sheet.rows.length * widthOf(sheet);
    checkCount(file.name, cells, 'cells');
    return sheet;
  });
}

/** A file's cells. What it is comes from its bytes, never from its extension. */
export async function loadSheets(file: NamedBytes, options: ReadingOptions, remarks: Remarks): Promise<Sheet[]> {
  checkBytes(file.name, file.bytes.length);
  const sheets = isZip(file.bytes) ? await readZip(file, options, remarks) : [readText(file, options, remarks)];
  for (const sheet of sheets) {
    const width = widthOf(sheet);
    checkCount(file.name, width, 'columns');
    checkCount(file.name, width * sheet.rows.length, 'cells');
  }
  return sheets;
}
