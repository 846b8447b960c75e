import { Vocabulary } from '../cells/words.ts';

/** The headings of transactions. */
export const ACTIVITY_WORDS = new Vocabulary({
  /** Only a transaction has these. */
  trade: `transaction settlementdate settledate exectime executiontime execdate timeplaced orderid ordernumber tradeid
    transactionid tprice proceeds datesold saledate closeddate dateclosed liquidationdate rundate activitydate
    transactiondate netamount ausführungsdatum ausführungskurs ordernummer buchungstag schlusstag datedopération
    dateopération fechadeoperación fechaoperación dataoperazione transactiedatum valutadatum`,
  /** Its cells say whether a row is a purchase, a sale or neither. */
  action: `action transactiontype buysell side type activity activitytype transcode tradetype ordertype operation typ art
    orderart transaktion transaktionsart geschäftsart umsatzart opération sens tipo operación operazione segno acties actie
    transactie soort`,
  time: 'time datetime uhrzeit heure hora ora tijd',
  charge:
    'commission commissions commfee commissionsfees commissionsandfees fees provision gebühren frais comisión commissioni',
  balance: 'balance saldo solde',
});

/** The start of a cell in a column of actions. */
export const PURCHASE = /^(you )?(buy|bought|bot|purchase|kauf|achat|compra|acquisto|(aan)?koop)\b/i;
export const OTHER_ACTION =
  /^(you )?(sell|sold|sld|sale|verkauf|vente|venta|vendita|verkoop|reinvest(ment)?|deposit|withdrawal|dividend[eo]?$)\b/i;

/** Labels of what a statement says of a whole account. */
export const FACT_WORDS = new Vocabulary({
  cash: `cash cashbalance totalcash endingcash barmittel barbestand kontostand liquidität espèces soldeespèces liquidités
    trésorerie efectivo liquidità contanti kassaldo contanten`,
  /** Of the positions, with or without the cash. */
  total: `totalvalue totalmarketvalue marketvalue accountvalue totalaccountvalue netaccountvalue portfoliovalue stockvalue
    netassets totalnetassets depotwert gesamtwert depotgesamtwert valeurtotale valorisationtotale valortotal valoretotale
    controvaloretotale totalewaarde portefeuillewaarde`,
  /** Of the positions and the cash, and nothing else. */
  worth: 'netliquidatingvalue netliquidationvalue netliquidation',
  currency: `basecurrency reportingcurrency currency basiswährung depotwährung devisedebase divisabase valutadibase
    basisvaluta`,
  alias: 'accountalias',
  period: 'period zeitraum période periodo periode',
});

/** The headings of a summary of accounts. */
export const SUMMARY_WORDS = new Vocabulary({
  /** Only a summary has these. */
  summary: `netaccountvalue netliquidatingvalue netliquidationvalue netliquidation startingcash endingcash buyingpower
    availableforwithdrawal currencysummary beginningvalue endingvalue`,
  /** Holds the figure of a row that a label names. */
  figure:
    'currenttotal aktuellgesamt aktuellergesamtwert totalactuel totalactual totaleattuale huidigtotaal total gesamt',
  rate: 'rate exchangerate fxrate wechselkurs',
});

export const TITLE_WORDS = new Vocabulary({
  positions: `openpositions longopenpositions shortopenpositions positions position post holdings offenepositionen positionen
    positionsouvertes posicionesabiertas posizioniaperte openposities openstaandeposities`,
  activity: `trades transactions activity orders transfers dividends corporateactions closedpositions realizedgainloss
    accounttradehistory accountorderhistory transaktionen umsätze opérations mouvements operaciones movimientos
    operazioni movimenti transacties mutaties`,
});
