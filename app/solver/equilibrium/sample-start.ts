import { sumOf } from '../../collections.ts';
import { addScaled } from '../../linalg/vector.ts';
import type { Game } from '../game/game.ts';
import { lowerOperator } from '../game/lower-level.ts';
import { priceScaleOf, type Coupling, type Operator } from '../game/operator.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import { firstDamping } from './damping.ts';
import { Engine } from './engine.ts';

/** Fewer accounts than this are solved directly; more are first solved in a sample of one in `THINNING`. */
const FEWEST_ACCOUNTS = 40;
const THINNING = 8;
/** The sample's prices are a guess, worth no more than this share of the scale of prices, or this many steps. */
const PRECISION = 0.03;
const MOST_STEPS = 60;

type LowerLevel = Omit<Game, 'upper'>;

interface Sample {
  /** The accounts drawn, and the share of the budget that each stands for. */
  members: number[];
  shares: number[];
  /** By account: the member that is most like it. */
  nearest: number[];
}

/** Draws evenly through the total budget in order of risk aversion, so that large accounts are surely drawn. */
function drawSample({ accounts }: Model): Sample {
  const draws = Math.ceil(accounts.length / THINNING);
  const total = sumOf(accounts, ({ share }) => share);
  const order = [...accounts.keys()].sort((a, b) => accounts[a].riskAversion - accounts[b].riskAversion);
  const sample: Sample = { members: [], shares: [], nearest: [] };
  let [passed, drawn] = [0, 0];
  for (const v of order) {
    passed += accounts[v].share / total;
    const hits = Math.round(passed * draws) - drawn;
    if (hits > 0) {
      sample.members.push(v);
      sample.shares.push((total * hits) / draws);
      drawn += hits;
    }
    sample.nearest[v] = Math.max(0, sample.members.length - 1);
  }
  return sample;
}

function gatherHoldings({ accounts, team }: Model, coupling: Coupling): Float64Array {
  const aggregate = new Float64Array(coupling.size);
  accounts.forEach(({ holdings }, v) => coupling.gather(v, holdings, aggregate));
  return team.addUp(aggregate);
}

/** The sample should stand for the firm's weights, not its trades, so its aggregates are offset by the holdings. */
function offsetByHoldings(whole: LowerLevel, model: Model, operator: Operator): number[] {
  return operator.couplings.flatMap((coupling, c) => {
    const offset = gatherHoldings(model, coupling);
    addScaled(offset, -1, gatherHoldings(whole.model, whole.lower.couplings[c]));
    const pricing = coupling.pricing(offset);
    model.accounts.forEach((_, v) => pricing(v, 1, accountSlice(model, operator.atHoldings, v)));
    return [...offset];
  });
}

/**
 * The first Newton steps are the dearest, and only find the rough level of prices. A sample of the accounts finds that
 * as well. Starts the engine from the sample's prices, and returns its aggregates.
 */
export function startFromSample(whole: LowerLevel, engine: Engine): Float64Array | undefined {
  const { accounts, assets, team } = whole.model;
  const { couplings } = whole.lower;
  if (
    team.min(accounts.length) < Math.max(THINNING, FEWEST_ACCOUNTS / team.size) ||
    couplings.length === 0 ||
    whole.lower.blocks ||
    couplings.some(({ size }) => size !== assets.length)
  ) {
    return undefined;
  }
  const { members, shares, nearest } = drawSample(whole.model);
  const model = { ...whole.model, accounts: members.map((v, m) => ({ ...accounts[v], share: shares[m] })) };
  const lower = lowerOperator(model, whole.mode);
  if (lower.couplings.length !== couplings.length) return undefined;
  const offsets = offsetByHoldings(whole, model, lower);
  // Firm limits that the whole can keep may be beyond a sample.
  const part = { model, mode: whole.mode, sets: members.map((v) => whole.sets[v]), firmRows: [], lower };

  const sampled = new Engine(part);
  const aggregates = startFromSample(part, sampled);
  let steps = 0;
  const end = sampled.solve({
    operator: lower,
    accuracy: PRECISION * priceScaleOf(model, lower),
    aggregates,
    damping: aggregates ? 0 : firstDamping(whole.mode),
    onStep: () => (++steps > MOST_STEPS ? 'iterationLimit' : undefined),
  });
  if (end !== 'solved') return undefined;
  const duals = sampled.solvers.map((solver) => solver.duals);
  engine.solvers.forEach((solver, v) => solver.startAtDuals(duals[nearest[v]], part.sets[nearest[v]]));
  return sampled.aggregates.map((value, i) => value + offsets[i]);
}
