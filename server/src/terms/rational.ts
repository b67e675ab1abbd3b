/**
 * An exact number. Safe integers are plain numbers, which costs no allocation; anything else is a
 * `Fraction` in lowest terms with a positive denominator. Each value has one form.
 */
export type Rational = number | Fraction;

export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

const LARGEST = BigInt(Number.MAX_SAFE_INTEGER);

export function gcd(left: bigint, right: bigint): bigint {
  let a = left < 0n ? -left : left;
  let b = right < 0n ? -right : right;
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export function ratio(top: bigint, bottom: bigint = 1n): Rational {
  if (bottom !== 1n) {
    const divisor = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    top /= divisor;
    bottom /= divisor;
  }
  return bottom === 1n && top <= LARGEST && top >= -LARGEST ? Number(top) : { top, bottom };
}

export function numerator(value: Rational): bigint {
  return typeof value === "number" ? BigInt(value) : value.top;
}

export function denominator(value: Rational): bigint {
  return typeof value === "number" ? 1n : value.bottom;
}

export function add(a: Rational, b: Rational): Rational {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return ratio(numerator(a) * denominator(b) + numerator(b) * denominator(a), denominator(a) * denominator(b));
}

export function negate(a: Rational): Rational {
  return typeof a === "number" ? 0 - a : { top: -a.top, bottom: a.bottom };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  if (a === 0 || b === 0) return 0;
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b;
  return ratio(numerator(a) * numerator(b), denominator(a) * denominator(b));
}

/** `b` must not be zero. */
export function divide(a: Rational, b: Rational): Rational {
  if (typeof a === "number" && typeof b === "number" && a % b === 0) return a === 0 ? 0 : a / b;
  return ratio(numerator(a) * denominator(b), denominator(a) * numerator(b));
}

export function sign(a: Rational): number {
  return typeof a === "number" ? Math.sign(a) : a.top < 0n ? -1 : 1;
}

export function abs(a: Rational): Rational {
  return sign(a) < 0 ? negate(a) : a;
}

export function compare(a: Rational, b: Rational): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  const difference = numerator(a) * denominator(b) - numerator(b) * denominator(a);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function isInteger(a: Rational): boolean {
  return typeof a === "number" || a.bottom === 1n;
}

export function floor(a: Rational): Rational {
  if (typeof a === "number" || a.bottom === 1n) return a;
  return ratio(a.top / a.bottom - (a.top < 0n ? 1n : 0n));
}

export function ceiling(a: Rational): Rational {
  return negate(floor(negate(a)));
}

/** SMT-LIB's `div`: the remainder is never negative. */
export function quotient(a: Rational, b: Rational): Rational {
  return sign(b) > 0 ? floor(divide(a, b)) : ceiling(divide(a, b));
}

export function remainder(a: Rational, b: Rational): Rational {
  return subtract(a, multiply(b, quotient(a, b)));
}

/** The largest positive number of which both are whole multiples. */
export function commonUnit(a: Rational, b: Rational): Rational {
  if (a === 1 && typeof b === "number") return 1;
  if (a === 0) return abs(b);
  return ratio(gcd(numerator(a) * denominator(b), numerator(b) * denominator(a)), denominator(a) * denominator(b));
}

/** A measure of the work that one operation on the number takes. */
export function weight(a: Rational): number {
  if (typeof a === "number") return 1;
  if (a.top < LARGEST && a.top > -LARGEST && a.bottom < LARGEST) return 4;
  const digits = (a.top.toString(32).length + a.bottom.toString(32).length) / 8;
  return Math.ceil(a.bottom === 1n ? 4 * digits : 4 * digits * digits);
}

/** Reads `3`, `-3`, `0.5` or `1/2`. */
export function parseRational(text: string): Rational | undefined {
  const parts = /^(-?\d+)(?:\.(\d+)|\/(\d+))?$/.exec(text);
  if (!parts) return undefined;
  const [, whole, decimals = "", divisor] = parts as (string | undefined)[];
  const bottom = divisor === undefined ? 10n ** BigInt(decimals.length) : BigInt(divisor);
  return bottom === 0n ? undefined : ratio(BigInt(whole + decimals), bottom);
}

export function show(a: Rational): string {
  return isInteger(a) ? String(numerator(a)) : `${numerator(a)}/${denominator(a)}`;
}
