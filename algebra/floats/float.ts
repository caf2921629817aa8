import { bitLength, integerSqrt } from "../exact/integers.js";

/**
 * The binary floating-point number mantissa · 2^exponent. It has no precision of its own: each operation is told how
 * many bits to round its result to.
 */
export class Float {
  constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
    /** Bits in the mantissa: 0 for zero, and −1 for NaN and the infinities, whose mantissa is their sign. */
    readonly length: number,
  ) {}
}

export const ZERO = new Float(0n, 0, 0);
export const ONE = new Float(1n, 0, 1);
export const NAN = new Float(0n, 0, -1);

/** Past this exponent a number overflows or underflows, so that sums of exponents stay exact in a double. */
export const MAX_EXPONENT = 2 ** 51;
/** A comparison with a stored power of two costs a tenth of any other look at a BigInt's size. */
const TABLE_BITS = 2048;
/** Unless a sum cancels, its length is this near to the bound for it. */
const NEAR_BITS = 4;

/** A table of the powers of two in doubles is ten times as fast as `**`. */
const DOUBLE_RANGE = 1022;
const DOUBLE_POWERS = Float64Array.from({ length: 2 * DOUBLE_RANGE + 1 }, (_, i) => 2 ** (i - DOUBLE_RANGE));

const counts: bigint[] = [];
const powers: bigint[] = [];
const negatedPowers: bigint[] = [];
for (let n = 0, power = 1n; n <= TABLE_BITS; n++, power *= 2n) {
  counts.push(BigInt(n));
  powers.push(power);
  negatedPowers.push(-power);
}

/** `BigInt(n)` for n ≥ 0. A conversion costs as much as a product. */
export function count(n: number): bigint {
  return n <= TABLE_BITS ? counts[n] : BigInt(n);
}

/** n · 2^by, rounded to the nearest integer. */
export function shift(n: bigint, by: number): bigint {
  if (by === 0) return n;
  if (by > 0) return n === 0n ? n : n << count(by);
  return -by <= TABLE_BITS ? (n + powers[-by - 1]) >> counts[-by] : ((n >> BigInt(-by - 1)) + 1n) >> 1n;
}

/** n · 2^by, rounded down, which takes half the time. */
export function floorShift(n: bigint, by: number): bigint {
  if (by >= 0) return shift(n, by);
  return n >> count(-by);
}

/** The number of bits in n, which is known to be at most `most`. */
function lengthOf(n: bigint, negative: boolean, most: number): number {
  if (most > TABLE_BITS) return n === 0n ? 0 : bitLength(n);
  let least = 0;
  for (let probes = 0; least < most; probes++) {
    const probe = probes < NEAR_BITS ? most - 1 : (least + most) >> 1;
    if (negative ? n > negatedPowers[probe] : n < powers[probe]) most = probe;
    else least = probe + 1;
  }
  return most;
}

/** n · 2^exponent, rounded to `bits`. A bound on the length of n saves time. */
export function rounded(n: bigint, exponent: number, bits: number, most?: number): Float {
  const negative = n < 0n;
  let length = lengthOf(n, negative, most ?? (fitsTable(n) ? TABLE_BITS : Infinity));
  if (length === 0 || exponent < -MAX_EXPONENT) return ZERO;
  if (exponent > MAX_EXPONENT) return fromNumber(negative ? -Infinity : Infinity);
  if (length > bits) {
    n = shift(n, bits - length);
    exponent += length - bits;
    length = bits > TABLE_BITS ? bitLength(n) : n === (negative ? negatedPowers : powers)[bits] ? bits + 1 : bits;
  }
  return new Float(n, exponent, length);
}

function fitsTable(n: bigint): boolean {
  return n < powers[TABLE_BITS] && n > negatedPowers[TABLE_BITS];
}

export function round(a: Float, bits: number): Float {
  return a.length <= bits ? a : rounded(a.mantissa, a.exponent, bits, a.length);
}

export function isFinite(a: Float): boolean {
  return a.length >= 0;
}

/** The least n with |a| < 2^n: −∞ for zero, and +∞ for what is not finite. */
export function magnitude(a: Float): number {
  if (a.length > 0) return a.exponent + a.length;
  return a.length === 0 ? -Infinity : Infinity;
}

/** The exact value of a double. */
export function fromNumber(value: number): Float {
  if (Number.isNaN(value)) return NAN;
  if (!Number.isFinite(value)) return new Float(value < 0 ? -1n : 1n, 0, -1);
  if (Math.abs(value) < 2 ** 31 && Number.isInteger(value))
    return new Float(BigInt(value), 0, 32 - Math.clz32(Math.abs(value)));
  // One bit to spare, because the logarithm may round up to a whole number.
  const exponent = Math.floor(Math.log2(Math.abs(value))) - 53;
  return rounded(BigInt(timesPowerOfTwo(value, -exponent)), exponent, 55, 55);
}

