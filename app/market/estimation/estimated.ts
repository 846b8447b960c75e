/** An estimate, the words that reports print for its method, and what the reader should know of it. */
export interface Estimated<T> {
  value: T;
  method: string;
  notes: string[];
}
