import { maxNorm, type Arithmetic } from "../../algebra/floats/arithmetic.js";

/** Below the least normal double, the spacing no longer shrinks with the number. */
const LEAST_NORMAL = 2 ** -1022;

/** The error that underflow may leave in any component: 0 in an arithmetic that has none. */
export function underflowError<T>({ fromNumber, mul, compare, zero }: Arithmetic<T>): T {
  const least = fromNumber(LEAST_NORMAL);
  return compare(mul(least, least), zero) === 0 ? least : zero;
}

/**
 * The size of the terms that make up each component in a step: Σ_j |h·J_ij·y_j| / (1 + |h·J_ii|), and at most the largest
 * component. One that is small only because they cancel, as at the node of a wave, has their round-off and not its own.
 */
export function termSizes<T>(arithmetic: Arithmetic<T>, jacobian: readonly T[], y: readonly T[], h: T): T[] {
  const { add, mul, div, abs, compare, zero, one } = arithmetic;
  const largest = maxNorm(arithmetic, y);
  const floor = div(underflowError(arithmetic), arithmetic.epsilon);
  const sizes = y.map((_, i) => {
    const row = jacobian.slice(i * y.length, (i + 1) * y.length);
    const entry = (j: number): T => abs(mul(h, row[j]));
    const size = div(
      y.reduce((sum, x, j) => add(sum, mul(entry(j), abs(x))), zero),
      add(one, entry(i)),
    );
    return add(floor, compare(size, largest) < 0 ? size : largest);
  });
  return arithmetic.adopt(sizes);
}
