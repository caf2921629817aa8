import type { Tolerance } from "../../algebra/floats/arithmetic.js";
import type { Group, Plan, Weight } from "../plan.js";
import { RowSum } from "../sum.js";
import type { Run, Slot, Value } from "../value.js";

/** The equations row(Y) − Y = 0 of an implicit group, with the unknowns Y in their slots. */
export class Equations<T> {
  readonly unknowns: readonly Slot<T>[];
  /** The residuals of all unknowns end to end, which a linear solve turns into their corrections. */
  readonly residual: T[];
  /** Room for a copy of the residuals. */
  readonly keptResidual: T[];
  private readonly sums: readonly RowSum<T>[];
  /** Room for one unknown's part of a vector, and for a change of its slope. */
  private readonly part: T[];
  private readonly change: T[];
  /** The positions of the unknowns whose f both this group and a later one read. */
  private readonly passedOn: readonly number[];
  /** One term for each slope of an unknown that the rows read. */
  private readonly ownSlopes: readonly Weight<T>[];

  constructor(
    readonly run: Run<T>,
    readonly plan: Plan<T>,
    readonly group: Group,
    private readonly values: readonly Value<T>[],
    slots: readonly Slot<T>[],
  ) {
    const { vector, neg, one } = run.arithmetic;
    const { rows } = plan;
    const dimension = slots[0].y.length;
    this.unknowns = group.values.map((value) => slots[value]);
    this.residual = vector(group.values.length * dimension);
    const own = (value: number): Weight<T>[] =>
      Array.from({ length: plan.equationOrder }, (_, level) => ({
        value,
        slope: 0,
        power: 0,
        weight: neg(one),
        from: level,
        to: level,
      }));
    this.sums = group.values.map(
      (value) => new RowSum(run.arithmetic, [...rows[value], ...own(value)], plan.equationOrder),
    );
    this.ownSlopes = group.values
      .flatMap((value) => rows[value].filter((term) => term.slope > 0 && group.values.includes(term.value)))
      .filter((a, i, all) => i === all.findIndex((b) => a.value === b.value && a.slope === b.slope));
    this.keptResidual = vector(this.residual.length);
    this.part = vector(dimension);
    this.change = vector(dimension);
    const reads = ({ values: readers }: Group, value: number): boolean =>
      readers.some((reader) =>
        rows[reader].some((weight) => weight.value === value && weight.slope === plan.stiffSlope),
      );
    this.passedOn = group.values.flatMap((value, j) =>
      reads(group, value) && plan.groups.some((other) => other !== group && reads(other, value)) ? [j] : [],
    );
  }

  scale(h: T): void {
    for (const sum of this.sums) sum.scale(h);
  }

  evaluate(): void {
    for (let j = 0; j < this.sums.length; j++) this.sums[j].write(this.values, this.residual, j * this.part.length);
  }

  /** `evaluate` once more, where nothing but the unknowns has changed. */
  evaluateAgain(): void {
    for (const { value, slope } of this.ownSlopes) this.values[value].slope(slope);
    for (let j = 0; j < this.sums.length; j++) this.sums[j].writeAgain(this.residual, j * this.part.length);
  }

  /** Adds the corrections, which `residual` now holds, to the unknowns. */
  correct(): void {
    const { addScaled, one } = this.run.arithmetic;
    for (let j = 0; j < this.unknowns.length; j++)
      addScaled(this.unknowns[j].open(), one, this.partOf(this.residual, j));
  }

  /** `correct`, which also gives the `norm` of the corrections. */
  correctAndMeasure(start: readonly T[], tolerance: Tolerance<T>): number {
    const { correct, toNumber } = this.run.arithmetic;
    let largest = 0;
    for (let j = 0; j < this.unknowns.length; j++)
      largest = Math.max(
        largest,
        toNumber(correct(this.unknowns[j].open(), this.residual, j * start.length, start, tolerance)),
      );
    return largest;
  }

  /** The size of residuals or corrections, in units of the tolerance. */
  norm(vector: readonly T[], start: readonly T[], tolerance: Tolerance<T>): T {
    const { errorNorm, compare, isFinite, zero } = this.run.arithmetic;
    let largest = zero;
    for (let j = 0; j < this.unknowns.length; j++) {
      const size = errorNorm(this.partOf(vector, j), start, this.unknowns[j].y, tolerance);
      if (!isFinite(size)) return size;
      if (compare(size, largest) > 0) largest = size;
    }
    return largest;
  }

  /**
   * Hands later groups f + J·correction, the slopes that solve the linearised equations. A new evaluation would
   * multiply the iteration's error by h·J (Hairer, Wanner II, section IV.8, "Reformulation of the nonlinear system").
   */
  finish(jacobianAt: (position: number) => readonly T[]): void {
    for (const j of this.passedOn) {
      this.run.arithmetic.multiply(this.change, jacobianAt(j), this.partOf(this.residual, j), 1);
      this.unknowns[j].shiftSlope(this.plan.stiffSlope, this.change);
    }
  }

  private partOf(vector: readonly T[], position: number): readonly T[] {
    this.run.arithmetic.copy(this.part, vector, position * this.part.length);
    return this.part;
  }
}
