import { textOf, type Cell } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { Vocabulary, wordOf } from '../cells/words.ts';

/**
 * What vendors call the columns of one asset. A close is adjusted by its `divisor` and `multiplier`. `range` and `spare`
 * are read only on request, and `other` never.
 */
export const FIELDS = new Vocabulary({
  adjusted: `adjclose adjustedclose closeadj closeadjusted adjclosingprice adjustedclosingprice adjprice adjustedprice
    priceadjusted adjusted totreturnindexgrossdvds totreturnindexnetdvds totalreturnindex cierreajustado`,
  close: `close closelast pxlast closeprice closingprice pxclose clspric lastprice priceclose price prices last prc dlyprc
    mthprc prccd prccm nav navpershare netassetvalue settle settlementprice zamkniecie kurs schluss schlusskurs zuletzt
    letzter dernier clôture cours cierre último precio chiusura prezzo fechamento preço slotkoers slot laatste koers
    stängningskurs закрытие цена 收盘 收盘价 終値 종가 closing indexlevel level value px`,
  returns: `totalreturn return returns ret dlyret mthret trt1m dailyreturn weeklyreturn monthlyreturn simplereturn logreturn
    rendite rendement rentabilidad rendimento stopazwrotu retx dlyretx mthretx`,
  volume: `sharevolume sharestraded numberofshares noofshares stück stücke stuecke volume pxvolume vol volumes tradedvolume
    totalvolume tradingvolume totaltradedquantity ttltrdqnty tottrdqty ttltradgvol dlyvol mthvol cshtrd cshtrm wolumen
    volumen volumi объем 成交量 出来高 거래량`,
  tradedValue: `tradedvalue valuetraded totaltradedvalue dollarvolume tottrdval ttltrfval totalturnover turnover
    turnoverlacs umsatz capitaux 成交额`,
  divisor: 'cfacpr dlycumfacpr ajexdi ajexm',
  multiplier: 'trfd trfm adjfactor adjustmentfactor',
  range: `open high low pxopen pxhigh pxlow openprice highprice lowprice openingprice opnpric hghpric lwpric otwarcie
    najwyzszy najnizszy eröffnung hoch tief erster ouverture ouv plushaut plusbas apertura máximo mínimo massimo abertura
    máxima mínima 开盘 最高 最低`,
  spare: 'pxmid pxbid pxask bid ask mid vwap adjopen adjhigh adjlow changepercent percentchange pctchg change chg var',
  other: `adjvolume dividends dividend dividendamount exdividends stocksplits splits splitcoefficient capitalgains marketcap
    curmktcap sharesoutstanding shrout netassets totalnetassets openint openinterest prevclose permno gvkey iid`,
});

export type Field = NonNullable<ReturnType<typeof FIELDS.roleOf>>;

/** Words that are also tickers or parts of the names of funds, and so prove nothing alone. */
const DOUBTFUL = /^(last|prc|nav|ret|retx|vol|px|value|level|slot|kurs|cours|totalreturn)$/;
const MAIN_FIELDS = new Set<Field | undefined>(['adjusted', 'close', 'returns', 'volume']);

/** Whether the heading is that of prices, returns or volumes. */
export function isMainField(cell: Cell | undefined): boolean {
  return MAIN_FIELDS.has(FIELDS.roleOf(cell));
}

export function isSureField(cell: Cell | undefined): boolean {
  return isMainField(cell) && !DOUBTFUL.test(wordOf(cell));
}

/** Whether the headings name fields (Open, Close, Volume) rather than assets (LOW and PX are both). */
export function namesFields(headings: string[]): boolean {
  const filled = [...new Set(headings)].filter((heading) => heading !== '');
  if (filled.length > 200) return false;
  const known = filled.filter((heading) => FIELDS.roleOf(heading));
  const others = filled.filter((heading) => !FIELDS.roleOf(heading));
  if (filled.some(isSureField)) {
    const priced = known.some((heading) => FIELDS.roleOf(heading) === 'close' || FIELDS.roleOf(heading) === 'adjusted');
    const amongTickers = !priced && known.length === 1 && others.length > 1 && others.every(looksLikeTicker);
    return !amongTickers && (priced || known.length >= filled.length / 8);
  }
  if (!filled.every(looksLikeTicker)) return known.length > filled.length / 2;
  return others.length === 0 && (known.length > 2 || (known.length === 1 && isMainField(known[0])));
}

/** Takes apart `AAPL.Adjusted`, `Close_AAPL`, `AAPL US Equity - Last Price` and `('Close', 'AAPL')`. */
export function splitHeading(cell: Cell | undefined): { id: string; field: string } | undefined {
  const text = textOf(cell)
    .slice(0, 100)
    .replace(/^\('(.*)', '(.*)'\)$/, '$1|$2')
    .replace(/ ?[([](.*)[)\]]$/, '|$1');
  if (FIELDS.roleOf(cell) && !text.includes('|')) return undefined;
  const splits = [...text.matchAll(/[ ._:|-]+/g)].flatMap(({ 0: gap, index }) => {
    const [before, after] = [text.slice(0, index), text.slice(index + gap.length)];
    return [
      { id: before, field: after },
      { id: after, field: before },
    ];
  });
  const fitting = splits.filter(({ id, field }) => id !== '' && FIELDS.roleOf(field) && wordOf(field) !== 'value');
  return fitting.sort((one, other) => other.field.length - one.field.length)[0];
}
