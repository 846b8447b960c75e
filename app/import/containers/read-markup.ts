import { InputError } from '../../errors.ts';
import type { Sheet } from '../cells/sheet.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { DecodedText } from './decode.ts';
import { readOfx } from './ofx.ts';
import { readOpenDocument } from './open-document.ts';
import { readWebPage } from './web-page.ts';
import { readXmlSpreadsheet } from './xml-spreadsheet.ts';

/** The sheets of a file of tags, whose first tags say which kind it is. */
export function readMarkup({ text, encoding }: DecodedText, file: string, remarks: Remarks): Sheet[] {
  const head = text.slice(0, 5_000);
  if (/<OFX[\s>]/i.test(head)) return [{ file, rows: readOfx(text, file, remarks) }];
  if (/<(\w{1,20}:)?Workbook[\s>]/.test(head)) return readXmlSpreadsheet(text, file);
  if (head.includes('<office:document')) return readOpenDocument(text, file);
  if (/<(!doctype html|html|table)[\s>]/i.test(text)) return [{ file, encoding, rows: readWebPage(text, file) }];
  throw new InputError(`${file} is XML, but neither a spreadsheet nor an OFX statement. Export it as CSV.`);
}
