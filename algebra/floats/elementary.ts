import type { FunctionName } from "../expressions/expression.js";
import {
  abs,
  add,
  compare,
  count,
  div,
  fromNumber,
  isFinite,
  magnitude,
  MAX_EXPONENT,
  mul,
  NAN,
  neg,
  ONE,
  round,
  rounded,
  scale,
  sign,
  sqrt,
  standIn,
  sub,
  toInteger,
  toNumber,
  type Float,
} from "./float.js";

/** Covers the round-off of a long series, and the few bits that the formulas below cancel. */
const GUARD_BITS = 32;
/** Below 2^this, a series needs no reduction of its argument. */
const SMALL = -8;
/** The sine of a larger angle would need π to more bits than are worth waiting for. */
const MAX_ANGLE_BITS = 2 ** 15;
/** Holds k in x − k·ln 2 for every exponent that a number may have. */
const EXPONENT_BITS = 54;

/** The named function, with a relative error of about one unit in the last of `bits`. */
export function call(name: FunctionName, x: Float, bits: number): Float {
  if (!isFinite(x)) {
    const limit = Math[name](standIn(x));
    return name === "atan" && Number.isFinite(limit)
      ? scale(mul(pi(bits), fromNumber(sign(x)), bits), -1)
      : fromNumber(limit);
  }
  return name === "sqrt" ? sqrt(x, bits) : round(FUNCTIONS[name](x, bits + GUARD_BITS), bits);
}

/** x^y. A negative base needs a whole exponent. */
export function pow(x: Float, y: Float, bits: number): Float {
  const nearest = toNumber(y);
  if (Number.isSafeInteger(nearest) && compare(y, fromNumber(nearest)) === 0) return wholePower(x, nearest, bits);
  if (!isFinite(x) || !isFinite(y)) return fromNumber(toNumber(x) ** nearest);
  if (sign(x) <= 0) return sign(x) < 0 ? NAN : fromNumber(0 ** sign(y));
  const p = bits + GUARD_BITS + EXPONENT_BITS;
  return call("exp", mul(y, log(x, p), p), bits);
}

export function wholePower(x: Float, n: number, bits: number): Float {
  const p = bits + EXPONENT_BITS;
  let result = ONE;
  for (const digit of Math.abs(n).toString(2)) {
    result = mul(result, result, p);
    if (digit === "1") result = mul(result, x, p);
  }
  return n < 0 ? div(ONE, result, bits) : round(result, bits);
}

/** Machin's formula: π = 16 atan(1/5) − 4 atan(1/239). */
export const pi = remembered((p) =>
  sub(scale(arcSeries(inverse(5, p), -1, p), 4), scale(arcSeries(inverse(239, p), -1, p), 2), p),
);

/** ln 2 = 2 atanh(1/3). */
const ln2 = remembered((p) => scale(arcSeries(inverse(3, p), 1, p), 1));

function inverse(n: number, p: number): Float {
  return div(ONE, fromNumber(n), p);
}

function remembered(compute: (bits: number) => Float): (bits: number) => Float {
  let known = { bits: 0, value: NAN };
  return (bits) => {
    if (bits > known.bits) known = { bits: 2 * bits, value: compute(2 * bits + GUARD_BITS) };
    return round(known.value, bits);
  };
}

/** The sum of terms t(0) = 1, t(k) = t(k − 1)·x·above(k)/below(k), in fixed point. */
function series(x: Float, p: number, below: (k: number) => number, above?: (k: number) => number): Float {
  const [factor, point] = [toInteger(x, p), count(p)];
  let term = 1n << point;
  let total = term;
  for (let k = 1; term !== 0n; k++) {
    term = (term * factor) >> point;
    term = (above ? term * count(above(k)) : term) / count(below(k));
    total += term;
  }
  return rounded(total, -p, p, p + 2);
}

function signedSquare(x: Float, signum: number, p: number): Float {
  return mul(x, signum < 0 ? neg(x) : x, p);
}

/** x ± x³/3 + x⁵/5 ± ...: atanh for +, atan for −. */
function arcSeries(x: Float, signum: number, p: number): Float {
  const [below, above] = [(k: number) => 2 * k + 1, (k: number) => 2 * k - 1];
  return mul(x, series(signedSquare(x, signum, p), p, below, above), p);
}

/** x ± x³/3! + x⁵/5! ± ...: sinh for +, sin for −. */
function sineSeries(x: Float, signum: number, p: number): Float {
  const below = (k: number): number => 2 * k * (2 * k + 1);
  return mul(x, series(signedSquare(x, signum, p), p, below), p);
}

