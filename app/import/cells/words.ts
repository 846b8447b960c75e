import { textOf, type Cell } from './sheet.ts';
import { CURRENCY_CODES } from './numbers.ts';

const UNIT_SUFFIX = new RegExp(`([ie]n)?(${CURRENCY_CODES}|pct|percent|bps?)$`, 'i');

/** Says no more than the rest of a heading does, as in "Constituent weighting". */
const OF_A_SECURITY = /^(constituent|holding|security|instrument|position)[ _]/i;

/** A heading without its case, accents, spaces and punctuation: "Adj. Close" is `adjclose`. */
export function wordOf(cell: Cell | undefined): string {
  return textOf(cell)
    .slice(0, 80)
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The headings that mean each role. Within a role, earlier words are the better ones. */
export class Vocabulary<Role extends string> {
  private readonly entries = new Map<string, { role: Role; rank: number }>();

  /** `words` are separated by white space. */
  constructor(words: Record<Role, string>) {
    for (const role in words) {
      words[role].split(/\s+/).forEach((word, rank) => this.entries.set(wordOf(word), { role, rank }));
    }
  }

  /** A heading may carry a unit, a remark in brackets, Yahoo's footnote or a number in front: "4. Close (USD)". */
  private entryOf(cell: Cell | undefined): { role: Role; rank: number } | undefined {
    const text = textOf(cell).slice(0, 80).normalize('NFKC');
    if (text === '') return undefined;
    const whole = this.entries.get(wordOf(text.replace('%', 'percent'))) ?? this.entries.get(wordOf(text));
    if (whole) return whole;
    const plain = text.replace(/^\d+[a-z]?\. |[([][^)\]]*[)\]]| (adjusted )?close price adjusted .*/gi, '');
    const bare = wordOf(plain);
    return (
      this.entries.get(wordOf(plain.replace('%', 'percent'))) ??
      this.entries.get(bare) ??
      this.entries.get(bare.replace(UNIT_SUFFIX, '')) ??
      this.entries.get(wordOf(plain.replace(OF_A_SECURITY, ''))) ??
      this.eitherOf(plain.split('/'))
    );
  }

  /** "Symbol/ISIN" and "Stück/Nominale" name one role twice. */
  private eitherOf(parts: string[]): { role: Role; rank: number } | undefined {
    if (parts.length < 2) return undefined;
    const [first, ...others] = parts.map((part) => this.entries.get(wordOf(part)));
    return others.every((other) => other?.role === first?.role) ? first : undefined;
  }

  roleOf(cell: Cell | undefined): Role | undefined {
    return this.entryOf(cell)?.role;
  }

  /** The best column for each role that the row names, whatever the order of the columns. */
  columnsOf(row: Cell[]): Partial<Record<Role, number>> {
    const columns: Partial<Record<Role, number>> = {};
    const ranks = new Map<Role, number>();
    row.forEach((cell, column) => {
      const entry = this.entryOf(cell);
      if (!entry || entry.rank >= (ranks.get(entry.role) ?? Infinity)) return;
      columns[entry.role] = column;
      ranks.set(entry.role, entry.rank);
    });
    return columns;
  }
}

/** The headings that say what a row is about, in every kind of table. */
export const KEYS = new Vocabulary({
  date: `date dates tradedate tradingday pricedate pricingdate asofdate asof reportdate datetime timestamp day month week
    period year quarter yyyymm yyyymmdd caldt dlycaldt mthcaldt datadate observationdate monthend time data datum fecha
    dato päivä tarih дата 日期 日付 날짜`,
  asset: `ticker tickers symbol symbols tickersymbol holdingticker stockticker securityticker issuerticker emittententicker
    tickerdellemittente tickerdelemisor tickerdelémetteur tradingsymbol stocksymbol securitysymbol instrumentsymbol
    assetid asset assets tic sym ric bloombergticker bbgticker securityid instrumentid stockcode securitycode asxcode epic
    tidm stock instrument code symbolcusip wertpapier símbolo symbole symbool kürzel mnémo mnémonique titre titel titolo
    walor тикер 代码 security isin isincode codeisin codiceisin códigoisin cusip sedol wkn permno identifier
    securityidentifier holding`,
  account: `accountid accountnumber accountno accountnamenumber account accounts acct acctno acctid clientaccountid portfolioid portfolio
    portfolioname accountname clientid client clientname depotnummer kontonummer konto depot numérodecompte compte
    númerodecuenta cuenta numeroconto conto dossier rekeningnummer rekening`,
  /** The asset or the account, whichever the table is about. */
  name: `id name securityname assetname companyname investmentname holdingname instrumentname stockname company description
    securitydescription issuername nameofissuer wertpapiername wertpapierbezeichnung bezeichnung beschreibung wertpapiere
    nom libellé désignation nombre descripción nome descrizione denominazione naam omschrijving product produkt produit
    producto prodotto investment holdings fund fundname fonds fondo`,
});

const TOTAL = new RegExp(
  '^((grand|sub|sous|overall|account|portfolio|positions?)[- ]?)?totals?( (for|of) .*| général| general)?:?$|' +
    '^((zwischen|gesamt)?summe|(depot-?)?gesamt(wert)?|razem|(sub)?(totale|totaal)):?$',
  'i',
);
const STATISTIC =
  /\btotals?\b|^(sum|average|avg|mean|median|min|minimum|max|maximum|count|std|stdev|highest|lowest)\b/i;

/** For a cell that could also be a name: SUM is a ticker, and "Total Stock Market" a fund. */
export function isTotal(cell: Cell | undefined): boolean {
  return TOTAL.test(textOf(cell)) || textOf(cell) === 'Sum';
}

/** For a cell that cannot be a name. */
export function isStatistic(cell: Cell | undefined): boolean {
  return isTotal(cell) || STATISTIC.test(textOf(cell));
}

const UNIT = new RegExp(
  `^[([]?(in )?(\\p{Sc}|%|bps?|${CURRENCY_CODES}|percent|shares|units?|currency|text|number|[ymd/.-]{6,10})[)\\]]?$`,
  'iu',
);

/** A cell of the row of units that some exports put under their header. */
export function isUnit(cell: Cell | undefined): boolean {
  return UNIT.test(textOf(cell));
}
