import { InvalidArgumentError, Option, type Command } from 'commander';
import type { z } from 'zod';
import { quote, suggest } from '../../app/parsing/wording.ts';
import { InputError } from '../../app/errors.ts';
import {
  COVARIANCE_ESTIMATORS,
  ESTIMATE_DEFAULTS,
  estimateOptionsSchema,
  IMPACT_MODELS,
  LARGE_UNIVERSE,
  RETURN_ESTIMATORS,
  type EstimateOptions,
  type Observation,
  type View,
} from '../../app/scenario/estimate-options.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';

/** Market weights come from a file, which the command reads. */
type Name = Exclude<keyof EstimateOptions, 'marketWeights'>;

interface Flag {
  spelling: string;
  help: string;
  /** Gives the option's value or, for a list, one entry of it. */
  read: (text: string) => unknown;
  /** What a sound argument looks like. */
  example: string;
}

/** "5%", "500bp" or "0.05"; NaN for anything else. */
function readNumber(text: string): number {
  const [, digits, unit] = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)?(%|bp|)$/i.exec(text.trim()) ?? [];
  return unit ? Number((Number(digits) / (unit === '%' ? 100 : 10_000)).toPrecision(15)) : Number(digits);
}

function readView(text: string): View {
  const [, asset, versus, size = '', confidence = '50%'] = /^([^>]+?)(?:>(.+?))?=([^=@]+)(?:@(.+))?$/.exec(text) ?? [];
  return { asset, ...(versus && { versus }), expectedReturn: readNumber(size), confidence: readNumber(confidence) };
}

function readObservation(text: string): Observation {
  const [, asset, date] = /^(.+)@(.+)$/.exec(text) ?? [];
  return { asset, date };
}

const date = { read: String, example: 'a date as YYYY-MM-DD' };
const numeric = (example: string): Pick<Flag, 'read' | 'example'> => ({ read: readNumber, example });
const oneOf = (names: readonly string[]): Pick<Flag, 'read' | 'example'> => ({
  read: String,
  example: `one of ${names.join(', ')}`,
});
const observation = { read: readObservation, example: 'an asset and a date, such as LNT@2016-05-19' };
const asset = { read: String, example: "an asset's id" };
const rate = numeric('a rate from -100% to 100%, such as 5% or 0.05');
const share = numeric('a share above 0 and up to 100%, such as 5% or 0.05');

const FLAGS: Record<Name, Flag> = {
  from: { spelling: '--from <date>', help: 'the first date of the window', ...date },
  to: { spelling: '--to <date>', help: 'the last date of the window', ...date },
  mostTraded: {
    spelling: '--most-traded <count>',
    help: 'keep only the most traded',
    ...numeric('a whole number above 0'),
  },
  excludedAssets: { spelling: '--exclude <id>', help: 'leave an asset out', ...asset },
  excludedPrices: { spelling: '--exclude-price <id@date>', help: 'treat a price as missing', ...observation },
  excludedReturns: { spelling: '--exclude-return <id@date>', help: "leave one date's return out", ...observation },
  freezeAfter: {
    spelling: '--freeze-after <periods>',
    help: 'freeze an asset that has not traded for so long (default: 5 days, or 2 longer periods)',
    ...numeric('a whole number above 0'),
  },
  returns: { spelling: '--returns <method>', help: RETURN_ESTIMATORS.join(', '), ...oneOf(RETURN_ESTIMATORS) },
  dispersion: { spelling: '--dispersion <rate>', help: 'how far true returns differ, for shrunk', ...share },
  riskFreeRate: { spelling: '--risk-free-rate <rate>', help: 'a year', ...rate },
  marketPremium: { spelling: '--market-premium <rate>', help: 'a year', ...rate },
  marketIndex: { spelling: '--market-index <id>', help: 'the series to measure betas against', ...asset },
  marketRiskAversion: {
    spelling: '--market-risk-aversion <number>',
    help: 'sets the premium from the variance of the market weights',
    ...numeric('a number above 0 and up to 100'),
  },
  views: {
    spelling: '--view <view>',
    help: 'AAPL=12%, or "DE>FR+UK=2%@80%" for 2% more than a basket at 80% confidence',
    read: readView,
    example: 'ASSET=RETURN or ASSET>OTHER=DIFFERENCE, perhaps with @CONFIDENCE, such as AAPL=12%@80%',
  },
  covariance: {
    spelling: '--covariance <method>',
    help: `${COVARIANCE_ESTIMATORS.join(', ')} (default: factor above ${LARGE_UNIVERSE} assets, else ledoit-wolf)`,
    ...oneOf(COVARIANCE_ESTIMATORS),
  },
  factors: { spelling: '--factors <count>', help: 'for the factor model', ...numeric('a whole number from 1 to 100') },
  halfLife: { spelling: '--half-life <years>', help: 'for exponential weights', ...numeric('0.01 years or more') },
  linearCost: {
    spelling: '--linear-cost <rate>',
    help: "every asset's spread and commission",
    ...numeric('0 to 5%, such as 5bp or 0.0005'),
  },
  impact: { spelling: '--impact <model>', help: IMPACT_MODELS.join(', '), ...oneOf(IMPACT_MODELS) },
  impactExponent: {
    spelling: '--impact-exponent <number>',
    help: 'of block impact',
    ...numeric('a number above 0 and up to 1'),
  },
  participation: { spelling: '--participation <share>', help: "of a day's value, where impact is matched", ...share },
  impactCoefficient: {
    spelling: '--impact-coefficient <number>',
    help: 'of the square-root law',
    ...numeric('0 to 100'),
  },
  crossImpact: {
    spelling: '--cross-impact <share>',
    help: 'how far trades move related assets',
    ...numeric('0 to 100%'),
  },
  assumedTradedValue: {
    spelling: '--assumed-traded-value <amount>',
    help: 'a day, without volumes',
    ...numeric('1 or more'),
  },
};

