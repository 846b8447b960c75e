/** Work that another thread can do, on input and output that can be cloned. `main/threads/jobs.ts` lists them all. */
export interface Job<Input, Output> {
  name: string;
  run(input: Input): Output | Promise<Output>;
}

/** The threads that a host lends. Thread 0 is the caller's own. */
export interface Threads {
  /** Starts the threads that pay for work on this many weights, at most `most`, and says how many there are. */
  enlist(weightCount: number, most: number): Promise<number>;
  /** Runs the job on an enlisted thread other than 0. The input is copied before this returns. */
  run<Input, Output>(thread: number, job: Job<Input, Output>, input: Input): Promise<Output>;
}

/** Cuts a list into this many runs of nearly equal length. */
export function splitEvenly<Item>(items: Item[], count: number): Item[][] {
  const edge = (part: number): number => Math.round((part * items.length) / count);
  return Array.from({ length: count }, (_, part) => items.slice(edge(part), edge(part + 1)));
}
