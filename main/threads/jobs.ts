import { solveShare } from '../../app/solver/shared-solve.ts';
import type { Job } from '../../app/threads.ts';

export const JOBS: Job<never, unknown>[] = [solveShare];
