import type { Arithmetic, Tolerance } from "../../algebra/floats/arithmetic.js";
import type { Equations } from "./equations.js";
import type { FrozenMatrix } from "./frozen.js";
import { underflowError } from "./noise.js";

/** The next step gets a new Jacobian when a correction is more than this part of the one before. */
const SLOW_RATE = 0.01;
/** A correction that shrinks by this factor shows that the matrix fits the equations. */
const TRUSTED_RATE = 0.7;
/** Corrections within this many spacings of each component are round-off. */
export const ROUND_OFF_SPACINGS = 4;
/** Corrections of up to this many times round-off that no longer shrink are noise from f. */
const NOISE_FACTOR = 250;
/** On the way to round-off, the predicted error must be this part of a spacing, because the prediction is rough. */
const ROUND_OFF_TARGET = 0.01;
/** Enough to reach round-off in doubles at a rate of 0.3. Beyond that, the full iteration is cheaper. */
const ROUND_OFF_ITERATIONS = 30;

/** When the iteration may stop. The sizes are in units of the tolerance. */
export interface Goal<T> {
  readonly tolerance: Tolerance<T>;
  readonly maxIterations: number;
  /** The error that may remain. */
  target: number;
  roundOff: number;
}

export function roundOffGoal<T>(arithmetic: Arithmetic<T>, dimension: number): Goal<T> {
  const { vector, epsilon } = arithmetic;
  return {
    tolerance: { atol: vector(dimension).fill(underflowError(arithmetic)), rtol: vector(dimension).fill(epsilon) },
    maxIterations: ROUND_OFF_ITERATIONS,
    target: ROUND_OFF_TARGET,
    roundOff: ROUND_OFF_SPACINGS,
  };
}

/**
 * Newton's iteration with a frozen matrix. Corrections that shrink at the rate θ leave an error of θ/(1 − θ) times the
 * last one (Hairer, Wanner II, section IV.8). θ is measured anew each time, because small corrections alone prove
 * nothing: an old Jacobian that is far too stiff makes any correction small.
 */
export function simplifiedNewton<T>(
  equations: Equations<T>,
  matrix: FrozenMatrix<T>,
  start: readonly T[],
  { tolerance, maxIterations, target, roundOff }: Goal<T>,
): boolean {
  const { jacobian } = matrix;
  const { toNumber, copy } = equations.run.arithmetic;
  const noise = NOISE_FACTOR * roundOff;
  let isTrusted = jacobian.isFresh;
  let previous = 0;
  equations.evaluate();
  for (let left = maxIterations - 1; ; left--) {
    if (!isTrusted) copy(equations.keptResidual, equations.residual);
    matrix.solve(equations.residual);
    const size = equations.correctAndMeasure(start, tolerance);
    if (!Number.isFinite(size)) return false;
    const rate = size / previous;
    const error = rate < TRUSTED_RATE ? (size * rate) / (1 - rate) : Infinity;
    if (previous > 0 && rate > SLOW_RATE && size > noise) jacobian.isSlow = true;
    if (error <= target) return true;
    isTrusted ||= rate < TRUSTED_RATE;
    const isHopeless = previous > 0 && !(error * rate ** left <= target);
    if (size <= roundOff || isHopeless)
      return (
        size <= noise && (isTrusted || toNumber(equations.norm(equations.keptResidual, start, tolerance)) <= noise)
      );
    previous = size;
    equations.evaluateAgain();
  }
}
