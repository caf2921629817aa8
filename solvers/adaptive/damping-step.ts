import type { Arithmetic, Tolerance } from "../../algebra/floats/arithmetic.js";

/** A step that has not doubled in this many attempts may be held down by a stiff error. */
const PATIENCE = 16;
/** Steps less than this many times as long as the damping step damp well enough by themselves. */
const LEAST_RATIO = 100;
/** Stiff eigenvalues stand far above the others, so a few powers find the largest. */
const POWERS = 4;

/**
 * A method with |R(∞)| = 1 carries a stiff error along for ever, and through the nonlinear terms of f that error can hold
 * the step down long after the solution has smoothed out. One short step, at the hλ where |R| is least, removes it.
 */
export class DampingStep<T> {
  private patience = PATIENCE;
  private attempts = 0;
  private lastLength: T;
  private readonly powers: readonly T[][];

  constructor(
    private readonly arithmetic: Arithmetic<T>,
    /** The length of a step times |λ|, where the method damps most. */
    private readonly best: number,
    private readonly tolerance: Tolerance<T>,
  ) {
    this.lastLength = arithmetic.zero;
    this.powers = [0, 1].map(() => arithmetic.vector(tolerance.atol.length));
  }

  /** The part of `length` that the next step should take to damp, where it is time for one. */
  part(length: T, jacobian: readonly T[], error: readonly T[], y: readonly T[]): number | undefined {
    if (++this.attempts < this.patience) return undefined;
    const { add, abs, compare } = this.arithmetic;
    const hasDoubled = compare(abs(length), abs(add(this.lastLength, this.lastLength))) >= 0;
    this.attempts = 0;
    this.lastLength = length;
    const part = hasDoubled ? 1 : this.best / this.stiffness(length, jacobian, error, y);
    const damps = part > 0 && part * LEAST_RATIO < 1;
    // Where the step is short for other reasons, the tries become rare.
    this.patience = damps ? 2 * this.patience : PATIENCE;
    return damps ? part : undefined;
  }

  /** |length·λ| for the dominant eigenvalue λ, by the power method from the error. */
  private stiffness(length: T, jacobian: readonly T[], error: readonly T[], y: readonly T[]): number {
    const { adopt, combine, multiply, errorNorm, div, toNumber } = this.arithmetic;
    const [vector, product] = this.powers;
    let size = errorNorm(error, y, y, this.tolerance);
    for (let power = 0; power < POWERS; power++) {
      combine(vector, adopt([div(length, size)]), [power === 0 ? error : product]);
      multiply(product, jacobian, vector, 1);
      size = errorNorm(product, y, y, this.tolerance);
    }
    return toNumber(size);
  }
}
