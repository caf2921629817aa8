import type { Exact } from "../exact/exact.js";
import type { FunctionName } from "../expressions/expression.js";

/** Real numbers of one type and precision. As in IEEE arithmetic, an undefined result is a non-finite value. */
export interface Scalars<T> {
  /** Significant decimal digits. */
  readonly digits: number;
  /** The spacing of numbers near 1. */
  readonly epsilon: T;
  readonly zero: T;
  readonly one: T;
  pi(): T;
  fromExact(value: Exact): T;
  fromNumber(value: number): T;
  toNumber(value: T): number;
  /** Decimal text, by default with every digit. */
  toText(value: T, digits?: number): string;
  isFinite(value: T): boolean;
  /** Negative, zero or positive, as a − b is. */
  compare(a: T, b: T): number;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  pow(a: T, b: T): T;
  neg(a: T): T;
  abs(a: T): T;
  call(name: FunctionName, a: T): T;
}

/** The error that each component may have: atol + rtol·|y|. */
export interface Tolerance<T> {
  readonly atol: readonly T[];
  readonly rtol: readonly T[];
}

/** The loops where a solver spends its time. They work in place, and a matrix is its rows end to end. */
export interface Vectors<T> {
  vector(length: number): T[];
  /** A vector of these numbers. */
  vectorOf(numbers: readonly number[]): T[];
  /** A vector with the entries of any array. Arrays from elsewhere must pass through here, or they slow all the loops. */
  adopt(entries: readonly T[]): T[];
  /** The entries as doubles. It may be the vector itself. */
  toNumbers(vector: readonly T[]): readonly number[];
  /** Overwrites a square matrix with the identity. */
  identity(matrix: T[]): void;
  /** target[i] = source[offset + i] */
  copy(target: T[], source: readonly T[], offset?: number): void;
  /** target[offset + i] += factor · source[i] */
  addScaled(target: T[], factor: T, source: readonly T[], offset?: number): void;
  /** target[offset + i] = Σ_k weights[k] · sources[k][i], summed in that order, over at least one source. */
  combine(target: T[], weights: readonly T[], sources: readonly (readonly T[])[], offset?: number): void;
  /** target = left · right, where `right` and `target` have `width` columns. */
  multiply(target: T[], left: readonly T[], right: readonly T[], width: number): void;
  /** Adds factor · block to the square `target`, at a row and column that count in blocks. */
  addBlock(target: T[], factor: T, block: readonly T[], row: number, column: number): void;
  /** The greatest distance from the diagonal of an entry that is not zero. Infinity where one is not finite. */
  bandOf(matrix: readonly T[]): number;
  /** target = diagonal·I + factor·matrix, in the form that `factor` reads with that band. The target grows as needed. */
  shift(target: T[], diagonal: T, factor: T, matrix: readonly T[], band: number): void;
  allFinite(vector: readonly T[]): boolean;
  /** max |error_i| / (atol_i + rtol_i · max(|a_i|, |b_i|)), in which 0/0 is 0. Not finite where an error is not. */
  errorNorm(error: readonly T[], a: readonly T[], b: readonly T[], tolerance: Tolerance<T>): T;
  /** Adds the changes, from `offset` on, to y. Gives their `errorNorm` between `start` and the new y. */
  correct(y: T[], changes: readonly T[], offset: number, start: readonly T[], tolerance: Tolerance<T>): T;
  /** max |a_i − b_i|. Not finite where a difference is not. */
  distance(a: readonly T[], b: readonly T[]): T;
  /** LU factorisation with partial pivoting; false where the matrix is singular. A `band` needs a matrix from `shift`. */
  factor(matrix: T[], pivots: Int32Array, band?: number): boolean;
  /** Overwrites the right-hand side, which starts at `offset`, with the solution. */
  solve(factors: readonly T[], pivots: Int32Array, rightHandSide: T[], offset?: number, band?: number): void;
  /** `factor` for the complex matrix re + i·im. The diagonal of the factors holds the reciprocals of the pivots. */
  factorComplex(re: T[], im: T[], pivots: Int32Array, band?: number): boolean;
  /** `solve` with those factors. The real parts of the right-hand side come first, then the imaginary ones. */
  solveComplex(
    re: readonly T[],
    im: readonly T[],
    pivots: Int32Array,
    rightHandSide: T[],
    offset: number,
    band?: number,
  ): void;
}

/** What the engine computes in: double precision, or any number of digits. */
export interface Arithmetic<T> extends Scalars<T>, Vectors<T> {}

export function maxNorm<T>(scalars: Scalars<T>, vector: readonly T[]): T {
  return vector.reduce((largest, value) => {
    const size = scalars.abs(value);
    return !scalars.isFinite(size) || scalars.compare(size, largest) > 0 ? size : largest;
  }, scalars.zero);
}
