import { addScaled } from '../../linalg/vector.ts';
import type { AccountSolver, AccountStatus } from '../account/account-solver.ts';
import type { Kernel } from '../account/kernel.ts';
import { BlockLaw } from '../game/block-law.ts';
import type { Domain } from '../game/game.ts';
import { OwnBlocks } from '../game/own-blocks.ts';
import { BlockPrices } from './block-prices.ts';
import type { Task } from './proximal-point.ts';
import type { SideCosts } from './responses.ts';

/** What an engine's accounts pay for buying and for selling, and what one solve of that leaves for the next. */
export class EngineSides {
  /** Of the blocks' caps. */
  multipliers?: Float64Array;
  private prices?: Float64Array;
  private readonly ownBlocks: OwnBlocks[] = [];
  private readonly domain: Domain;
  private readonly kernel: Kernel;
  private readonly solvers: AccountSolver[];

  constructor(domain: Domain, kernel: Kernel, solvers: AccountSolver[], earlier?: EngineSides) {
    this.domain = domain;
    this.kernel = kernel;
    this.solvers = solvers;
    this.prices = earlier?.prices;
  }

  costsFor({ operator: { blocks: law }, margins }: Task): SideCosts | undefined {
    const { model, blockCaps } = this.domain;
    if (law?.mode === 'independent') return { solve: (v) => this.solveAlone(law, v) };
    if (!law && !blockCaps) return margins && { solve: (v) => this.solveAtMargins(v, margins, false) };
    return {
      blocks: new BlockPrices(model, law ?? new BlockLaw(model, undefined, 'collective'), blockCaps),
      solve: (v) => this.solveAtMargins(v, margins, true),
    };
  }

  start(blocks: BlockPrices): Float64Array {
    return this.prices ? blocks.admit(this.prices) : blocks.start(this.multipliers);
  }

  keep(blocks: BlockPrices, prices: Float64Array): void {
    this.prices = prices;
    this.multipliers = this.domain.blockCaps && blocks.multipliers(prices);
  }

  private solveAlone(law: BlockLaw, v: number): AccountStatus {
    const { model } = this.domain;
    this.ownBlocks[v] ??= new OwnBlocks(law, model.accounts[v].share, new Float64Array(2 * model.assets.length));
    return this.ownBlocks[v].solve(this.kernel, this.solvers[v]);
  }

  /** `priced`: the kernel's sides hold the blocks' prices. */
  private solveAtMargins(v: number, margins: Task['margins'], priced: boolean): AccountStatus {
    const { prices, curvature } = this.kernel.sides;
    if (!priced) for (const vector of [prices, curvature]) vector.fill(0);
    if (margins) {
      const { buy, sell } = margins(v);
      addScaled(prices.subarray(0, buy.length), 1, buy);
      addScaled(prices.subarray(buy.length), 1, sell);
    }
    this.solvers[v].setSides();
    return this.solvers[v].solve(this.solvers[v - 1]);
  }
}