/** e^x = 2^k·(e^(r/2^j))^(2^j), with r = x − k·ln 2. */
function exp(x: Float, bits: number): Float {
  const k = Math.round(toNumber(x) / Math.LN2);
  if (Math.abs(k) > MAX_EXPONENT) return fromNumber(Math.exp(k));
  const halvings = Math.ceil(Math.sqrt(bits));
  const p = bits + halvings;
  const r = sub(x, mul(fromNumber(k), ln2(p + EXPONENT_BITS), p + EXPONENT_BITS), p);
  let value = series(scale(r, -halvings), p, (n) => n);
  for (let j = 0; j < halvings; j++) value = mul(value, value, p);
  return scale(value, k);
}

/** ln x = g + 2 atanh((q − 1)/(q + 1)), where g is a guess in doubles and q = x·e^−g. */
function log(x: Float, p: number): Float {
  if (sign(x) <= 0) return fromNumber(Math.log(sign(x)));
  const nearOne = magnitude(sub(x, ONE, p)) < SMALL;
  const k = nearOne ? 0 : magnitude(x);
  const guess = fromNumber(nearOne ? 0 : Math.log(toNumber(x, -k)));
  const q = nearOne ? x : mul(scale(x, -k), exp(neg(guess), p), p);
  const rest = scale(arcSeries(div(sub(q, ONE, p), add(q, ONE, p), p), 1, p), 1);
  return add(add(mul(fromNumber(k), ln2(p), p), guess, p), rest, p);
}

/** sin(x + turns·π/2). */
function sine(x: Float, turns: bigint, p: number): Float {
  if (magnitude(x) > MAX_ANGLE_BITS) return NAN;
  // Near a multiple of π/2 the remainder may cancel as many bits as x has.
  const wide = p + Math.max(0, magnitude(x)) + x.length;
  const quarter = scale(pi(wide), -1);
  const k = toInteger(div(x, quarter, Math.max(0, magnitude(x)) + GUARD_BITS));
  const r = sub(x, mul(rounded(k, 0, wide), quarter, wide), p);
  const quadrant = (k + turns) & 3n;
  const value =
    quadrant % 2n === 0n ? sineSeries(r, -1, p) : series(signedSquare(r, -1, p), p, (n) => 2 * n * (2 * n - 1));
  return quadrant < 2n ? value : neg(value);
}

/** atan x = g + atan((x cos g − sin g)/(cos g + x sin g)), where g is a guess in doubles. */
function atan(x: Float, p: number): Float {
  if (!isFinite(x)) return call("atan", x, p);
  const guess = fromNumber(Math.atan(toNumber(x)));
  const [sin, cos] = [sine(guess, 0n, p), sine(guess, 1n, p)];
  return add(guess, arcSeries(div(sub(mul(x, cos, p), sin, p), add(cos, mul(x, sin, p), p), p), -1, p), p);
}

/** (e^x ± e^−x)/2. */
function hyperbolic(x: Float, combine: typeof add, p: number): Float {
  const growth = exp(x, p);
  return scale(combine(growth, div(ONE, growth, p), p), -1);
}

function sinh(x: Float, p: number): Float {
  return magnitude(x) < SMALL ? sineSeries(x, 1, p) : hyperbolic(x, sub, p);
}

function asinh(x: Float, p: number): Float {
  const root = sqrt(add(ONE, mul(x, x, p), p), p);
  if (magnitude(x) < SMALL) return arcSeries(div(x, root, p), 1, p);
  return mul(fromNumber(sign(x)), log(add(abs(x), root, p), p), p);
}

/** (1 − x)/(1 + x), and 1 − x² in the form that does not cancel near ±1. */
const cayley = (x: Float, p: number): Float => div(sub(ONE, x, p), add(ONE, x, p), p);
const complement = (x: Float, p: number): Float => mul(sub(ONE, x, p), add(ONE, x, p), p);

const FUNCTIONS: Readonly<Record<Exclude<FunctionName, "sqrt">, (x: Float, p: number) => Float>> = {
  exp,
  log,
  sin: (x, p) => sine(x, 0n, p),
  cos: (x, p) => sine(x, 1n, p),
  tan: (x, p) => div(sine(x, 0n, p), sine(x, 1n, p), p),
  asin: (x, p) => atan(div(x, sqrt(complement(x, p), p), p), p),
  acos: (x, p) => scale(atan(sqrt(cayley(x, p), p), p), 1),
  atan,
  sinh,
  cosh: (x, p) => hyperbolic(x, add, p),
  tanh: (x, p) => (Math.abs(toNumber(x)) > p ? fromNumber(sign(x)) : div(sinh(x, p), hyperbolic(x, add, p), p)),
  asinh,
  acosh: (x, p) => (compare(x, ONE) < 0 ? NAN : asinh(sqrt(neg(complement(x, p)), p), p)),
  atanh: (x, p) => (magnitude(x) < SMALL ? arcSeries(x, 1, p) : scale(neg(call("log", cayley(x, p), p)), -1)),
};
