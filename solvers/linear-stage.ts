import type { FailureCause } from "./failure.js";
import type { Plan } from "./plan.js";
import { JACOBIAN } from "./rows.js";
import type { Stage } from "./stage.js";
import { RowSum } from "./sum.js";
import type { Run, Slot, Value } from "./value.js";

/** ∂f/∂y and ∂f/∂t at the start of a Rosenbrock step, and the factors of I − γ·h·J that its stages share. */
export class Linearisation<T> {
  readonly jacobian: T[];
  readonly dfdt: T[];
  private readonly factors: T[];
  private readonly pivots: Int32Array;
  private factoredFor?: T;
  private band = 0;

  constructor(
    readonly run: Run<T>,
    dimension: number,
  ) {
    const { vector } = run.arithmetic;
    [this.jacobian, this.factors, this.dfdt] = [vector(dimension ** 2), vector(0), vector(dimension)];
    this.pivots = new Int32Array(dimension);
  }

  startAt({ t, y }: Value<T>): void {
    const { system, stats } = this.run;
    system.jacobian(t, y, this.jacobian);
    system.dfdt(t, y, this.dfdt);
    this.band = Math.min(this.run.arithmetic.bandOf(this.jacobian), y.length);
    stats.jacobians++;
    this.factoredFor = undefined;
  }

  /** Overwrites the vector with (I − factor·J)⁻¹ times it. False where that matrix is singular. */
  solve(factor: T, vector: T[]): boolean {
    const { arithmetic, stats } = this.run;
    if (this.factoredFor === undefined || arithmetic.compare(factor, this.factoredFor) !== 0) {
      arithmetic.shift(this.factors, arithmetic.one, arithmetic.neg(factor), this.jacobian, this.band);
      stats.factorizations++;
      this.factoredFor = arithmetic.factor(this.factors, this.pivots, this.band) ? factor : undefined;
    }
    if (this.factoredFor !== undefined) arithmetic.solve(this.factors, this.pivots, vector, 0, this.band);
    return this.factoredFor !== undefined;
  }
}

/** A stage of a Rosenbrock method: one linear solve for its distance u from the start y of the step. */
export class LinearStage<T> implements Stage<T> {
  /** The terms without J, less y. */
  private readonly plain: RowSum<T>;
  /** The earlier values that J multiplies, by their distances from y. */
  private readonly others: Plan<T>["rows"][number];
  private readonly diagonal: T;
  /** The weight of h²·∂f/∂t. */
  private readonly time: T;
  private readonly scratch: readonly T[][];

  constructor(
    private readonly linearisation: Linearisation<T>,
    { rows, offsets }: Plan<T>,
    own: number,
    private readonly values: readonly Value<T>[],
    private readonly unknown: Slot<T>,
  ) {
    const { arithmetic } = linearisation.run;
    const { add, mul, neg, one, zero, vector } = arithmetic;
    const linear = rows[own].filter(({ slope, value }) => slope === JACOBIAN && value > 0);
    const rest = rows[own].filter(({ slope }) => slope !== JACOBIAN);
    this.plain = new RowSum(arithmetic, [{ value: 0, slope: 0, power: 0, weight: neg(one) }, ...rest.toReversed()]);
    this.others = linear.filter(({ value }) => value !== own);
    this.diagonal = linear.find(({ value }) => value === own)?.weight ?? zero;
    this.time = linear.reduce((sum, { value, weight }) => add(sum, mul(weight, offsets[value])), zero);
    this.scratch = [0, 1, 2].map(() => vector(unknown.y.length));
  }

  scale(h: T): void {
    this.plain.scale(h);
  }

  solve(start: readonly T[], h: T): FailureCause | undefined {
    const { linearisation } = this;
    const { mul, neg, one, addScaled, multiply, copy } = linearisation.run.arithmetic;
    const [u, distance, product] = this.scratch;
    this.plain.write(this.values, u);
    addScaled(u, mul(mul(this.time, h), h), linearisation.dfdt);
    for (const { value, weight } of this.others) {
      copy(distance, this.values[value].y);
      addScaled(distance, neg(one), start);
      multiply(product, linearisation.jacobian, distance, 1);
      addScaled(u, mul(weight, h), product);
    }
    if (!linearisation.solve(mul(this.diagonal, h), u)) return "newton";
    addScaled(u, one, start);
    copy(this.unknown.open(), u);
    return undefined;
  }
}
