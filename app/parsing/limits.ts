/** What a JSON file may hold. 10,000 accounts on 480 assets, each with sector limits and its own views, fit well inside. */
export const JSON_LIMITS = {
  /** Just under the longest string that V8 can make. */
  bytes: 500_000_000,
  depth: 16,
  values: 60_000_000,
  /** Objects and lists, which cost far more memory than their two characters. */
  containers: 6_000_000,
  /** Entries of lists that are not numbers, in the whole file. */
  items: 2_000_000,
  numbersInList: 5_000_000,
  /** Fields of an object, or entries of a list that are not numbers. */
  members: 100_000,
};

export const SCENARIO_LIMITS = { accounts: 100_000, assets: 10_000, weights: 20_000_000 };

/** Beyond this, products of a file's figures overflow a double. */
export const LARGEST_FIGURE = 1e50;

/** Of a budget or a holding period, which other figures are divided by. */
export const SMALLEST_DIVISOR = 1e-12;
