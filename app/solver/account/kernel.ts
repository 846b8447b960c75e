import { areSameMatrix, type Matrix } from '../../linalg/matrix.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import { areEqual } from '../../linalg/vector.ts';
import { kinksOnlyAtHoldings, mergeBreakpoints, type BreakpointTable } from './breakpoints.ts';
import { rowCount, type FeasibleSet } from './feasible-set.ts';
import { KERNEL_BINARY } from './kernel-binary.ts';

/** An address in the kernel's memory. */
export type Handle = number;

/** The functions of ../kernel/index.ts. */
interface KernelExports {
  memory: WebAssembly.Memory;
  prepare(size: number, mostRows: number): void;
  input(): Handle;
  output(): Handle;
  sides(): Handle;
  newVector(length: number): Handle;
  newIndices(length: number): Handle;
  newMatrix(rank: number, values: Handle, stride: number, diagonal: Handle): Handle;
  newRows(count: number, starts: Handle, assets: Handle, values: Handle): Handle;
  newBreakpoints(starts: Handle, at: Handle, below: Handle, above: Handle): Handle;
  newAccount(rows: Handle, l1Count: number, sided: boolean, ...vectorsThenBreakpoints: Handle[]): Handle;
  setL1Row(account: Handle, r: number, centre: Handle, scale: number): void;
  setSides(account: Handle): void;
  resetHessian(account: Handle, ridge: number): void;
  addTerm(account: Handle, matrix: Handle, scale: number): void;
  startAtWeights(account: Handle): void;
  startAtDuals(account: Handle, duals: Handle, count: number, l1Count: number): void;
  solve(account: Handle, neighbour: Handle): number;
  nudge(account: Handle): number;
  respond(account: Handle): void;
  addInverseDiagonal(account: Handle, scale: number): void;
  multipliers(account: Handle): Handle;
  duals(account: Handle): Handle;
  dualCount(account: Handle): number;
  multiply(matrix: Handle): void;
}

/** A cost of `price × x + ½ curvature × x²` on the size `x` of each trade: of buying each asset, then of selling each. */
export interface Sides {
  prices: Float64Array;
  curvature: Float64Array;
}

const DENSE_RANK = -1;
const RECENT_MATRICES = 200;
/** The working memory has room for this many more rows, so that an edit which adds a limit keeps the kernel. */
const SPARE_ROWS = 4;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNEL_BINARY);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** Each growth of the memory starts a garbage collection, and untouched pages cost nothing, so it starts large. */
function expectedPages(weightCount: number): number {
  const [bytesForWeight, least, most, page] = [100, 2 ** 22, 2 ** 29, 2 ** 16];
  return Math.ceil(Math.min(most, least + bytesForWeight * weightCount) / page);
}

/** The kernel has no assertions, so it aborts only when its memory cannot grow. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable');
}

/** An instance of the WebAssembly account solvers for some feasible sets, and the copying of data into its memory. */
export class Kernel {
  readonly calls: KernelExports;
  private readonly size: number;
  /** What accounts share is copied once. */
  private readonly copies = new WeakMap<object, Handle>();
  /** The latest matrices, which a later scenario may bring again as other objects. */
  private readonly recent: { matrix: Matrix; handle: Handle }[] = [];
  private readonly mostRows: number;
  /** The parts of a table of breakpoints that has one entry for each weight, and no cost. */
  private readonly costless: Omit<BreakpointTable, 'at'>;
  private lastRows?: { rows: SparseRow[]; handle: Handle };
  private views: { doubles: Float64Array; input: Float64Array; output: Float64Array; sides: Sides };

  constructor(sets: FeasibleSet[]) {
    compiled ??= compile();
    this.calls = new WebAssembly.Instance(compiled).exports as unknown as KernelExports;
    this.size = sets[0].holdings.length;
    this.mostRows = sets.reduce((most, set) => Math.max(most, rowCount(set)), 0) + SPARE_ROWS;
    this.calls.memory.grow(expectedPages(sets.length * this.size));
    this.calls.prepare(this.size, this.mostRows);
    this.views = this.view();
    const zeros = new Float64Array(this.size);
    this.costless = { starts: Int32Array.from({ length: this.size + 1 }, (_, k) => k), below: zeros, above: zeros };
  }

  /** Where a slope is written for the next call. Any call may grow the memory, so ask again after one. */
  get input(): Float64Array {
    return this.current.input;
  }

  get output(): Float64Array {
    return this.current.output;
  }

  /** Where an account's sides are written, likewise. */
  get sides(): Sides {
    return this.current.sides;
  }

  read(address: Handle, length: number): Float64Array {
    return this.current.doubles.slice(address >>> 3, (address >>> 3) + length);
  }

  vector(values: ArrayLike<number>): Handle {
    const address = this.calls.newVector(values.length);
    this.current.doubles.set(values, address >>> 3);
    return address;
  }

  /** The memory in use, in bytes. */
  get bytes(): number {
    return this.calls.newVector(0) >>> 0;
  }

