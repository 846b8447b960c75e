// What some accounts may hold, as a polyhedron over each one's buys, then its sells, then its shorts.
import { dot, minus, riskCapsAt, type DenseAccount, type DenseModel, type Row } from './oracle-model.ts';

export interface Member {
  account: DenseAccount;
  /** Its weights. */
  own: number[];
}

/** A row with `places` has coefficients for those unknowns only. */
export type PlacedRow = Row & { places?: number[] };

const positive = (values: number[]) => values.map((value) => Math.max(0, value));
const negated = (values: number[]) => values.map((value) => -value);

/** Coefficients on weights, as coefficients on buys, sells and shorts. */
export const onTrades = (values: number[]) => [...values, ...negated(values), ...values.map(() => 0)];

export function lift({ account: { holdings }, own }: Member) {
  return [minus(own, holdings), minus(holdings, own), negated(own)].flatMap(positive);
}

/** A risk cap counts as its tangent plane at the member's weights. */
function ownRows({ account, own }: Member): PlacedRow[] {
  const { holdings } = account;
  const size = holdings.length;
  const tangents = riskCapsAt(account, own).map(({ cap, risk, gradient }) => ({
    coefficients: gradient,
    min: -Infinity,
    max: cap - risk + dot(gradient, own),
  }));
  const sums = [...account.rows, ...tangents].map(({ coefficients, min, max }) => {
    const held = dot(coefficients, holdings);
    return { coefficients: onTrades(coefficients), min: min - held, max: max - held };
  });
  const cap = (parts: number[], max: number) => ({
    coefficients: parts.flatMap((part) => holdings.map(() => part)),
    min: -Infinity,
    max,
  });
  const shorts = holdings.flatMap((held, k) =>
    account.min[k] < 0
      ? [{ places: [k, size + k, 2 * size + k], coefficients: [1, -1, 1], min: -held, max: Infinity }]
      : [],
  );
  // Gross exposure is the sum of the weights, and twice the shorts.
  const gross = cap(
    [1, -1, 2],
    holdings.reduce((room, held) => room - held, account.maxGross),
  );
  return [...sums, cap([0.5, 0.5, 0], account.maxTurnover), gross, ...shorts];
}

function firmRows({ firmRows, blockCaps }: DenseModel, members: Member[]): PlacedRow[] {
  const size = blockCaps.length;
  const shares = members.map(({ account }) => account.share);
  const sums = firmRows.map(({ coefficients, min, max }) => {
    const held = dot(
      shares,
      members.map(({ account }) => dot(coefficients, account.holdings)),
    );
    const joint = shares.flatMap((share) => onTrades(coefficients).map((value) => share * value));
    return { coefficients: joint, min: min - held, max: max - held };
  });
  const blocks = [...blockCaps, ...blockCaps].map((max, j) => ({
    places: members.map((_, v) => 3 * size * v + j),
    coefficients: shares,
    min: -Infinity,
    max,
  }));
  return [...sums, ...blocks];
}

/** With `joint`, the members are all the accounts, and share the firm's limits. */
export function polyhedron(model: DenseModel, members: Member[], joint: boolean) {
  const width = 3 * model.costs.length;
  const own = members.flatMap((member, v) =>
    ownRows(member).map(({ places, ...row }) => ({
      ...row,
      places: (places ?? [...row.coefficients.keys()]).map((j) => width * v + j),
    })),
  );
  const corner = (near: 'min' | 'max', far: 'min' | 'max') =>
    members.flatMap(({ account }) =>
      [minus(account[near], account.holdings), minus(account.holdings, account[far]), negated(account[far])].flatMap(
        positive,
      ),
    );
  const rows: PlacedRow[] = [...own, ...(joint ? firmRows(model, members) : [])];
  return {
    min: corner('min', 'max'),
    max: corner('max', 'min'),
    rows: rows.filter(({ min, max }) => min > -Infinity || max < Infinity),
  };
}
