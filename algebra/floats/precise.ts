import { withVectors } from "../linear/vectors.js";
import type { Arithmetic } from "./arithmetic.js";
import { call, pi, pow } from "./elementary.js";
import * as float from "./float.js";
import { bitsForDigits, toText } from "./text.js";

/** A high-precision number. One that was made at one precision may be used at another. */
export type Precise = float.Float;

/** Beyond the digits, so that a short decimal such as 0.3 prints as itself after a few operations. */
const SPARE_BITS = 3;

/** One for each precision, so that what is worked out for an arithmetic is found again. */
const arithmetics: Record<number, Arithmetic<Precise>> = {};

/** The bits in the numbers of the arithmetic with that many digits. */
export function bitsOf(digits: number): number {
  return bitsForDigits(digits) + SPARE_BITS;
}

/** The arithmetic that solvers and oracles use beyond double precision: binary floating point on BigInt. */
export function preciseArithmetic(digits: number): Arithmetic<Precise> {
  return (arithmetics[digits] ??= arithmeticOf(digits));
}

function arithmeticOf(digits: number): Arithmetic<Precise> {
  const bits = bitsOf(digits);
  const { add, sub, mul, div, rounded, round, fromNumber } = float;
  return withVectors<Precise>({
    digits,
    epsilon: float.scale(float.ONE, 1 - bits),
    zero: float.ZERO,
    one: float.ONE,
    pi: () => pi(bits),
    fromExact(value) {
      const { numerator, denominator } = value.approximate(2 * bits);
      const above = rounded(numerator, 0, 2 * bits);
      return denominator === 1n ? round(above, bits) : div(above, rounded(denominator, 0, 2 * bits), bits);
    },
    fromNumber: (value) => round(fromNumber(value), bits),
    toNumber: (value) => float.toNumber(value),
    toText: (value, shown = digits) => toText(value, shown),
    isFinite: float.isFinite,
    compare: float.compare,
    add: (a, b) => add(a, b, bits),
    sub: (a, b) => sub(a, b, bits),
    mul: (a, b) => mul(a, b, bits),
    div: (a, b) => div(a, b, bits),
    pow: (a, b) => pow(a, b, bits),
    neg: float.neg,
    abs: float.abs,
    call: (name, a) => call(name, a, bits),
  });
}