  /** Whether the working memory is of the right size for these sets too. */
  suits(sets: FeasibleSet[]): boolean {
    return sets.every((set) => set.holdings.length === this.size && rowCount(set) <= this.mostRows);
  }

  matrix(matrix: Matrix): Handle {
    return this.once(matrix, () => {
      const known = this.recent.find((other) => areSameMatrix(matrix, other.matrix));
      if (known) return known.handle;
      const handle = this.copyMatrix(matrix);
      if (this.recent.push({ matrix, handle }) > RECENT_MATRICES) this.recent.shift();
      return handle;
    });
  }

  /** A symmetric matrix times the input, which stays as it is. The next call overwrites the product. */
  multiply(matrix: Matrix): Float64Array {
    this.calls.multiply(this.matrix(matrix));
    return this.output;
  }

  account(set: FeasibleSet): Handle {
    const { rows, l1Rows } = set;
    const handle = this.calls.newAccount(
      this.rows(rows),
      l1Rows.length,
      set.sided ?? false,
      this.vector([...rows.map((row) => row.min), ...l1Rows.map(() => -Infinity)]),
      this.vector([...rows, ...l1Rows].map((row) => row.max)),
      this.sharedVector(set.holdings),
      this.sharedVector(set.min),
      this.sharedVector(set.max),
      this.breakpoints(set),
    );
    l1Rows.forEach(({ centre, scale }, r) => this.calls.setL1Row(handle, r, this.sharedVector(centre), scale));
    return handle;
  }

  private breakpoints(set: FeasibleSet): Handle {
    const { starts, at, below, above } = kinksOnlyAtHoldings(set)
      ? { ...this.costless, ...set.kinks.at(0), at: set.holdings }
      : mergeBreakpoints(set);
    return this.calls.newBreakpoints(
      this.once(starts, () => this.indices(starts)),
      this.sharedVector(at),
      this.sharedVector(below),
      this.sharedVector(above),
    );
  }

  private sharedVector(values: ArrayLike<number>): Handle {
    return this.once(values, () => this.vector(values));
  }

  private indices(values: ArrayLike<number>): Handle {
    const address = this.calls.newIndices(values.length);
    new Int32Array(this.calls.memory.buffer).set(values, address >>> 2);
    return address;
  }

  private copyMatrix(matrix: Matrix): Handle {
    const dense = matrix.kind === 'dense';
    const [values, width] = dense ? [matrix.values, matrix.size] : [matrix.loadings, matrix.rank];
    const stride = width + (width % 2);
    const table = this.calls.newVector(matrix.size * stride);
    const { doubles } = this.current;
    if (stride === width) doubles.set(values, table >>> 3);
    for (let k = 0; stride > width && k < matrix.size; k++) {
      doubles.set(values.subarray(k * width, (k + 1) * width), (table >>> 3) + k * stride);
    }
    return this.calls.newMatrix(
      dense ? DENSE_RANK : matrix.rank,
      table,
      stride,
      this.vector(dense ? [] : matrix.diagonal),
    );
  }

  /** Neighbouring accounts often have the same coefficients in their rows, and then share one copy. */
  private rows(rows: SparseRow[]): Handle {
    const last = this.lastRows;
    const isShared = ({ indices, values }: SparseRow, r: number): boolean =>
      areEqual(indices, rows[r].indices) && areEqual(values, rows[r].values);
    if (last?.rows.length === rows.length && last.rows.every(isShared)) return last.handle;
    this.lastRows = { rows, handle: this.copyRows(rows) };
    return this.lastRows.handle;
  }

  private copyRows(rows: SparseRow[]): Handle {
    const { calls } = this;
    const starts = [0];
    for (const { indices } of rows) starts.push(starts[starts.length - 1] + indices.length);
    const entries = starts[rows.length];
    const [startsAt, assetsAt, valuesAt] = [this.indices(starts), calls.newIndices(entries), calls.newVector(entries)];
    const integers = new Int32Array(calls.memory.buffer);
    rows.forEach(({ indices, values }, row) => {
      integers.set(indices, (assetsAt >>> 2) + starts[row]);
      this.current.doubles.set(values, (valuesAt >>> 3) + starts[row]);
    });
    return calls.newRows(rows.length, startsAt, assetsAt, valuesAt);
  }

  private once(key: object, copy: () => Handle): Handle {
    const handle = this.copies.get(key) ?? copy();
    this.copies.set(key, handle);
    return handle;
  }

  /** Views of a memory that has grown are left empty. */
  private get current(): Kernel['views'] {
    if (this.views.input.length === 0) this.views = this.view();
    return this.views;
  }

  private view(): Kernel['views'] {
    const doubles = new Float64Array(this.calls.memory.buffer);
    const { calls, size } = this;
    const at = (address: Handle, length = size): Float64Array =>
      doubles.subarray(address >>> 3, (address >>> 3) + length);
    const sides = at(calls.sides(), 4 * size);
    return {
      doubles,
      input: at(calls.input()),
      output: at(calls.output()),
      sides: { prices: sides.subarray(0, 2 * size), curvature: sides.subarray(2 * size) },
    };
  }
}
