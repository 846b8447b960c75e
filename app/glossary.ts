export interface GlossaryEntry {
  name: string;
  meaning: string;
}

const entry = (name: string, meaning: string): GlossaryEntry => ({ name, meaning });

/** The terms that the application explains where they appear, and lists in its glossary. */
export const GLOSSARY = {
  accelerated: entry(
    'Accelerated method',
    'The default solver. It keeps the acceptance test and bounds of L-PATA, but raises τ geometrically and solves each step with faster methods.',
  ),
  activeReturn: entry('Active return', 'The expected return a year less the benchmark’s, before costs.'),
  activeShare: entry(
    'Active share',
    'How much of an account is placed otherwise than its benchmark: half the sum of its overweights and underweights, cash included.',
  ),
  activeWeight: entry(
    'Active weight',
    'A weight less the benchmark’s. Above zero it is an overweight, and below zero an underweight.',
  ),
  allowance: entry(
    'Allowance',
    'The most that any account may give up a year so that the firm gets more of its criterion. Above zero, the result is a near-equilibrium.',
  ),
  assumptions: entry(
    'Assumptions A1 to A3',
    'What the convergence proof needs: a monotone selection (A1), a monotone game (A2), and limits that leave a bounded, non-empty set (A3).',
  ),
  basisPoint: entry('Basis point (bp)', 'One hundredth of a percentage point. 1 bp of $100 million is $10,000.'),
  benchmark: entry(
    'Benchmark',
    'The weights that an account is measured against. With one, risk means the risk of differing from it.',
  ),
  bindingLimit: entry(
    'Binding limit',
    'A limit that the result sits on, and without which the account would do better.',
  ),
  blackLitterman: entry(
    'Black-Litterman',
    'Expected returns that start from those the market implies, and move towards your views as far as your confidence warrants.',
  ),
  blockImpact: entry(
    'Block impact',
    'All buys of an asset form one block and all sells another. Each moves its own price, usually by the square root of its size, and the two do not net.',
  ),
  blockOrder: entry(
    'Block order',
    'All accounts’ trades in one asset, sent as one order and shared out pro rata at one average price.',
  ),
  borrowCost: entry(
    'Borrow fee',
    'What is paid each year to borrow an asset that is sold short, as a share of the position.',
  ),
  breach: entry('Breach', 'The most by which the result exceeds any limit. A solved run has none beyond rounding.'),
  budget: entry(
    'Budget',
    'The value given to a hypothetical account, holdings and cash together. Its weights are fractions of this.',
  ),
  capm: entry('CAPM', 'Expected returns in proportion to each asset’s sensitivity to the market as a whole.'),
  cashFlow: entry(
    'Deposit or withdrawal',
    'Money that is not yet in the account’s cash. The rebalance invests a deposit, and raises a withdrawal, which is typed as a negative amount.',
  ),
  cashReturn: entry('Return on cash', 'What uninvested cash earns a year, and what an account that borrows pays.'),
  certificate: entry(
    'Certificate',
    'Bounds recomputed from the final weights alone: that every limit holds, that no account could gain, and that no other equilibrium suits the firm better. It holds for the inputs given, and is no approval to trade.',
  ),
  classic: entry(
    'Classic L-PATA',
    'The published projected averaging Tikhonov algorithm, unchanged. It is proved to converge, but slowly.',
  ),
  collective: entry(
    'Collective',
    'The weights that maximise the sum of all accounts’ utility. The total is highest, but one account may pay for another’s gain.',
  ),
  covariance: entry(
    'Covariance',
    'How much assets’ returns vary, alone and together, over a year. It is the model of risk.',
  ),
  crossImpact: entry('Cross-impact', 'The move in one asset’s price that trading a related asset causes.'),
  crossing: entry(
    'Opposite sides',
    'One account buys what another sells. Linear impact nets such trades, and block impact does not. Crossing them between clients is regulated separately.',
  ),
  diversification: entry(
    'Diversification',
    'A selection criterion that prefers weights spread evenly over many assets.',
  ),
  driftBand: entry(
    'Drift band',
    'How far a weight, or the cash, may stray from its target. An account that is inside all its bands is left alone, unless it has a deposit or withdrawal, or breaks a limit.',
  ),
  efficientFrontier: entry(
    'Efficient frontier',
    'The highest expected return that an account can reach at each level of risk, within its limits.',
  ),
  equilibrium: entry(
    'Equilibrium',
    'Weights at which no account can gain by changing its own, given what the others trade. No account pays for another’s gain.',
  ),
  equilibriumGap: entry(
    'Equilibrium gap',
    'A bound on what any account could still gain a year by changing its own weights.',
  ),
  expectedReturn: entry(
    'Expected return',
    'The average return a year that the estimates imply, with any on cash, before trading costs and borrow fees.',
  ),
  factorModel: entry(
    'Factor model',
    'Risk as a few common drivers plus each asset’s own. It stays sound with many assets and few dates.',
  ),
  fingerprint: entry(
    'Fingerprint',
    'A hash of all inputs that decide the weights. Runs with the same fingerprint solved the same problem.',
  ),
  firmLimit: entry('Firm limit', 'A limit, in currency, on the positions of all accounts together.'),
  firmRisk: entry('Firm risk', 'A selection criterion that prefers the lowest risk of all accounts pooled.'),
  forgoneGain: entry(
    'Forgone gain',
    'What an account would gain a year by its own best response, with the other accounts unchanged.',
  ),
  grossExposure: entry(
    'Gross exposure',
    'Long positions plus short ones, as a share of the account’s value. A 130/30 book has 160%.',
  ),
  holdingPeriod: entry(
    'Holding period',
    'The years over which trading costs are spread when they are set against annual returns.',
  ),
  hypothetical: entry(
    'Hypothetical account',
    'An account given only as a budget and weights. Nobody knows its shares, so prices do not change its value.',
  ),
  impact: entry(
    'Market impact',
    'The move in price that trading causes. It follows the pooled order, so each account pays for the others’ trades too.',
  ),
  independent: entry(
    'Independent',
    'Each account optimised as if it traded alone. It underestimates costs, since the orders reach the market together.',
  ),
  invested: entry(
    'Invested',
    'The sum of an account’s weights. The rest is cash, which has no risk and earns the return on cash, if one is set.',
  ),
  linearCost: entry('Linear cost', 'Commission and half the spread: a fixed fraction of the amount traded.'),
  lowerBound: entry(
    'ε_low',
    'The paper’s bound on the equilibrium error of an accepted point: ε + HD/τ. The measured gap is usually far smaller.',
  ),
  mandate: entry('Mandate', 'A named set of limits that several accounts share.'),
  marketValue: entry(
    'Market value',
    'An account’s shares at the market’s prices, plus its cash. Other holdings are no part of it.',
  ),
  maxParticipation: entry(
    'Participation cap',
    'The largest share of an asset’s daily volume that all accounts’ buys may be, and likewise their sells. It is a firm limit.',
  ),
  model: entry('Model', 'A named portfolio of target weights, which any number of accounts track without forecasts.'),
  monotone: entry(
    'Monotone',
    'The property of a game or selection that guarantees convergence. It plays the part that convexity plays in optimisation.',
  ),
  nearEquilibrium: entry(
    'Near-equilibrium',
    'Weights at which an account could gain a little, up to the allowance, which it gives up for the firm’s criterion.',
  ),
  objective: entry(
    'Objective',
    'What an account aims at: the best return for its risk, by the forecasts, or only staying close to its benchmark at a low cost.',
  ),
  otherHoldings: entry(
    'Other holdings',
    'What an account owns outside the market. They are never traded, and pay for nothing.',
  ),
  outOfDate: entry(
    'Out of date',
    'The scenario has changed since this run. The run keeps the inputs that it was solved with.',
  ),
  participation: entry(
    'Share of daily volume',
    'An order as a fraction of what the market trades in that asset on a typical day.',
  ),
  pooledTrade: entry('Pooled trade', 'The net of all accounts’ buys and sells in an asset. Linear impact follows it.'),
  residual: entry(
    'Natural residual V',
    'How far one projected step moves the weights. It is zero exactly at an equilibrium.',
  ),
  restriction: entry(
    'Restriction',
    'A ban on buying an asset, on selling it, or on both. It comes before any bound on that asset’s weight.',
  ),
  riskAversion: entry(
    'Risk aversion',
    'How much return an account gives up to avoid risk. 2 is aggressive and 10 is conservative; 0 ignores risk.',
  ),
  riskContribution: entry(
    'Risk contribution',
    'The part of an account’s risk that a holding accounts for. The parts add up to the whole.',
  ),
  roundingCost: entry(
    'Rounding cost',
    'The expected utility a year given up by trading whole shares or lots instead of exact amounts.',
  ),
  score: entry('Score', 'A figure for each asset, such as an ESG rating, that selection can prefer more of.'),
  selection: entry(
    'Selection',
    'The firm’s choice among equilibria, where there are several. It costs the accounts nothing.',
  ),
  selectionGame: entry(
    'Selection game',
    'A selection in which each account has its own aims: stability, score and overlap with the others.',
  ),
  selectionGap: entry(
    'Selection gap (ε_up)',
    'A bound on how much better any other equilibrium could meet the firm’s criterion.',
  ),
  setAside: entry(
    'Set aside',
    'Left out of the rebalance. The account makes no trade and is not held to its limits, but its holdings count in the firm’s.',
  ),
  shadowPrice: entry('Shadow price', 'What a binding limit costs: the gain a year from relaxing it by one unit.'),
  shrinkage: entry(
    'Shrinkage',
    'Pulling noisy estimates towards a simple target, such as their average, to make them more reliable.',
  ),
  similarity: entry(
    'Similarity',
    'A selection criterion that prefers accounts to hold the same weights as each other.',
  ),
  stability: entry('Stability', 'A selection criterion that prefers the weights closest to current holdings.'),
  tau: entry(
    'Tikhonov parameter τ',
    'The weight of the accounts’ own interests against the firm’s criterion. The solver raises it until an equilibrium is reached.',
  ),
  tolerance: entry(
    'Tolerance',
    'The largest equilibrium gap that counts as solved, as a fraction of an account’s value a year. 1e-8 is 0.0001 bp.',
  ),
  trackingError: entry('Tracking error', 'The volatility of the difference between an account and its benchmark.'),
  tradingCost: entry(
    'Trading cost',
    'Market impact with all accounts’ orders counted, plus linear costs. It is paid once.',
  ),
  turnover: entry(
    'Turnover',
    'Half the sum of buys and sells, as a fraction of the account’s value. Replacing every holding is 100%.',
  ),
  utility: entry(
    'Utility',
    'What an account maximises: expected return, less a penalty for risk, less trading costs spread over the holding period, less any borrow fees.',
  ),
  volatility: entry('Volatility', 'The standard deviation of return over a year.'),
} satisfies Record<string, GlossaryEntry>;

export type Term = keyof typeof GLOSSARY;
