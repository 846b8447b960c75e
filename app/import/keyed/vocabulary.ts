import { Vocabulary } from '../cells/words.ts';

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