/** The double nearest to a · 2^by. */
export function toNumber(a: Float, by = 0): number {
  if (a.length <= 0) return a.length === 0 ? 0 : Number(a.mantissa) * Infinity;
  // A double holds no integer of more than 1024 bits.
  const excess = Math.max(0, a.length - 1000);
  return timesPowerOfTwo(Number(shift(a.mantissa, -excess)), a.exponent + excess + by);
}

/** In two factors, because 2^n alone may leave the range of doubles where the product does not. */
function timesPowerOfTwo(value: number, n: number): number {
  if (Math.abs(n) <= DOUBLE_RANGE) return value * DOUBLE_POWERS[n + DOUBLE_RANGE];
  const half = Math.trunc(n / 2);
  return value * 2 ** half * 2 ** (n - half);
}

/** a · 2^by, exactly. */
export function scale(a: Float, by: number): Float {
  return a.length <= 0 ? a : new Float(a.mantissa, a.exponent + by, a.length);
}

/** The integer nearest to a · 2^by. */
export function toInteger(a: Float, by = 0): bigint {
  return shift(a.mantissa, a.exponent + by);
}

export function neg(a: Float): Float {
  return new Float(-a.mantissa, a.exponent, a.length);
}

export function abs(a: Float): Float {
  return a.mantissa < 0n ? neg(a) : a;
}

/** −1, 0 or 1. */
export function sign(a: Float): number {
  if (a.mantissa === 0n) return 0;
  return a.mantissa < 0n ? -1 : 1;
}

/** A double that behaves as `a` does beside zeros and non-finite numbers. */
export function standIn(a: Float): number {
  return a.length < 0 ? toNumber(a) : sign(a);
}

/** Negative, zero or positive, as a − b is. */
export function compare(a: Float, b: Float): number {
  if (a.length <= 0 || b.length <= 0 || a.mantissa < 0n !== b.mantissa < 0n)
    return standIn(a) === standIn(b) ? 0 : standIn(a) - standIn(b);
  const gap = a.exponent + a.length - b.exponent - b.length;
  if (gap !== 0) return gap * sign(a);
  const least = Math.min(a.exponent, b.exponent);
  const x = shift(a.mantissa, a.exponent - least);
  const y = shift(b.mantissa, b.exponent - least);
  if (x === y) return 0;
  return x < y ? -1 : 1;
}

export function add(a: Float, b: Float, bits: number): Float {
  return sum(a, b, false, bits);
}

export function sub(a: Float, b: Float, bits: number): Float {
  return sum(a, b, true, bits);
}

function sum(a: Float, b: Float, subtract: boolean, bits: number): Float {
  if (a.length < 0 || b.length < 0) return fromNumber(standIn(a) + (subtract ? -standIn(b) : standIn(b)));
  const topA = a.exponent + a.length;
  const topB = b.exponent + b.length;
  if (b.length === 0 || (a.length > 0 && topA - topB > bits + 2)) return round(a, bits);
  if (a.length === 0 || topB - topA > bits + 2) return round(subtract ? neg(b) : b, bits);
  const least = Math.min(a.exponent, b.exponent);
  const x = shift(a.mantissa, a.exponent - least);
  const y = shift(b.mantissa, b.exponent - least);
  return rounded(subtract ? x - y : x + y, least, bits, Math.max(topA, topB) + 1 - least);
}

export function mul(a: Float, b: Float, bits: number): Float {
  if (a.length < 0 || b.length < 0) return fromNumber(standIn(a) * standIn(b));
  if (a.length === 0 || b.length === 0) return ZERO;
  return rounded(a.mantissa * b.mantissa, a.exponent + b.exponent, bits, a.length + b.length);
}

export function div(a: Float, b: Float, bits: number): Float {
  if (a.length <= 0 || b.length <= 0) return fromNumber(standIn(a) / standIn(b));
  // The integer quotient is cut short, so it gets bits to spare before it is rounded.
  const lift = Math.max(0, bits + 8 + b.length - a.length);
  const quotient = shift(a.mantissa, lift) / b.mantissa;
  return rounded(quotient, a.exponent - lift - b.exponent, bits, a.length + lift - b.length + 1);
}

export function sqrt(a: Float, bits: number): Float {
  if (a.length <= 0 || a.mantissa < 0n) return fromNumber(Math.sqrt(standIn(a)));
  const wanted = Math.max(0, 2 * (bits + 8) - a.length);
  const lift = wanted + Math.abs((a.exponent - wanted) % 2);
  return rounded(integerSqrt(shift(a.mantissa, lift)), (a.exponent - lift) / 2, bits, a.length + lift);
}

/** log₂|a|, also for numbers far outside the range of doubles. */
export function log2(a: Float): number {
  const top = magnitude(a);
  return Number.isFinite(top) ? top + Math.log2(Math.abs(toNumber(a, -top))) : top;
}
