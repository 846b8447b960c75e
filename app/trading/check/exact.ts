// Decimals as whole numbers of a fixed small unit, so that their sums and products carry no rounding error.

export const DECIMALS = { shares: 9, price: 12, money: 21 } as const;

const POWERS = Array.from({ length: DECIMALS.money + 1 }, (_, exponent) => 10n ** BigInt(exponent));

function power(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/** Drops `decimals` digits. Halves go away from zero. */
function shorten(units: bigint, decimals: number): bigint {
  const half = power(decimals) / 2n;
  return (units + (units < 0n ? -half : half)) / power(decimals);
}

/** `value` in units of its last decimal. It is read to fifteen digits, since any more are noise of binary fractions. */
export function toUnits(value: number, decimals: number): bigint {
  if (Number.isInteger(value)) return BigInt(value) * power(decimals);
  const [digits, exponent] = value.toExponential(14).replace('.', '').split('e');
  const shift = Number(exponent) - 14 + decimals;
  return shift >= 0 ? BigInt(digits) * power(shift) : shorten(BigInt(digits), -shift);
}

/** Plain digits without an exponent or trailing zeros, as an order file needs them. */
export function spellUnits(units: bigint, decimals: number): string {
  const digits = String(units < 0n ? -units : units).padStart(decimals + 1, '0');
  const fraction = digits.slice(-decimals).replace(/0+$/, '');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -decimals)}${fraction && `.${fraction}`}`;
}

export const exactShares = (shares: number): bigint => toUnits(shares, DECIMALS.shares);
export const exactPrice = (price: number): bigint => toUnits(price, DECIMALS.price);
/** In the same unit as exact shares times an exact price. */
export const exactMoney = (amount: number): bigint => toUnits(amount, DECIMALS.money);

export const spellExactShares = (shares: bigint): string => spellUnits(shares, DECIMALS.shares);
export const exactCents = (money: bigint): bigint => shorten(money, DECIMALS.money - 2);