const NAMES = Object.keys(FLAGS) as Name[];
const LISTS: Name[] = ['excludedAssets', 'excludedPrices', 'excludedReturns', 'views'];

/** The methods that an option belongs to. Given alone, it chooses the first. */
const OWNERS: [keyof EstimateOptions, 'returns' | 'covariance' | 'impact', string[]][] = [
  ['views', 'returns', ['black-litterman']],
  ['dispersion', 'returns', ['shrunk']],
  ['marketWeights', 'returns', ['capm', 'black-litterman']],
  ['marketRiskAversion', 'returns', ['capm', 'black-litterman']],
  ['riskFreeRate', 'returns', ['capm', 'black-litterman', 'shrunk']],
  ['marketPremium', 'returns', ['capm', 'black-litterman', 'shrunk']],
  ['marketIndex', 'returns', ['capm', 'black-litterman']],
  ['factors', 'covariance', ['factor']],
  ['halfLife', 'covariance', ['exponential']],
  ['impactExponent', 'impact', ['square-root']],
  ['participation', 'impact', ['linear']],
  ['crossImpact', 'impact', ['linear']],
];

/** Options that say the same thing in two ways. */
const RIVALS = [
  ['marketWeights', 'marketIndex'],
  ['marketRiskAversion', 'marketIndex'],
  ['marketRiskAversion', 'marketPremium'],
] as const;

export function flagFor(name: string | number): string | undefined {
  if (name === 'marketWeights') return '--market-weights';
  return Object.hasOwn(FLAGS, name) ? FLAGS[name as Name].spelling.split(' ')[0] : undefined;
}

export function addEstimateFlags(command: Command): Command {
  const defaults: EstimateOptions = ESTIMATE_DEFAULTS;
  for (const name of NAMES) {
    const { spelling, help, read, example } = FLAGS[name];
    const isList = LISTS.includes(name);
    const schema: z.ZodType = estimateOptionsSchema.shape[name];
    const suffix = isList ? '; may be repeated' : defaults[name] === undefined ? '' : ` (default: ${defaults[name]})`;
    const parse = (text: string, earlier: unknown = []): unknown => {
      const parsed = schema.safeParse(isList ? [earlier, read(text)].flat() : read(text));
      if (!parsed.success) throw new InvalidArgumentError(`Give ${example}.`);
      return parsed.data;
    };
    command.addOption(new Option(spelling, help + suffix).argParser(parse).helpGroup('Estimating:'));
  }
  return command;
}

/** Picks the options out of a command's flags. One that the chosen method would ignore is refused. */
export function estimateOptions(
  flags: Record<string, unknown>,
  marketWeights?: EstimateOptions['marketWeights'],
): EstimateOptions {
  const entries = NAMES.map((name) => [name, flags[new Option(FLAGS[name].spelling).attributeName()]]);
  entries.push(['marketWeights', marketWeights ?? (flags.marketRiskAversion === undefined ? undefined : 'equal')]);
  const rivals = RIVALS.find((pair) => pair.every((name) => flags[name] !== undefined));
  if (rivals) throw new InputError(`${rivals.map(flagFor).join(' takes the place of ')}. Drop one.`);
  const given: Record<string, unknown> = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  for (const [name, choice, methods] of OWNERS) {
    if (given[name] === undefined) continue;
    // Linear impact is the default, so its flags need record no choice.
    if (given[choice] === undefined && methods[0] === ESTIMATE_DEFAULTS.impact) continue;
    const method = String((given[choice] ??= methods[0]));
    if (methods.includes(method)) continue;
    throw new InputError(
      `${flagFor(name)} is for --${choice} ${methods.join(' or ')}, not ${method}. Drop or change one.`,
    );
  }
  return estimateOptionsSchema.parse(given);
}

/** `FR+UK` in a view is a basket, unless it is the id of an asset. */
export function withBaskets(options: EstimateOptions, ids: string[]): EstimateOptions {
  const side = (text: View['asset']): View['asset'] => {
    if (typeof text !== 'string' || ids.includes(text)) return text;
    const members = text.split('+').map((id) => id.trim());
    return members.length > 1 ? members : members[0];
  };
  const views = options.views?.map((view) => ({
    ...view,
    asset: side(view.asset),
    ...(view.versus && { versus: side(view.versus) }),
  }));
  return views ? { ...options, views } : options;
}

/** A mistyped exclusion would otherwise exclude nothing. */
export function checkExclusions(options: EstimateOptions, { assets, dates }: MarketHistory): void {
  const ids = new Set(assets.map(({ id }) => id));
  const check = (name: Name, id: string, day?: string): void => {
    if (!ids.has(id))
      throw new InputError(`The data have no ${quote(id)}. ${suggest(id, ids, 'Check the id.')}`, [name]);
    if (day !== undefined && !dates.includes(day))
      throw new InputError(`The data have no ${day}. Check the date.`, [name]);
  };
  for (const id of options.excludedAssets ?? []) check('excludedAssets', id);
  for (const name of ['excludedPrices', 'excludedReturns'] as const) {
    for (const entry of options[name] ?? []) check(name, entry.asset, entry.date);
  }
}
