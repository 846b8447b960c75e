/** How far a long task has come. */
export interface Progress {
  message: string;
  /** From 0 to 1, where it can be known. */
  fraction?: number;
}

export type ReportProgress<P = Progress> = (progress: P) => void;
