import { textOf, type Cell } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { Vocabulary, wordOf } from '../cells/words.ts';

/** What vendors call the columns of one asset. `other` are known, and not needed. */
export const FIELDS = new Vocabulary({
  adjusted: `adjclose adjustedclose closeadj closeadjusted adjclosingprice adjustedclosingprice adjprice adjustedprice
    priceadjusted adjusted totreturnindexgrossdvds totreturnindexnetdvds totalreturnindex cierreajustado`,
  close: `close closelast pxlast closeprice closingprice pxclose lastprice priceclose price prices last prc dlyprc prccd
    nav navpershare netassetvalue settle settlementprice zamkniecie kurs schluss schlusskurs zuletzt letzter dernier
    clôture cours cierre último precio chiusura prezzo fechamento preço slotkoers slot laatste koers stängningskurs
    закрытие цена 收盘 收盘价 終値 종가 closing indexlevel level value px`,
  returns: `totalreturn return returns ret dlyret mthret dailyreturn weeklyreturn monthlyreturn simplereturn logreturn
    rendite rendement rentabilidad rendimento stopazwrotu`,
  volume: `volume pxvolume vol volumes sharevolume sharestraded tradedvolume totalvolume tradingvolume totaltradedquantity
    dlyvol cshtrd wolumen volumen stück stücke volumi объем 成交量 出来高 거래량`,
  other: `open high low pxopen pxhigh pxlow pxmid pxbid pxask bid ask mid vwap openprice highprice lowprice adjopen adjhigh
    adjlow adjvolume change changepercent percentchange chg var dividends dividend dividendamount stocksplits splits
    splitcoefficient capitalgains turnover marketcap curmktcap openint openinterest prevclose otwarcie najwyzszy najnizszy
    eröffnung hoch tief erster ouverture ouv plushaut plusbas apertura máximo mínimo massimo abertura máxima mínima`,
});

export type Field = NonNullable<ReturnType<typeof FIELDS.roleOf>>;

/** Words that are also tickers or parts of the names of funds, and so prove nothing alone. */
const DOUBTFUL = /^(last|prc|nav|ret|vol|px|value|level|slot|kurs|cours|totalreturn)$/;

export function isSureField(cell: Cell | undefined): boolean {
  return (FIELDS.roleOf(cell) ?? 'other') !== 'other' && !DOUBTFUL.test(wordOf(cell));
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
  return others.length === 0 && (known.length > 2 || (known.length === 1 && FIELDS.roleOf(known[0]) !== 'other'));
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
