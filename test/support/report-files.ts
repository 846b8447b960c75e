import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/universal';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { loadScenario } from './cases.ts';

// Reads exported files back, with no code of the product's.

export const AWKWARD_NAMES = ['=1+2', '<img src=x>', 'Müller, "Söhne"', '../x', '東京 Фонд صندوق'];

/** Five accounts, five assets, a tag and the scenario itself under names that a careless export would mangle. */
export function awkwardScenario(): Scenario {
  const plain = loadScenario('scenario-plain');
  let json = JSON.stringify(plain);
  AWKWARD_NAMES.forEach(
    (name, k) => (json = json.replaceAll(`"${plain.market.assets[k].id}"`, JSON.stringify(`${name}.`))),
  );
  const scenario: Scenario = { ...JSON.parse(json), name: '</title><script>alert(1)</script>' };
  scenario.accounts.forEach((account, v) => (account.id = AWKWARD_NAMES[v]));
  scenario.market.assets.forEach((asset, k) => (asset.tags = { 'a/b:<c>': AWKWARD_NAMES[k % 5] }));
  return scenario;
}

export const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

export const readCsv = (bytes: Uint8Array) =>
  Papa.parse<Record<string, string>>(textOf(bytes), { header: true, skipEmptyLines: true }).data;

/** Each sheet's rows, by its name. */
export async function readWorkbook(bytes: Uint8Array): Promise<Record<string, any[][]>> {
  const sheets = await readXlsxFile(new Uint8Array(bytes).buffer);
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]));
}

export const workbookParts = (bytes: Uint8Array) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));

/** Rows under a header row, as objects. */
export const recordsOf = ([header, ...rows]: any[][]): Record<string, any>[] =>
  rows.map((row) => Object.fromEntries(header.map((label, c) => [label, row[c]])));

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** What a reader sees of some HTML. */
export const wordsOf = (html: string) =>
  html
    .replace(/<style>[^]*?<\/style>/g, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name])
    .replace(/\s+/g, ' ')
    .trim();

/** The rows of the first table with this label, header included. */
export function htmlTable(html: string, label: string): string[][] {
  const table = html.split('<table').find((part) => part.split('>')[0].includes(`aria-label="${label}"`))!;
  const rows = table.split('</table>')[0].match(/<tr[^]*?<\/tr>/g)!;
  return rows.map((row) => row.match(/<t[dh][ >][^]*?<\/t[dh]>/g)!.map(wordsOf));
}

/** The number in "−$1,234.50", "12.50%" or "9.00 bp", in its own unit. */
export const figureIn = (text: string) => Number(text.replace('−', '-').replace(/[^\d.-]/g, ''));
