import { multiply, toMatrix } from '../../linalg/matrix.ts';
import { symmetricPart } from '../../linalg/matrix-facts.ts';
import { addScaled } from '../../linalg/vector.ts';
import { pooledHoldings } from '../../scenario/measures.ts';
import { accountSlice, type AccountModel, type Model } from '../../scenario/model.ts';
import type { Criterion } from '../../scenario/scenario.ts';
import { customOperator } from './custom-criterion.ts';
import { diagonalMatrix, meanTradeCoupling } from './couplings.ts';
import { addOperators, type Coupling, type Operator } from './operator.ts';

export function scoresOf({ assets }: Model, name: string | undefined): Float64Array {
  return Float64Array.from(assets, ({ scores }) =>
    name !== undefined && scores && Object.hasOwn(scores, name) ? scores[name] : 0,
  );
}

interface Parts {
  ridge?: (account: AccountModel) => number;
  atHoldings?: (account: AccountModel, out: Float64Array) => void;
  couplings?: Coupling[];
}

function assemble(model: Model, { ridge, atHoldings, couplings = [] }: Parts): Operator {
  const all = new Float64Array(model.accounts.length * model.assets.length);
  if (atHoldings) model.accounts.forEach((account, v) => atHoldings(account, accountSlice(model, all, v)));
  return { atHoldings: all, own: (v) => ({ terms: [], ridge: ridge?.(model.accounts[v]) ?? 0 }), couplings };
}

/** The criteria in which accounts meet through the firm's mean weights. */
function firmWideParts(model: Model, criterion: Criterion): Parts {
  const mean = pooledHoldings(model);
  const identity = diagonalMatrix(mean.map(() => 1));
  if (criterion.criterion === 'game') {
    const scores = scoresOf(model, criterion.score);
    return {
      ridge: ({ aims, share }) => aims.stability - aims.overlap * share,
      atHoldings: ({ aims, share, holdings }, out) => {
        const others = mean.map((value, k) => value - share * holdings[k]);
        out.set(others.map((value, k) => aims.overlap * value - aims.score * scores[k]));
      },
      couplings: [meanTradeCoupling(model, (v) => ({ matrix: identity, scale: model.accounts[v].aims.overlap }))],
    };
  }
  if (criterion.criterion === 'similarity') {
    return {
      ridge: () => 1,
      atHoldings: ({ holdings }, out) => out.set(holdings.map((value, k) => value - mean[k])),
      couplings: [meanTradeCoupling(model, () => ({ matrix: identity, scale: -1 }))],
    };
  }
  const matrix = symmetricPart(model.covariance);
  const marginalRisk = multiply(matrix, mean);
  return {
    atHoldings: (_, out) => out.set(marginalRisk),
    couplings: [meanTradeCoupling(model, () => ({ matrix, scale: 1 }))],
  };
}

function criterionOperator(model: Model, criterion: Criterion): Operator {
  switch (criterion.criterion) {
    case 'stability':
      return assemble(model, { ridge: () => 1 });
    case 'diversification':
      return assemble(model, { ridge: () => 1, atHoldings: ({ holdings }, out) => out.set(holdings) });
    case 'score': {
      const scores = scoresOf(model, criterion.score);
      return assemble(model, { atHoldings: (_, out) => addScaled(out, -1, scores) });
    }
    case 'custom': {
      const matrix = toMatrix(criterion.matrix, model.accounts.length * model.assets.length);
      return customOperator(model, matrix, criterion.vector);
    }
    default:
      return assemble(model, firmWideParts(model, criterion));
  }
}

/** The weighted sum of the selection criteria's operators. */
export function upperOperator(model: Model): Operator {
  const criteria = model.selection.filter(({ weight }) => weight !== 0);
  if (criteria.length === 1 && (criteria[0].weight ?? 1) === 1) return criterionOperator(model, criteria[0]);
  return criteria.reduce(
    (sum, criterion) => addOperators(sum, criterion.weight ?? 1, criterionOperator(model, criterion)),
    assemble(model, {}),
  );
}

/** The strong monotonicity that the criteria are sure to have. */
export function upperModulus({ selection }: Model): number {
  return selection
    .filter(({ criterion }) => criterion === 'stability' || criterion === 'diversification')
    .reduce((sum, { weight }) => sum + (weight ?? 1), 0);
}

/** A number in [-1, 1] that looks random but depends on the text alone (FNV-1a, then mixed). */
function scatter(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) / 2 ** 31;
}

export const ARBITRARY_MODULUS = 0.1;

/** A preference with no meaning, for one corner of the equilibria or (`sign` -1) the opposite. Order does not alter it. */
export function arbitraryOperator(model: Model, sign: number): Operator {
  return assemble(model, {
    ridge: () => ARBITRARY_MODULUS,
    atHoldings: ({ id }, out) => model.assets.forEach((asset, k) => (out[k] = sign * scatter(`${id}\n${asset.id}`))),
  });
}
