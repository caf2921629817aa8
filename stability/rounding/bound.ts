import type { ExactComplex, Point } from "../../algebra/exact/complex.js";
import { Exact } from "../../algebra/exact/exact.js";
import { DOUBLE } from "../../algebra/floats/double.js";
import { cleared } from "../../algebra/linear/matrix.js";
import type { Method } from "../../methods/method.js";
import { wholeEvaluator, type StabilityPolynomial } from "../polynomial/polynomial.js";
import { approximateRoots, pointsOf } from "../polynomial/roots.js";
import { satisfiesRootCondition, type Coefficients } from "../proofs/root-condition.js";

/** Each trial enclosure is this much wider than the last image. That also covers the round-off of the doubles. */
const INFLATION = 1.01;
/** Where the rounding is small enough to decide anything, the enclosure closes in two or three trials. */
const MAX_TRIALS = 30;
/** Roots whose moduli agree to this share cannot be ranked in doubles. */
const TIED = 1e-9;
/** Inverse iteration starts this far from the root, so that its matrix is regular. */
const OFFSET = 1e-13;

/** A square complex matrix, with its rows end to end. */
interface ComplexMatrix {
  readonly re: number[];
  readonly im: number[];
}

/** The equations P(w)·x = 0 that the values x of a solution w^n·x of y′ = λy satisfy, and a radius for each entry. */
function pencil(method: Method, z: Point, w: Point): ComplexMatrix & { radii: number[] } {
  const { formulas, points, sources, knownCount } = method;
  const n = points.length;
  const [re, im, radii] = [0, 1, 2].map(() => DOUBLE.vector(n * n));
  sources.forEach((source, j) => {
    re[j * n + source] += 1;
    re[j * n + j] -= w.re;
    im[j * n + j] -= w.im;
  });
  const [modulus, angle] = [Math.hypot(z.re, z.im), Math.atan2(z.im, z.re)];
  formulas.forEach(({ terms }, row) => {
    for (const { value, derivative, coefficient } of terms) {
      const [at, size] = [(knownCount + row) * n + value, coefficient.double * modulus ** derivative];
      re[at] += size * Math.cos(derivative * angle);
      im[at] += size * Math.sin(derivative * angle);
      radii[at] += coefficient.radius * modulus ** derivative;
    }
  });
  return { re, im, radii };
}

/** Solves for one right side after another, each with its real parts first. It overwrites the matrix. */
function solverOf({ re, im }: ComplexMatrix, n: number): ((side: number[]) => number[]) | undefined {
  const pivots = new Int32Array(n);
  if (!DOUBLE.factorComplex(re, im, pivots)) return undefined;
  return (side) => {
    DOUBLE.solveComplex(re, im, pivots, side, 0);
    return side;
  };
}

/**
 * A bound on how far the simple root w moves under any change E of the coefficients within their radii; Infinity where
 * none is found. With the largest known value of x held fixed, the change d = (δx, δw) solves B·d = −E·(x + δx) + δw·δx
 * for a bordered matrix B. By Brouwer's theorem, a box that this map takes into itself holds a solution (Rump, Acta
 * Numerica 19, 2010).
 */
export function rootRadius(method: Method, z: Point, w: Point): number {
  const [n, k] = [method.points.length, method.knownCount];
  const values = [...method.points.keys()];
  const near = solverOf(pencil(method, z, { re: w.re * (1 + OFFSET), im: w.im * (1 + OFFSET) }), n);
  if (!near) return Infinity;
  const known = (vector: readonly number[]): number[] => vector.map((entry, i) => (i % n < k ? entry : 0));
  const x = near(known(near(known(DOUBLE.vector(2 * n).map((_, i) => Math.cos(i * i))))));
  const moduli = (vector: readonly number[]): number[] => values.map((i) => Math.hypot(vector[i], vector[n + i]));
  const largest = Math.max(...moduli(x).slice(0, k));
  const held = moduli(x).indexOf(largest);
  const sizes = moduli(x).map((size) => size / largest);

  const { radii, ...bordered } = pencil(method, z, w);
  for (const i of values) {
    bordered.re[i * n + held] = i < k ? x[i] / largest : 0;
    bordered.im[i * n + held] = i < k ? x[n + i] / largest : 0;
  }
  const solve = solverOf(bordered, n);
  if (!solve) return Infinity;
  const inverseColumns = values.map((j) => moduli(solve(DOUBLE.vector(2 * n).with(j, 1))));

  let box = values.map(() => 0);
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const moves = box.with(held, 0);
    const side = values.map((i) =>
      values.reduce((sum, j) => sum + radii[i * n + j] * (sizes[j] + moves[j]), i < k ? box[held] * moves[i] : 0),
    );
    const image = values.map((i) => values.reduce((sum, j) => sum + inverseColumns[j][i] * side[j], 0));
    if (image.every((size, i) => size <= box[i])) return box[held];
    box = image.map((size) => size * INFLATION);
  }
  return Infinity;
}

/** Whether a root lies outside the circle of radius 1 + excess. The excess may be far below the spacing of doubles. */
export function hasRootBeyond(coefficients: Coefficients, excess: number): boolean {
  if (!Number.isFinite(excess)) return false;
  const radius = Exact.ONE.add(Exact.fromDecimal((excess * INFLATION).toPrecision(3)));
  const { row: powers } = cleared(coefficients.map((_, j) => radius.pow(j)));
  return !satisfiesRootCondition(coefficients.map((value, j) => value.scale(powers[j])));
}

/** The largest modulus of a root at z, and a bound on what the rounding does to it. `polynomial` is the method's own. */
export function largestRoot(
  method: Method,
  polynomial: StabilityPolynomial,
  z: ExactComplex,
): { modulus: number; radius: number } {
  const roots = pointsOf(approximateRoots(wholeEvaluator(polynomial)(z)));
  const modulus = Math.max(0, ...roots.map(({ re, im }) => Math.hypot(re, im)));
  const leading = roots.filter(({ re, im }) => Math.hypot(re, im) >= modulus * (1 - TIED));
  const radii = Number.isFinite(modulus) ? leading.map((w) => rootRadius(method, z.toPoint(), w)) : [Infinity];
  return { modulus, radius: Math.max(0, ...radii) };
}

/** Whether a root at z lies outside the unit circle for every choice of the coefficients within their digits. */
export function certainlyGrows(method: Method, polynomial: StabilityPolynomial, z: ExactComplex): boolean {
  return hasRootBeyond(wholeEvaluator(polynomial)(z), largestRoot(method, polynomial, z).radius);
}
