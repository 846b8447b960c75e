import { keysOf, recordOf } from '../../collections.ts';
import { COST_KEYS } from '../../terms/costs.ts';
import { FIELDS_BY_KEY } from '../../terms/fields.ts';
import { COSTS } from '../../terms/registry.ts';
import { Vocabulary } from '../cells/words.ts';

export const POSITION_WORDS = new Vocabulary({
  shares: `shares quantity qty sharesheld unitsheld quantityheld numberofshares noofshares numberofunits sharequantity
    sharespar sharesparvalue sharesprincipal sharesorprincipalamount shrsorprnamt sshprnamt sharescontracts quantityavailable availunits units
    position anzahl stückzahl stueckzahl stück stueck stk menge bestand anteile quantité qté nombredetitres nombredeparts
    cantidad títulos númerodetítulos participaciones quantità qtà aantal stuks ilość nominal nominale nominaal stücknom`,
  face: 'facevalue parvalue faceamount paramount nennwert',
  value: `marketvalue mktval currentvalue curval positionvalue markvalue currentmarketvalue basemarketvalue marketvaluebase
    value mv mktvalue totalvalue holdingvalue valuation marktwert kurswert aktuellerwert gesamtwert positionswert wert
    valeurdemarché valeurboursière valeuractuelle valorisation valeur valordemercado valoractual valoración valor
    valoredimercato valoreattuale controvalore valore marktwaarde huidigewaarde waarde wartość balance exposure amount
    montant importe importo bedrag betrag marketvaluelocal localmarketvalue localvalue`,
  weight: `weight weights weighting weightings holdingweight currentweight portfolioweight wt wgt allocation percentofaccount
    percentofacct percentofportfolio percentofnetassets percentnetassets percentofnav percentoffund percentoffunds
    percentofassets percentofmarketvalue percentmarketvalue percent gewicht gewichtung anteil percentderassets poids
    pondération peso ponderazione ponderación weging waga`,
  benchmark: 'benchmarkweight indexweight bmweight benchmark',
  price: `price lastprice closeprice closingprice marketprice currentprice markprice shareprice mark ltp last close closing
    aktuellerkurs aktkurs bewertungskurs schlusskurs kurs derniercours cours coursdeclôture clôture prix preciodecierre precio cotización
    prezzodimercato pzodimercato prezzo chiusura slotkoers koers`,
  currency: `marketvaluecurrency valuecurrency currency ccy currencyprimary currencycode baseccy währung waehrung devise divisa moneda
    valuta waluta`,
  accountName: 'accountname accountalias',
});

/** What else a list of positions may say of a line. None of these says what kind of table it is in. */
export const DETAIL_WORDS = new Vocabulary({
  isin: 'isin isincode codeisin codiceisin códigoisin',
  cusip: 'cusip cusipnumber',
  sedol: 'sedol sedolcode',
  wkn: 'wkn',
  /** Any of the four, which its shape tells. */
  identifier: 'identifier securityidentifier securityid wertpapierid',
  exchange: `exchange listingexchange listingexch primaryexchange mainexchangename stockexchange mic market börse börsenplatz handelsplatz bourse marché
    place bolsa mercado borsa mercato beurs`,
  type: `assettype securitytype instrumenttype investmenttype producttype assetcategory assetclass classofshares anlageklasse
    anlagekategorie wertpapierart gattung kategorie classedactifs classedactif catégoriedactifs catégoriedactif clasedeactivo
    tipodeactivo strumento tipostrumento beleggingscategorie activaklasse type typ art tipo soort`,
  side: 'longshort positiondirection side direction',
  /** Says whether a row is a position or one of its lots. */
  level: 'datadiscriminator levelofdetail',
  fund: 'fundticker etfticker fundsymbol fund fundname',
  multiplier: 'multiplier mult contractsize',
  rate: 'fxratetobase',
  expiry: 'expiry expiration expirationdate exp maturity maturitydate fälligkeit échéance vencimiento scadenza',
  strike: 'strike strikeprice',
  right: 'putcall callput',
  /** Says whether a quantity is shares or a principal amount. */
  unit: 'shprn sshprnamttype',
  acquired: `dateacquired acquired acquireddate acquisitiondate opendate opendatetime purchasedate dateofpurchase lotdate
    buydate kaufdatum anschaffungsdatum datedachat datedacquisition fechadecompra fechadeadquisición dataacquisto
    datadiacquisto aankoopdatum tradedate open`,
  unitCost: `costpershare costshare costbasisshare costbasispershare unitcost costprice costbasisprice pricepaid purchaseprice
    buyingprice averagecost avgcost averagecostbasis einstandskurs einstandspreis kaufkurs prixderevient pru prixdachat
    preciodecompra preciomedio prezzodicarico pzomediodicarico prezzoacquisto aankoopkoers gak`,
  basis: `costbasis costbasistotal totalcost costbasismoney adjustedcostbasis bookvalue bookcost einstandswert kaufwert
    basedecoût coûtdacquisition valoredicarico aankoopwaarde cost`,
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
