// A ticker is unique within a country, whichever of its exchanges a file names, so exchanges are compared by country.

interface Country {
  /** Words in the names of its exchanges. */
  names: RegExp;
  /** Market identifier codes, and brokers' abbreviations. */
  codes: string;
  /** What follows a ticker: after a dot at Yahoo and Reuters, and after a space at Bloomberg. */
  dotted: string;
  spaced: string;
}

/** The United States come last, since Nasdaq and NYSE have lent their names to exchanges elsewhere. */
const COUNTRIES: Record<string, Country> = {
  GB: { names: /london/, codes: 'XLON LSE LON LSEETF', dotted: 'L', spaced: 'LN' },
  DE: {
    names: /xetra|frankfurt|deutsche b|stuttgart|tradegate|gettex/,
    codes: 'XETR XFRA XSTU ETR FRA FWB IBIS IBIS2 GER',
    dotted: 'DE F',
    spaced: 'GY GR GF',
  },
  FR: { names: /paris/, codes: 'XPAR EPA SBF PAR', dotted: 'PA', spaced: 'FP' },
  NL: { names: /amsterdam/, codes: 'XAMS AMS AEB', dotted: 'AS', spaced: 'NA' },
  BE: { names: /brussels|bruxelles/, codes: 'XBRU EBR', dotted: 'BR', spaced: 'BB' },
  PT: { names: /lisbo/, codes: 'XLIS ELI', dotted: 'LS', spaced: 'PL' },
  IE: { names: /dublin|irish/, codes: 'XDUB XMSM', dotted: 'IR', spaced: 'ID' },
  IT: { names: /italiana|milan/, codes: 'XMIL MTAA BIT BVME MIL', dotted: 'MI', spaced: 'IM' },
  ES: { names: /madrid/, codes: 'XMAD BME', dotted: 'MC', spaced: 'SM SQ' },
  CH: { names: /swiss|z[uü]rich/, codes: 'XSWX XVTX SIX SWX EBS', dotted: 'SW', spaced: 'SW SE VX' },
  AT: { names: /wien|vienna/, codes: 'XWBO VIE', dotted: 'VI', spaced: 'AV' },
  SE: { names: /stockholm|omx nordic/, codes: 'XSTO STO SFB', dotted: 'ST', spaced: 'SS' },
  DK: { names: /copenhagen/, codes: 'XCSE CPH', dotted: 'CO', spaced: 'DC' },
  FI: { names: /helsinki/, codes: 'XHEL HEL', dotted: 'HE', spaced: 'FH' },
  NO: { names: /oslo/, codes: 'XOSL OSL', dotted: 'OL', spaced: 'NO' },
  PL: { names: /warsaw|warszaw/, codes: 'XWAR WSE GPW', dotted: 'WA', spaced: 'PW' },
  IL: { names: /tel.aviv/, codes: 'XTAE TASE TLV', dotted: 'TA', spaced: 'IT' },
  ZA: { names: /johannesburg/, codes: 'XJSE JSE', dotted: 'JO', spaced: 'SJ' },
  CA: { names: /toronto|\btsx/, codes: 'XTSE XTSX TOR', dotted: 'TO V', spaced: 'CN CT' },
  MX: { names: /mexic/, codes: 'XMEX BMV', dotted: 'MX', spaced: 'MM' },
  BR: { names: /bovespa|s[aã]o paulo/, codes: 'BVMF XBSP B3', dotted: 'SA', spaced: 'BZ' },
  JP: { names: /tokyo/, codes: 'XTKS XJPX TYO TSEJ', dotted: 'T', spaced: 'JP JT' },
  HK: { names: /hong kong/, codes: 'XHKG HKEX HKG SEHK', dotted: 'HK', spaced: 'HK' },
  CN: { names: /shanghai|shenzhen/, codes: 'XSHG XSHE SHA SHE', dotted: 'SS SZ', spaced: 'CH' },
  TW: { names: /taiwan|taipei/, codes: 'XTAI TWSE TPE', dotted: 'TW', spaced: 'TT' },
  KR: { names: /korea/, codes: 'XKRX KRX', dotted: 'KS KQ', spaced: 'KS' },
  IN: { names: /india|bombay/, codes: 'XNSE XBOM NSE', dotted: 'NS BO', spaced: 'IN IS IB' },
  SG: { names: /singapore/, codes: 'XSES SGX', dotted: 'SI', spaced: 'SP' },
  AU: { names: /australia|\basx/, codes: 'XASX', dotted: 'AX', spaced: 'AU AT' },
  NZ: { names: /new zealand/, codes: 'XNZE NZX', dotted: 'NZ', spaced: 'NZ' },
  US: {
    names: /^(nasdaq|nyse)(?!.*(euronext|omx))|new york|cboe bzx/,
    codes: 'XNYS XNAS XNGS XNMS XNCM ARCX XASE BATS ARCA AMEX NMS NYQ',
    dotted: 'US',
    spaced: 'US UN UW UQ UP UA UR',
  },
};

function byWord(key: 'codes' | 'dotted' | 'spaced'): Map<string, string> {
  const countries = Object.entries(COUNTRIES);
  return new Map(countries.flatMap(([country, words]) => words[key].split(' ').map((word) => [word, country])));
}

const [BY_CODE, BY_DOTTED, BY_SPACED] = [byWord('codes'), byWord('dotted'), byWord('spaced')];

/** Undefined for an exchange that is not known, which therefore tells nothing. */
export function countryOfExchange(exchange = ''): string | undefined {
  const name = exchange.trim().toLowerCase();
  if (name === '') return undefined;
  return BY_CODE.get(name.toUpperCase()) ?? Object.keys(COUNTRIES).find((key) => COUNTRIES[key].names.test(name));
}

/** Takes apart `SAP.DE`, `SAP GY Equity`, `ETR:SAP` and `SAP (Xetra)`. */
export function splitListing(ticker: string): { symbol: string; country?: string } {
  const text = ticker.toUpperCase().replace(/ EQUITY$/, '');
  const named = (/^(?<exchange>\w+):(?<symbol>.+)$/.exec(text) ?? /^(?<symbol>\S+) \((?<exchange>.+)\)$/.exec(text))
    ?.groups;
  const [, stem, gap, suffix] = /^(.+)([. ])([A-Z]{1,2})$/.exec(text) ?? [];
  const country = named ? countryOfExchange(named.exchange) : (gap === '.' ? BY_DOTTED : BY_SPACED).get(suffix);
  return country ? { symbol: named?.symbol ?? stem, country } : { symbol: ticker };
}
