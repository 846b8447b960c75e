import { isLabel, isNumeric } from '../cells/numbers.ts';
import { isUnit, KEYS, Vocabulary } from '../cells/words.ts';
import { filledCells, isBlank, textOf, type Cell, type Sheet } from '../grid/sheet.ts';

export const POSITION_WORDS = new Vocabulary({
  shares: `shares quantity qty sharesheld numberofshares noofshares sharequantity units position nominal sharespar anzahl
    stückzahl menge quantité cantidad quantità aantal ilość`,
  value: `marketvalue mktval currentvalue positionvalue value mv mktvalue totalvalue holdingvalue amount valuation
    balance exposure marktwert kurswert wert valeur valorisation valor valore controvalore waarde wartość`,
  weight: `weight weights holdingweight currentweight portfolioweight wt wgt allocation percentofaccount percentofacct
    percentofportfolio percentofnetassets percentofnav percent gewicht gewichtung anteil poids peso waga`,
  benchmark: 'benchmarkweight indexweight bmweight benchmark',
  price: 'price lastprice closeprice marketprice currentprice markprice last close kurs',
  currency: 'currency ccy währung devise divisa valuta waluta',
  accountName: 'accountname accountalias',
});

export const ACCOUNT_WORDS = new Vocabulary({
  budget: `budget aum assetsundermanagement accountvalue portfoliovalue nav capital size totalassets totalvalue marketvalue
    value vermögen`,
  riskAversion: 'riskaversion riskaversioncoefficient gamma γ lambda aversion risk risikoaversion',
  minWeight: 'minweight minimumweight weightmin minposition minimumposition lowerbound min minimum',
  maxWeight: 'maxweight maximumweight weightmax maxposition maximumposition positionlimit upperbound max maximum',
  maxTurnover: 'maxturnover maximumturnover turnovercap turnoverlimit turnovermax turnover',
  minInvested: 'mininvested minimuminvested investedmin',
  maxInvested: 'maxinvested maximuminvested investedmax',
  minCash: 'mincash minimumcash cashmin',
  maxCash: 'maxcash maximumcash cashmax',
  mandate: 'mandate',
});

export const ASSET_WORDS = new Vocabulary({
  name: 'name securityname assetname companyname longname company security description',
  price: 'price lastprice closeprice pxlast close last',
  linearCost: `linearcost tradingcost transactioncost tcost tradecost cost costs commission halfspread fee fees`,
  spread: 'bidaskspread bidask spread',
  tradedValue: 'tradedvalue dailytradedvalue averagedailyvalue valuetraded dollarvolume advvalue',
  lotSize: 'lotsize roundlot boardlot lot',
  expectedReturn: `expectedreturn expectedreturns expectedannualreturn annualexpectedreturn expreturn expret er mu μ
    meanreturn forecastreturn returnforecast annualreturn dailyreturn monthlyreturn return returns forecast mean alpha`,
  volatility:
    'volatility annualvolatility annualisedvolatility annualizedvolatility vol stdev stddev standarddeviation sigma',
  specificVariance: 'specificvariance idiosyncraticvariance residualvariance specificvar idiovar diagonal',
  specificRisk: `specificrisk specificvolatility specificvol idiosyncraticrisk idiosyncraticvolatility idiosyncraticvol
    idiovol residualrisk residualvolatility residualvol`,
  impact: 'impact priceimpact marketimpact impactcoefficient kyleslambda omega',
});

/** A table whose rows are assets or accounts. */
export interface KeyedTable {
  sheet: Sheet;
  /** The rows above the header. */
  preamble: number[];
  header: number;
  /** The header's cells, each with its unit where a row of units follows. */
  headings: string[];
  /** With any totals and footers. */
  body: number[];
}

const HEADER_SEARCH = 60;

export function knownWords(row: Cell[]): number {
  const vocabularies = [KEYS, POSITION_WORDS, ACCOUNT_WORDS, ASSET_WORDS];
  return row.slice(0, 100).filter((cell) => vocabularies.some((words) => words.roleOf(cell))).length;
}

/** Of the first rows, the one with most known headings; without any, the widest row of labels before the figures. */
function findHeader({ rows }: Sheet, filled: number[]): number {
  const candidates = filled.slice(0, HEADER_SEARCH);
  const widest = Math.max(...candidates.map((row) => filledCells(rows[row]).length));
  const firstData = candidates.findIndex(
    (row) => rows[row].some(isNumeric) && filledCells(rows[row]).length > Math.max(1, widest / 2),
  );
  const scores = candidates.map((row, at) => {
    const cells = filledCells(rows[row]);
    if ((firstData >= 0 && at > firstData) || cells.length < Math.min(2, widest) || cells.every(isUnit)) return 0;
    const known = knownWords(cells);
    if (
      at === firstData &&
      (at > 0 || cells.some((cell) => isNumeric(cell) && /[.,%]/.test(textOf(cell)))) &&
      !cells.some((cell) => KEYS.roleOf(cell))
    )
      return 0;
    const labels = cells.filter(isLabel).length;
    // Known words decide among rows of like width; a narrow row of them is a preamble or a row of group names.
    return (
      (known > 0 && at === firstData && labels < 2 ? 0.5 : 1) * (cells.length + 1.5 * Math.min(known, cells.length))
    );
  });
  const best = Math.max(...scores);
  return firstData < 0 || best === 0 ? scores.indexOf(best) : scores.lastIndexOf(best);
}

function isUnitsRow(row: Cell[]): boolean {
  return row.every((cell) => isBlank(cell) || isUnit(cell) || /^[-–]+$/.test(textOf(cell)));
}

/** `filled` are the table's rows that hold anything. */
export function keyedTable(sheet: Sheet, filled: number[], headerAt = findHeader(sheet, filled)): KeyedTable {
  const header = filled[headerAt];
  const next = sheet.rows[filled[headerAt + 1]] as Cell[] | undefined;
  const units = next && isUnitsRow(next) ? next : undefined;
  const headings = sheet.rows[header].map((cell, column) => {
    const measure = units && /%|bp|percent/i.test(textOf(units[column]));
    return measure ? `${textOf(cell)} (${textOf(units[column]).replace(/[()[\]]/g, '')})` : textOf(cell);
  });
  return {
    sheet,
    preamble: filled.slice(0, headerAt),
    header,
    headings,
    body: filled.slice(headerAt + (units ? 2 : 1)),
  };
}
