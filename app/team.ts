// Threads that run the same code, each on its own part of the accounts. Every one of them must make the same calls to
// its team in the same order. They all get the very same answers, so they all take the same branches.

/** Numbers that a thread hands over at once; a longer vector goes in pieces. */
const CAPACITY = 2 ** 14;
/** Threads mostly arrive within microseconds of each other, and waking one takes longer than that. */
const SPINS = 2_000;
/** No step takes this long, so a thread that has not come by then has been lost. */
const PATIENCE_MS = 600_000;

/** The integers at the start of a team's memory. `LEFT_AT` counts from 1 the first meeting that a thread will miss. */
const [ARRIVED, MEETING, LEFT_AT, HEADER] = [0, 1, 2, 4];

/** Another thread has left early, and says why itself. */
export class TeamBrokenUp extends Error {}

/** A thread's place in a team, as it is passed to that thread. */
export interface Seat {
  rank: number;
  size: number;
  memory?: SharedArrayBuffer;
}

export function seatsFor(size: number): Seat[] {
  const memory = new SharedArrayBuffer(4 * HEADER + 8 * 2 * size * (CAPACITY + 1));
  return Array.from({ length: size }, (_, rank) => ({ rank, size, memory }));
}

export class Team {
  readonly size: number;
  private readonly rank: number;
  private readonly state: Int32Array;
  /** By thread, a count and then that many numbers. There are two such tables, so that none is written while it is read. */
  private readonly tables: Float64Array;
  private meetings = 0;

  constructor({ rank, size, memory }: Seat) {
    this.rank = rank;
    this.size = size;
    this.state = memory ? new Int32Array(memory, 0, HEADER) : new Int32Array(HEADER);
    this.tables = memory ? new Float64Array(memory, 4 * HEADER) : new Float64Array(0);
  }

  sum(value: number): number {
    return this.size === 1 ? value : this.addUp(Float64Array.of(value))[0];
  }

  max(value: number): number {
    return this.size === 1 ? value : this.reduce(Float64Array.of(value), Math.max)[0];
  }

  min(value: number): number {
    return -this.max(-value);
  }

  some(holds: boolean): boolean {
    return this.max(Number(holds)) > 0;
  }

  every(holds: boolean): boolean {
    return !this.some(!holds);
  }

  /** Replaces each entry by its sum over the threads. */
  addUp(vector: Float64Array): Float64Array {
    return this.reduce(vector, (sum, value) => sum + value);
  }

  /** The first thread's vector, whatever the lengths of the others'. */
  first(vector: Float64Array): Float64Array {
    const length = this.sum(this.rank === 0 ? vector.length : 0);
    return this.reduce(this.rank === 0 ? vector : new Float64Array(length), (first) => first);
  }

  /** Releases any thread that waits, or will wait, for this one. */
  leave(): void {
    Atomics.store(this.state, LEFT_AT, this.meetings + 1);
    this.adjourn();
  }

  private reduce(vector: Float64Array, combine: (a: number, b: number) => number): Float64Array {
    for (let start = 0; this.size > 1 && start < vector.length; start += CAPACITY) {
      const piece = vector.subarray(start, start + CAPACITY);
      const firstRow = (this.meetings % 2) * this.size;
      const rows = Array.from({ length: this.size }, (_, rank) => (firstRow + rank) * (CAPACITY + 1));
      const { tables } = this;
      tables[rows[this.rank]] = piece.length;
      tables.set(piece, rows[this.rank] + 1);
      this.meet();
      rows.forEach((row, rank) => {
        if (tables[row] !== piece.length) throw new Error("The solver's threads have fallen out of step.");
        for (let i = 0; i < piece.length; i++) {
          piece[i] = rank === 0 ? tables[row + 1 + i] : combine(piece[i], tables[row + 1 + i]);
        }
      });
    }
    return vector;
  }

  private meet(): void {
    const { state } = this;
    const meeting = this.meetings;
    if (Atomics.add(state, ARRIVED, 1) === this.size - 1) {
      Atomics.store(state, ARRIVED, 0);
      this.adjourn();
    }
    for (let spins = 0; Atomics.load(state, MEETING) === meeting; spins++) {
      if (spins >= SPINS && Atomics.wait(state, MEETING, meeting, PATIENCE_MS) === 'timed-out') {
        throw new Error("One of the solver's threads has stopped answering.");
      }
    }
    if (Atomics.load(state, LEFT_AT) === meeting + 1) throw new TeamBrokenUp("One of the solver's threads left early.");
    this.meetings++;
  }

  private adjourn(): void {
    Atomics.add(this.state, MEETING, 1);
    Atomics.notify(this.state, MEETING);
  }
}

/** The team of a thread that has all the accounts. */
export const ALONE = new Team({ rank: 0, size: 1 });
