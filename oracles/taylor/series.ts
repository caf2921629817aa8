import { wholePower } from "../../algebra/floats/elementary.js";
import { floorShift, magnitude, mul, rounded, shift, ZERO, type Float } from "../../algebra/floats/float.js";

/** A coefficient that would be this many precisions longer than the first makes the series choose a new unit. */
const MAX_GROWTH = 4;
/** A linear combination is summed with this many bits beyond those of its coarsest term. */
const SPARE_BITS = 8;

/**
 * A power series in fixed point: coefficient k is integers[k] · 2^unit. The first coefficient that is not zero sets the
 * unit, so that a tiny series is as accurate as a large one, and the sums of a product need no alignment.
 */
export class Series {
  integers: bigint[] = [];
  unit = 0;
  /** The first and last coefficients that are not zero. */
  first = Infinity;
  last = -Infinity;

  constructor(readonly bits: number) {}

  clear(): void {
    [this.integers, this.first, this.last] = [[], Infinity, -Infinity];
  }

  /** A copy that outlasts the next `clear`. */
  copy(): Series {
    return Object.assign(new Series(this.bits), this);
  }

  /** Appends the coefficient n · 2^exponent. */
  push(n: bigint, exponent: number): void {
    if (n !== 0n) {
      if (this.last < 0 || exponent - this.unit > MAX_GROWTH * this.bits) this.chooseUnit(n, exponent);
      n = shift(n, exponent - this.unit);
      if (n !== 0n) this.last = this.integers.length;
    }
    this.integers.push(n);
  }

  coefficient(k: number): Float {
    return k < this.first || k > this.last ? ZERO : rounded(this.integers[k], this.unit, this.bits);
  }

  /** The sum at |x| ≤ 1, by Horner's rule. `sum` may be that of the terms from a power on, over x to that power. */
  at(x: Float, power = this.last + 1, sum = 0n): Float {
    if (this.last < 0) return ZERO;
    for (let k = power - 1; k >= this.first; k--) sum = floorShift(sum * x.mantissa, x.exponent) + this.integers[k];
    const value = rounded(sum, this.unit, this.bits);
    return this.first === 0 ? value : mul(value, wholePower(x, this.first, this.bits), this.bits);
  }

  private chooseUnit(n: bigint, exponent: number): void {
    const unit = magnitude(rounded(n, exponent, this.bits)) - this.bits;
    if (this.last >= 0) this.integers = this.integers.map((earlier) => shift(earlier, this.unit - unit));
    this.first = Math.min(this.first, this.integers.length);
    this.unit = unit;
  }
}

/** Coefficient k of the product u·v, in the product of their units, from the coefficients that they have so far. */
export function convolution(u: Series, v: Series, k: number): bigint {
  const a = u.integers;
  const b = v.integers;
  const from = Math.max(u.first, k - v.last);
  let sum = 0n;
  if (u !== v) {
    for (let j = from, to = Math.min(u.last, k - v.first); j <= to; j++) sum += a[j] * b[k - j];
    return sum;
  }
  if (2 * from > k) return 0n;
  for (let j = from; 2 * j < k; j++) sum += a[j] * a[k - j];
  return k % 2 === 0 ? sum + sum + a[k / 2] * a[k / 2] : sum + sum;
}

/** Appends coefficient k of w = u/v: w_k = (u_k − Σ w_j·v_(k−j))/v_0, over j < k. */
export function pushQuotient(w: Series, u: Series, v: Series, k: number): void {
  const sum = convolution(w, v, k);
  const own = u.integers[k];
  // In the coarser unit of the two terms, and with bits to spare for the division.
  const unit = Math.max(own === 0n ? -Infinity : u.unit - w.bits, sum === 0n ? -Infinity : w.unit + v.unit);
  if (unit === -Infinity) return w.push(0n, 0);
  const difference = shift(own, u.unit - unit) - (sum === 0n ? 0n : shift(sum, w.unit + v.unit - unit));
  w.push(difference / v.integers[0], unit - v.unit);
}

/** One term of a linear combination. */
export interface Term {
  readonly factor: Float;
  readonly series: Series;
}

/** Appends coefficient k of a linear combination. */
export function pushCombination(w: Series, terms: readonly Term[], k: number): void {
  let unit = -Infinity;
  for (const { factor, series } of terms)
    if (series.integers[k] !== 0n) unit = Math.max(unit, series.unit + factor.exponent + factor.length - SPARE_BITS);
  let sum = 0n;
  for (const { factor, series } of terms) {
    const n = series.integers[k];
    if (n !== 0n) sum += shift(n * factor.mantissa, series.unit + factor.exponent - unit);
  }
  w.push(sum, unit);
}
