import { addProduct, addTransposedProduct } from '../../linalg/matrix.ts';
import { normBound, symmetricPart } from '../../linalg/matrix-facts.ts';
import { addScaled } from '../../linalg/vector.ts';
import type { Hessian } from '../account/hessian.ts';
import { accountSlice, type AccountModel, type Model } from '../../scenario/model.ts';
import type { Mode } from '../../run/outcome.ts';
import { blockLawOf } from './block-law.ts';
import { everyTradeCoupling, meanTradeCoupling } from './couplings.ts';
import { writeTrade, type Coupling, type Operator } from './operator.ts';

/** How many times an account counts `b Ω` on its own trade, besides any price that the pooled trade sets. */
const OWN_IMPACT: Record<Mode, number> = { equilibrium: 1, independent: 2, collective: 0 };

export function ownHessian(model: Model, account: AccountModel, mode: Mode): Hessian {
  const terms = [
    { matrix: symmetricPart(account.covariance), scale: account.riskAversion },
    { matrix: symmetricPart(account.impact), scale: (OWN_IMPACT[mode] * account.budget) / model.holdingPeriod },
  ];
  return { terms: terms.filter(({ matrix, scale }) => scale !== 0 && normBound(matrix) > 0), ridge: 0 };
}

export function sharesImpact({ accounts, impact: market, team }: Model): boolean {
  return team.sum(accounts.length) === 1 || team.every(accounts.every(({ impact }) => impact === market));
}

export function hasSymmetricImpact({ accounts, team }: Model): boolean {
  return team.every(accounts.every(({ impact }) => symmetricPart(impact) === impact));
}

/** An account's own trade costs it `b Ω'`; its Hessian holds the symmetric part, and this coupling the rest. */
function skewCoupling(model: Model): Coupling {
  const prices = (trades: Float64Array): Float64Array => {
    const all = new Float64Array(trades.length);
    model.accounts.forEach(({ impact, budget }, v) => {
      const [trade, out] = [accountSlice(model, trades, v), accountSlice(model, all, v)];
      addTransposedProduct(impact, trade, budget / model.holdingPeriod / 2, out);
      addProduct(impact, trade, -budget / model.holdingPeriod / 2, out);
    });
    return all;
  };
  const norm = model.accounts.reduce((most, { impact, budget }) => Math.max(most, budget * normBound(impact)), 0);
  return everyTradeCoupling(model, prices, norm / model.holdingPeriod);
}

/** The mirror of the pooled coupling: what one more unit traded costs all the accounts, `Σ b_u Ω_u'(y_u − h_u)`. */
function externalityCoupling(model: Model, pooled: Coupling): Coupling {
  return {
    size: pooled.size,
    gather: (v, trade, aggregate) => {
      const { impact, share } = model.accounts[v];
      addTransposedProduct(impact, trade, (share * model.totalBudget) / model.holdingPeriod, aggregate);
    },
    pricing: (aggregate) => (_, scale, out) => addScaled(out, scale, aggregate),
    common: true,
    importance: pooled.importance.map((value) => 1 / value),
    norm: pooled.norm,
  };
}

function impactCouplings(model: Model, mode: Mode): Coupling[] {
  const { accounts, team } = model;
  if (mode === 'independent' || team.every(accounts.every(({ impact }) => normBound(impact) === 0))) return [];
  const scale = model.totalBudget / model.holdingPeriod;
  if (mode === 'collective' && sharesImpact(model)) {
    return [meanTradeCoupling(model, (v) => ({ matrix: symmetricPart(accounts[v].impact), scale: 2 * scale }))];
  }
  const pooled = meanTradeCoupling(model, (v) => ({ matrix: accounts[v].impact, scale }));
  if (mode === 'collective') return [pooled, externalityCoupling(model, pooled)];
  return hasSymmetricImpact(model) ? [pooled] : [pooled, skewCoupling(model)];
}

/** Minus the marginal utility of each account, or of the firm in the collective mode; piecewise linear costs aside. */
export function lowerOperator(model: Model, mode: Mode): Operator {
  const atHoldings = new Float64Array(model.accounts.length * model.assets.length);
  const active = new Float64Array(model.assets.length);
  const hessians = model.accounts.map((account, v) => {
    const out = accountSlice(model, atHoldings, v);
    writeTrade(account.holdings, account.benchmark, active);
    addTransposedProduct(symmetricPart(account.covariance), active, account.riskAversion, out);
    addScaled(out, -1, account.expectedReturns);
    return ownHessian(model, account, mode);
  });
  return {
    atHoldings,
    own: (v) => hessians[v],
    couplings: impactCouplings(model, mode),
    blocks: blockLawOf(model, mode),
  };
}
