import { quote } from '../../parsing/wording.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { listSome } from '../../lists.ts';
import { NEW_MARKET_OPTIONS } from '../../scenario/estimate-options.ts';
import type { Market } from '../../scenario/market-file.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { marketFromCovariance } from '../../market/estimation/estimate.ts';
import { idsOf } from '../../market/market-figures.ts';
import type { OwnMatrix, OwnReturns } from '../datasets/dataset.ts';
import { IdIndex } from '../datasets/ids.ts';
import { KIND_LABELS } from '../datasets/options.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { combineMatrices, pickMatrix, positionsOf, type Positions } from '../../market/refresh/realign-matrix.ts';
import { optionsOf, withImpliedReturns } from '../../market/refresh/refresh-market.ts';
import { replaceMarket } from '../../market/refresh/replace-market.ts';
import { keepSupplied, markSupplied, type MarketPart } from '../../market/refresh/supplied.ts';
import type { Join, Sourced } from './join.ts';

export type OwnFigures = Sourced<OwnReturns | OwnMatrix>;

const PARTS = {
  'expected-returns': 'returns',
  covariance: 'covariance',
  'factor-model': 'covariance',
  impact: 'impact',
} as const;

/** The market's risk and perhaps its expected returns, where the files have them: enough for a market without prices. */
export function marketFigures(figures: OwnFigures[]): { returns?: OwnFigures; risk: Sourced<OwnMatrix> } | undefined {
  const shared = figures.filter(({ account }) => account === undefined);
  const returns = shared.find(({ kind }) => kind === 'expected-returns');
  const risk = shared.find(({ kind }) => PARTS[kind] === 'covariance');
  return risk && 'matrix' in risk ? { returns, risk } : undefined;
}

/**
 * Where own returns and risk bring assets that the market lacks, they become the market. Its figures follow later.
 * Risk alone makes only a first market, which then has the returns that it implies.
 */
export function marketFromFigures(scenario: Scenario, figures: OwnFigures[], { notes, warnings }: Remarks): Scenario {
  const own = marketFigures(figures);
  const { market } = scenario;
  if (!own || (!own.returns && market.assets.length > 0)) return scenario;
  const known = new IdIndex(idsOf(market));
  const withReturns = new IdIndex((own.returns ?? own.risk).ids);
  const tickers = own.risk.ids.filter((id) => withReturns.find(id) ?? known.find(id));
  if (tickers.every((id) => known.find(id))) return scenario;
  const earlier = new Map(
    market.assets.map(({ id, tradedValue }) => [id, { id, ...(tradedValue && { tradedValue }) }]),
  );
  const assets = tickers.map((id) => earlier.get(known.find(id) ?? id) ?? { id });
  const covariance = pickMatrix(own.risk.matrix, positionsOf(tickers, own.risk.ids));
  const { impact, impactExponent, linearCost } = optionsOf(market);
  const options = { ...(market.assets.length === 0 && NEW_MARKET_OPTIONS), impact, impactExponent, linearCost };
  const made = marketFromCovariance(assets, covariance, options);
  const before = positionsOf(idsOf(made), idsOf(market));
  const hasImpact = figures.some(({ kind, account }) => kind === 'impact' && account === undefined);
  if (!hasImpact) warnings.push(`No file gives the impact, so it is assumed. ${made.estimation?.impact}.`);
  if (!own.returns) warnings.push(`No file gives expected returns, so they are assumed. ${made.estimation?.returns}.`);
  const replacement = replaceMarket(scenario, {
    ...made,
    expectedReturns: before.map((old, k) => market.expectedReturns[old] ?? made.expectedReturns[k]),
    estimation: {
      ...made.estimation,
      sources: [...new Set([(own.returns ?? own.risk).file, own.risk.file])],
      ...(hasImpact && { notes: [] }),
    },
  });
  notes.push(...replacement.notes);
  return replacement.scenario;
}

/** What follows from new figures: a linear impact replaces block impact, and implied returns follow the covariance. */
function settled(market: Market, part: MarketPart, positions: Positions): Market {
  const { blockImpact, estimation: { options = {} } = {} } = market;
  if (part === 'impact' && blockImpact) {
    const coefficients = blockImpact.coefficients.map((coefficient, k) => (positions[k] < 0 ? coefficient : 0));
    return { ...market, blockImpact: coefficients.some(Boolean) ? { ...blockImpact, coefficients } : undefined };
  }
  const isImplied = options.marketWeights && (options.returns === 'capm' || options.returns === 'black-litterman');
  return part === 'covariance' && isImplied ? keepSupplied(market, withImpliedReturns(market, options)) : market;
}

function withMatrix(own: OwnMatrix, positions: Positions, base: MatrixFile): MatrixFile {
  return combineMatrices({ matrix: own.matrix, positions }, { matrix: base, positions: [...positions.keys()] });
}

/** Puts the user's figures in the market or in one account. Assets that the file lacks keep the figures they had. */
export function joinOwnFigures(join: Join, own: OwnFigures): void {
  const { file, kind } = own;
  const { market } = join;
  const ids = idsOf(market);
  const positions = positionsOf(
    ids,
    own.ids.map((ticker) => join.tickers.assetOf(ticker, file) ?? ''),
  );
  const covered = ids.filter((_, k) => positions[k] >= 0);
  if (covered.length === 0)
    throw new InputError(`None of the assets in ${file} is in the market. Match them, or import their prices too.`);
  const account = own.account === undefined ? undefined : join.findAccount(own.account);
  if (own.account !== undefined && !account)
    throw new InputError(
      `${file} has figures for ${quote(own.account)}, which is not an account here. Add the account, or correct its name.`,
    );
  const key = kind === 'impact' ? 'impact' : 'covariance';
  const figures =
    'values' in own
      ? {
          expectedReturns: positions.map(
            (at, k) => own.values[at] ?? (account?.expectedReturns ?? market.expectedReturns)[k],
          ),
        }
      : { [key]: withMatrix(own, positions, account?.[key] ?? market[key]) };
  if (account) join.put({ ...account, ...figures });
  else
    join.market = settled(
      markSupplied({ ...market, ...figures }, PARTS[kind], covered, `From ${file}`),
      PARTS[kind],
      positions,
    );
  const others = ids.filter((_, k) => positions[k] < 0);
  if (others.length > 0) join.remarks.warnings.push(`${file} lacks ${listSome(others)}, whose earlier figures stay.`);
  join.changes.push(
    `${KIND_LABELS[kind]} of ${formatCount(covered.length, 'asset')} for ${account?.id ?? 'the market'}, from ${file}.`,
  );
}
