import { rounded, shift, toInteger, type Float } from "../../algebra/floats/float.js";
import { bitsOf, preciseArithmetic } from "../../algebra/floats/precise.js";
import { PackedMatrix } from "./packed-matrix.js";

/** Covers what the recurrences below lose for a few hundred stages. */
const GUARD_DIGITS = 10;
/** Newton's method takes this many steps to settle from the first guess, in doubles, before it doubles the digits at each. */
const SETTLING_STEPS = 6;

/** The bits of a vector that the matrix multiplies at once: one word, which is more than an iteration gains. */
export const WINDOW_BITS = 64;

/** Collocation at the s Radau points, in the forms that the stepper needs. */
export interface Radau {
  readonly nodes: readonly Float[];
  /** a[i][j] · 2^places, where a[i][j] is the integral of the j-th Lagrange polynomial from 0 to node i. */
  matrix(places: number): PackedMatrix;
  /** The same in doubles, row after row. */
  readonly roughMatrix: Float64Array;
  /** 0 and the nodes, times 2^bits. */
  readonly points: readonly bigint[];
  /** Their barycentric weights, whose sizes add up to 1, times 2^(2·bits). */
  readonly barycentric: readonly bigint[];
  /** W, row after row: the normalised Legendre polynomials at the nodes (Hairer, Wanner II, section IV.5). */
  readonly basis: Float64Array;
  /** W⁻¹ = Wᵀ·diag(b). */
  readonly inverseBasis: Float64Array;
}

export function radau(s: number, digits: number): Radau {
  const { add, sub, mul, div, abs, fromNumber, toNumber, zero, one } = preciseArithmetic(digits + GUARD_DIGITS);
  const bits = bitsOf(digits);
  /** P₀(x) to P_s(x), by Bonnet's recurrence. */
  const legendre = (x: Float): Float[] => {
    const p = [one, x];
    for (let k = 1; k < s; k++)
      p.push(div(sub(mul(fromNumber(2 * k + 1), mul(x, p[k])), mul(fromNumber(k), p[k - 1])), fromNumber(k + 1)));
    return p;
  };
  /** A zero of P_s − P_(s−1), whose derivative is s·(P_s + P_(s−1))/(1 + x). */
  const zeroNear = (guess: number): Float => {
    for (let step = 0; step < SETTLING_STEPS; step++) {
      const [before, last] = roughLegendre(guess, s).slice(-2);
      guess -= ((last - before) * (1 + guess)) / (s * (last + before));
    }
    let x = fromNumber(guess);
    for (let step = 0; step < Math.log2(digits / 4); step++) {
      const p = legendre(x);
      x = sub(x, div(mul(sub(p[s], p[s - 1]), add(one, x)), mul(fromNumber(s), add(p[s], p[s - 1]))));
    }
    return x;
  };
  const xs = Array.from({ length: s }, (_, i) =>
    i === s - 1 ? one : zeroNear(Math.cos(((s - i - 0.75) * Math.PI) / s)),
  );
  const values = xs.map(legendre);
  const half = fromNumber(0.5);
  const nodes = xs.map((x) => mul(half, add(one, x)));
  const weights = nodes.map((c, j) => div(c, mul(fromNumber(s * s), mul(values[j][s - 1], values[j][s - 1]))));

  // The j-th Lagrange polynomial is b_j·Σ(2k + 1)·P_k(x_j)·P_k, and (2k + 1)·P_k integrates to P_(k+1) − P_(k−1).
  const wide = bitsOf(digits + GUARD_DIGITS);
  const integrals = values.map((p, i) =>
    p.slice(0, s).map((_, k) => toInteger(k === 0 ? nodes[i] : mul(half, sub(p[k + 1], p[k - 1])), wide)),
  );
  const lagrange = values.map((p, j) => p.slice(0, s).map((value) => toInteger(mul(weights[j], value), wide)));
  const rows = integrals.map((row) => lagrange.map((column) => dot(row, column) >> BigInt(2 * wide - bits)));
  const matrices: PackedMatrix[] = [];
  // The sizes of a row's entries add up to less than 2.
  const matrix = (places: number): PackedMatrix =>
    (matrices[places] ??= new PackedMatrix(
      rows.map((row) => row.map((entry) => shift(entry, places - bits))),
      places + WINDOW_BITS + 2,
    ));

  const points = [zero, ...nodes];
  const raw = points.map((c, i) => points.reduce((w, other, j) => (i === j ? w : div(w, sub(c, other))), one));
  const total = raw.map(abs).reduce(add);
  const basisAt = (i: number, k: number): number => normalised(toNumber(values[i][k]), k);
  const table = (entry: (row: number, column: number) => number): Float64Array =>
    Float64Array.from({ length: s * s }, (_, at) => entry(Math.floor(at / s), at % s));
  return {
    nodes,
    matrix,
    roughMatrix: table((i, j) => toNumber(rounded(rows[i][j], -bits, bits))),
    points: points.map((c) => toInteger(c, bits)),
    barycentric: raw.map((w) => toInteger(div(w, total), 2 * bits)),
    basis: table(basisAt),
    inverseBasis: table((k, i) => basisAt(i, k) * toNumber(weights[i])),
  };
}

/** P₀(x) to P_degree(x) in doubles, for a degree from 1 up. */
export function roughLegendre(x: number, degree: number): number[] {
  const p = [1, x];
  for (let k = 1; k < degree; k++) p.push(((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1));
  return p;
}

/** A value of P_k, scaled as in `Radau.basis`. */
export function normalised(value: number, k: number): number {
  return Math.sqrt(2 * k + 1) * value;
}

export function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}
