import { Exact } from "../../algebra/exact/exact.js";
import { productError, sumError } from "../../algebra/floats/error-free.js";
import type { Ring } from "./rings.js";

/** high + low, within `radius` of what exact arithmetic would give. */
export interface DoubleDouble {
  readonly high: number;
  readonly low: number;
  readonly radius: number;
}

/** Twice the unit round-off, which covers the few operations on the low part of a term. */
const ROUND_OFF = Number.EPSILON;

const ONE: DoubleDouble = { high: 1, low: 0, radius: 0 };

function dot(
  weights: readonly DoubleDouble[],
  indices: readonly number[],
  vector: readonly DoubleDouble[],
): DoubleDouble {
  let high = 0;
  let low = 0;
  let radius = 0;
  for (let k = 0; k < weights.length; k++) {
    const a = weights[k];
    const b = vector[indices[k]];
    const product = a.high * b.high;
    const sum = high + product;
    low += sumError(high, product, sum) + (productError(a.high, b.high, product) + (a.high * b.low + a.low * b.high));
    high = sum;
    radius += Math.abs(a.high) * b.radius + a.radius * (Math.abs(b.high) + b.radius);
    radius += ROUND_OFF * (Math.abs(low) + ROUND_OFF * (3 * Math.abs(product) + Math.abs(sum)));
  }
  return { high: high + low, low: sumError(high, low, high + low), radius };
}

const [FIRST, BOTH] = [[0], [0, 1]];

/** About 30 digits at a tenth of the cost of long integers. The rounding of the coefficients is left aside. */
export const DOUBLE_DOUBLES: Ring<DoubleDouble> = {
  from({ value }) {
    const high = value.toNumber();
    const low = Number.isFinite(high) ? value.sub(Exact.fromNumber(high)).toNumber() : NaN;
    return { high, low, radius: ROUND_OFF * Math.abs(low) };
  },
  add: (a, b) => dot([ONE, ONE], BOTH, [a, b]),
  mul: (a, b) => dot([a], FIRST, [b]),
  dot,
};
