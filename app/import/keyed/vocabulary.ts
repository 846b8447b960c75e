import { keysOf, recordOf } from '../../collections.ts';
import { COST_KEYS } from '../../terms/costs.ts';
import { FIELDS_BY_KEY } from '../../terms/fields.ts';
import { COSTS } from '../../terms/registry.ts';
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
  ...recordOf(keysOf(FIELDS_BY_KEY), (key) => FIELDS_BY_KEY[key].headings),
  minCash: 'mincash minimumcash cashmin',
  maxCash: 'maxcash maximumcash cashmax',
  mandate: 'mandate',
  cashFlow: 'cashflow netcashflow netflow pendingcashflow deposit deposits contribution',
  withdrawal: 'withdrawal withdrawals',
});

/** Text about an account, which says nothing of what kind of table it is in. */
export const LABEL_WORDS = new Vocabulary({
  number: `accountnumber accountno acctnumber acctno custodianaccountnumber custodiannumber custodianaccount
    clientaccountid kontonummer depotnummer number`,
  model: 'model modelname modelportfolio',
});

export const ASSET_WORDS = new Vocabulary({
  name: 'name securityname assetname companyname longname company security description',
  price: 'price lastprice closeprice pxlast close last',
  ...recordOf(COST_KEYS, (key) => COSTS[key].headings),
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
