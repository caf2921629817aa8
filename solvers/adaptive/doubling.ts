import type { FailureCause } from "../failure.js";
import { BlockPolynomial } from "../guess.js";
import { planOf } from "../plan.js";
import type { Guess } from "../stage.js";
import { Stepper, type Iteration } from "../stepper.js";
import { slots, type Run, type Slot, type Value } from "../value.js";
import type { Comparison } from "./profile.js";
import { MAX_GROWTH, type Scheme } from "./scheme.js";
import { UnsampledEnd } from "./unsampled-end.js";

/**
 * Two steps of a method, checked against one step of twice the length (Hairer, Nørsett, Wanner I, section II.4). The
 * result is that of the two steps as it is: extrapolation would make it another method, with another stability.
 */
export class Doubling<T> implements Scheme<T> {
  readonly ends: readonly Slot<T>[];
  readonly error: T[];
  /** The known values of the first step. */
  readonly known: readonly Slot<T>[];
  /** The known values of the long step. A multistep method puts its own here before each attempt. */
  readonly longKnown: Value<T>[];
  private readonly middle: readonly Slot<T>[];
  private readonly short: Stepper<T>;
  private readonly long: Stepper<T>;
  private readonly weights: readonly T[];
  private readonly results: (readonly T[])[];
  /** Through each of the two steps. */
  private readonly polynomials: readonly BlockPolynomial<T>[];
  private readonly unsampledEnds: readonly UnsampledEnd<T>[];
  private readonly between: Guess<T>;
  private firstGuess?: Guess<T>;

  constructor(
    private readonly run: Run<T>,
    { method, check, divisor }: Comparison,
    iteration: Iteration<T>,
    initial: Value<T>,
  ) {
    const { arithmetic } = run;
    const dimension = initial.y.length;
    const plan = planOf(method, arithmetic);
    this.short = new Stepper(run, plan, dimension, iteration);
    this.long = new Stepper(run, planOf(check, arithmetic), dimension, iteration);
    this.ends = slots(run, 2, dimension);
    this.known = slots(run, plan.sources.length, dimension);
    this.middle = slots(run, plan.sources.length, dimension);
    this.longKnown = [...this.known];
    this.error = arithmetic.vector(dimension);
    this.weights = arithmetic.vectorOf([1 / divisor, -1 / divisor]);
    this.results = [this.ends[1].y, this.error];
    this.polynomials = this.ends.map(() => new BlockPolynomial(arithmetic, plan, dimension));
    this.unsampledEnds = UnsampledEnd.of(arithmetic, this.short, iteration.goal.tolerance);
    this.between = {
      write: (t, target) => {
        const [middle, end] = this.ends;
        const isLate = arithmetic.compare(t, middle.t) > 0 === arithmetic.compare(end.t, middle.t) > 0;
        this.polynomials[isLate ? 1 : 0].write(t, target);
      },
    };
    initial.copyTo(this.known[0]);
  }

  attempt(t: T, length: T): FailureCause | undefined {
    const { add, div, combine } = this.run.arithmetic;
    const { short, long, polynomials } = this;
    const h = div(length, short.plan.advance);
    let failure = this.halfStep(0, this.known, t, h, this.firstGuess);
    if (failure) return failure;
    this.firstGuess = polynomials[0];
    short.carry(this.middle);
    failure =
      this.halfStep(1, this.middle, add(t, length), h, polynomials[0]) ??
      long.advance(this.longKnown, t, div(add(length, length), long.plan.advance), this.between);
    if (failure) return failure;
    this.results[1] = long.output.y;
    combine(this.error, this.weights, this.results);
    for (const spot of this.unsampledEnds) spot.addTo(this.error, this.ends[0]);
    return undefined;
  }

  accept(): number {
    this.short.carry(this.known);
    this.firstGuess = this.polynomials[1];
    return MAX_GROWTH;
  }

  restart(): void {
    this.firstGuess = undefined;
  }

  private halfStep(half: number, known: readonly Value<T>[], t: T, h: T, guess?: Guess<T>): FailureCause | undefined {
    const failure = this.short.advance(known, t, h, guess);
    if (failure) return failure;
    this.polynomials[half].fit(this.short.values, t, h);
    for (const spot of this.unsampledEnds) spot.measure(half, this.polynomials[half]);
    this.short.output.copyTo(this.ends[half]);
    return undefined;
  }
}
