import { solveShare } from '../../app/solver/shared-solve.ts';
import type { Job } from '../../app/threads.ts';
import { roundShare } from '../../app/trading/rounding/shared-rounding.ts';

export const JOBS: Job<never, unknown>[] = [solveShare, roundShare];
