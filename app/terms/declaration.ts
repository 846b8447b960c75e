// What a limit or a cost says about itself. Everything that solves, checks, edits, imports, sweeps, compares or
// reports terms works from these declarations.
import type { z } from 'zod';
import type { Term } from '../glossary.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Box, Form, Kink } from './forms.ts';
import type { Range, Side } from './range.ts';
import type { Universe } from './universe.ts';

/** What a term may know of the account that it applies to. */
export interface Subject {
  universe: Universe;
  holdings: Float64Array;
  benchmark: Float64Array;
  /** The market's, unless the account has a view of its own. */
  covariance: Matrix;
  /** The bounds that single assets have of their own. */
  bounds: Record<string, Range>;
  /** The ids of what it owns apart from its positions, which is never traded. */
  otherIds: string[];
  /** A deposit, or if negative a withdrawal, as a fraction of the budget after it. */
  flow: number;
  /** Why the account makes no trade in this rebalance, if it makes none. */
  idle?: 'setAside' | 'insideBands';
}

/** Which part of a term is meant, where it has several. */
export type Place = { asset: string } | { index: number };

export interface Naming {
  /** The term's key, unless this is given. */
  name?: string;
  /** What the rows of one place are called together. */
  family?: string;
  /** How far the form's bound lies beyond the figure that the scenario states. */
  leeway?: number;
  /** For a relative row: the benchmark's sum, which has been added to the range that the scenario states. */
  origin?: number;
  /** For a box that has a twin on the other side. The scenario states one figure for both: the size of `value`. */
  mirrored?: true;
}

/** A form as a term gives it. */
export type Compiled = Form & Naming & { place?: Place };

/** The value of something that is limited, beside its range. */
export interface Reading extends Range {
  name: string;
  value: number;
  /** For a bound on one weight. */
  asset?: string;
  /** What that weight and its range are counted from, if not 0. */
  origin?: number;
  /** For a weighted sum. */
  coefficients?: Record<string, number>;
}

export interface LimitDeclaration<Value> {
  schema: z.ZodType<Value>;
  label: string;
  /** What holds for an account that leaves the term out. */
  fallback?: Value;
  /** What the solver is given. */
  compile(value: Value, subject: Subject): Compiled[];
  /**
   * The definition of the limit, from which every breach is found. It must not use `compile`, so that a limit which
   * the solver misses cannot be certified. Readings within their range may be left out.
   */
  measure(value: Value, subject: Subject, weights: Float64Array): Reading[];
}

/** How one percentage is typed, imported and swept. */
export interface FieldDeclaration {
  /** Short enough to head a column. */
  label: string;
  /** The headings that mean it in a file, without case or spaces, the best first. */
  headings: string;
  hint(value: number | undefined): string;
  /** The range that a sweep offers first. Without one it goes round the accounts' own figures. */
  sweep(assetCount: number, isStated: boolean): { from: number; to: number } | undefined;
}

interface PlainLimit<Value> extends LimitDeclaration<Value> {
  /** What is limited: "turnover", "each asset". */
  quantity: string;
  glossary?: Term;
  /** Set where usual figures are near 100%, so that 2 in a file is 200% rather than 2%. */
  nearWhole?: true;
}

/** One number. */
export interface NumberLimit extends PlainLimit<number> {
  shape: 'number';
  schema: z.ZodNumber;
  side: Side;
  field: FieldDeclaration;
}

/** A minimum and a maximum. Its `quantity` follows the figure: "95% to 100% invested". */
export interface RangeLimit extends PlainLimit<Range> {
  shape: 'range';
  /** What either side is called on its own. */
  title: string;
  fields: Record<Side, FieldDeclaration>;
}

/** A range for each of some assets. */
export interface AssetLimit extends LimitDeclaration<Record<string, Range>> {
  shape: 'byAsset';
  noun: string;
}

/** One range of a term that has many. */
export interface Entry<Identity = object> extends Range {
  /** What makes it the same limit in another account. */
  identity: Identity;
  /** Among the term's other entries, and on its own. */
  name: string;
  label: string;
  /** The weights of the sum that it limits, or the name of what it covers. */
  covers: Record<string, number> | string;
}

/** A list of ranges, each of which says what it covers. */
export interface ListLimit<Item extends Range, Identity> extends LimitDeclaration<Item[]> {
  shape: 'list';
  noun: string;
  identity: z.ZodObject & z.ZodType<Identity>;
  describe(item: Item, index: number): Entry<Identity>;
  /** An account's item overrides the one of its mandate that has the same key. */
  keyOf(item: Item): string;
  /** What a summary calls an item. Without this, it only counts them. */
  summarise?(item: Item): string;
}

/** These assets' weights may not pass their holdings, or `centre`, on this side. `name` says so: "no buying of AAPL". */
export interface Ban extends Pick<Box, 'side' | 'assets' | 'centre'> {
  name: string;
}

/** A limit without a figure, which only bans trades. It can be lifted, but not relaxed or swept. */
export interface RuleLimit<Value> extends LimitDeclaration<Value> {
  shape: 'rule';
  noun: string;
  describe(value: Value): [name: string, text: string][];
  bans(value: Value, subject: Subject): Ban[];
}

export type AnyLimit = NumberLimit | RangeLimit | AssetLimit | ListLimit<Range, object> | RuleLimit<unknown>;

/** A cost whose rate is a figure of each asset, as a fraction. */
export interface CostDeclaration {
  schema: z.ZodNumber;
  label: string;
  /** What a report calls the amount paid. */
  title: string;
  headings: string;
  /** A rate above this draws a warning. */
  plausible: number;
  /** A cost on trades is paid once, from cash, and spread over the holding period. One on positions is paid each year. */
  basis: 'trade' | 'position';
  /** The definition: what a trade or position of this signed size costs, in its own unit. */
  charge(rate: number, amount: number): number;
  /** What the solver is given. */
  compile(rates: Float64Array, subject: Subject): Kink;
}
