const US_LISTING = /( U[SNWQPAR])? EQUITY$|\.US$| U[SNW]$/;
const SECTOR_KEY = / (INDEX|COMDTY|CURNCY|CORP|GOVT)$/;

/** What the spellings of one ticker share: `BRK.B`, `brk-b`, `BRK B` and `BRK/B US Equity` all give `BRK.B`. */
export function tickerKey(id: string): string {
  const name = id.normalize('NFKC').toUpperCase().replace(/\s+/g, ' ').trim();
  const bare = name.replace(US_LISTING, '');
  return (/^\S+ \S+$/.test(bare) ? bare.replace(SECTOR_KEY, '') : bare).replace(/[-/ _]/g, '.');
}

/** Names of accounts, tags and mandates match whatever their case and spacing. */
export function nameKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

const LEGAL_FORMS =
  /( (the|inc|incorporated|corp|corporation|co|company|ltd|limited|plc|ag|se|sa|nv|spa|ab|asa|oyj))+$/;

/** What the spellings of one company's name share: "Alfa Tools, Inc." and "ALFA TOOLS" do, and its class A does not. */
export function companyKey(name: string): string {
  return nameKey(name.replace(/[.,]/g, '')).replace(LEGAL_FORMS, '');
}

/** Finds ids by any spelling. A spelling that fits two ids equally finds neither. */
export class IdIndex {
  private readonly ids: Set<string>;
  private readonly byKey = new Map<string, string | undefined>();
  private readonly keyOf: (id: string) => string;

  constructor(ids: Iterable<string>, keyOf = tickerKey) {
    this.ids = new Set(ids);
    this.keyOf = keyOf;
    for (const id of this.ids) {
      const key = keyOf(id);
      this.byKey.set(key, this.byKey.has(key) ? undefined : id);
    }
  }

  find(spelling: string): string | undefined {
    if (this.ids.has(spelling)) return spelling;
    const key = this.keyOf(spelling);
    if (this.byKey.has(key)) return this.byKey.get(key);
    // Some brokers run the share class on: BRKB. Only A and B, since other letters are also exchanges.
    if (/^[A-Z]{2,4}[AB]$/.test(key)) return this.byKey.get(`${key.slice(0, -1)}.${key.slice(-1)}`);
    return /^[A-Z]{2,4}\.[AB]$/.test(key) ? this.byKey.get(key.replace('.', '')) : undefined;
  }
}

/** Tickers typed in small letters read as the capitals that they stand for. Lists of other names keep their case. */
export function tidyTickers(ids: string[]): string[] {
  const allTickers = ids.every((id) => id === id.toUpperCase() || /^\^?[a-z]{1,5}([-./][a-z]{1,2})*$/i.test(id));
  return allTickers ? ids.map((id) => (id === id.toLowerCase() ? id.toUpperCase() : id).normalize('NFKC')) : ids;
}

/** Pairs such as `BA.` and `BA`, which may be two companies, as these are in London and New York, or a slip. */
export function lookalikes(ids: string[]): [string, string][] {
  const byKey = new Map(ids.map((id) => [tickerKey(id), id]));
  return [...byKey].flatMap(([key, id]): [string, string][] => {
    const bare = key.replace(/[.,;:*]{1,4}$/, '');
    const other = bare === key ? undefined : byKey.get(bare);
    return other === undefined ? [] : [[id, other]];
  });
}

/** Capitals and digits, or a Bloomberg name. */
export function looksLikeTicker(text: string): boolean {
  return (
    /^(?=.*[A-Z])[\^A-Z\d][A-Z\d.=/^-]{0,11}$/.test(text) || /^\S+( \S+){0,2} (equity|index|comdty|curncy)$/i.test(text)
  );
}
