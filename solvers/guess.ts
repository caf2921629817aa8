import type { Arithmetic } from "../algebra/floats/arithmetic.js";
import type { Plan } from "./plan.js";
import type { Guess } from "./stage.js";
import type { Value } from "./value.js";

/** Points nearer than this, in units of h, would make the polynomial magnify the errors of their values. */
const LEAST_GAP = 0.01;
/** Beyond this many points, extrapolation magnifies errors by more than its degree gains. */
const MAX_POINTS = 8;

/** The polynomial through the accurate values of one block, from which Newton's iteration starts in the next. */
export class BlockPolynomial<T> implements Guess<T> {
  private readonly sources: number[] = [];
  private readonly offsets: number[] = [];
  /** 1 / Π (offset − other offsets) */
  private readonly scales: readonly number[];
  private readonly states: readonly T[][];
  private readonly weights: T[];
  private derivative?: { readonly offset: number; readonly weights: readonly T[] };
  private t: T;
  private h: T;

  constructor(
    private readonly arithmetic: Arithmetic<T>,
    plan: Plan<T>,
    dimension: number,
  ) {
    // Stages that are found one by one have a low order, and so have the hybrid values of a multistep method.
    const knownCount = plan.sources.length;
    const coupled = knownCount === 1 ? plan.groups.filter(({ values }) => values.length > 1) : [];
    const known = plan.sources.map((_, i) => knownCount - 1 - i);
    for (const value of [plan.output, ...known, ...coupled.flatMap(({ values }) => values)]) {
      const offset = arithmetic.toNumber(plan.offsets[value]);
      const isCrowded = this.offsets.some((other) => Math.abs(other - offset) < LEAST_GAP);
      if (isCrowded || this.sources.length === MAX_POINTS) continue;
      this.sources.push(value);
      this.offsets.push(offset);
    }
    this.scales = this.offsets.map((offset, i) => 1 / this.product(offset, i));
    this.states = this.sources.map(() => arithmetic.vector(dimension));
    this.weights = arithmetic.vector(this.sources.length);
    this.t = arithmetic.zero;
    this.h = arithmetic.one;
  }

  /** Takes the values of a step from time t. */
  fit(values: readonly Value<T>[], t: T, h: T): void {
    for (let i = 0; i < this.sources.length; i++) this.arithmetic.copy(this.states[i], values[this.sources[i]].y);
    this.t = t;
    this.h = h;
  }

  write(t: T, target: T[]): void {
    const { arithmetic, weights, offsets } = this;
    const offset = this.offsetOf(t);
    for (let i = 0, before = 1; i < weights.length; before *= offset - offsets[i++]) {
      let product = before;
      for (let j = i + 1; j < offsets.length; j++) product *= offset - offsets[j];
      weights[i] = arithmetic.fromNumber(this.scales[i] * product);
    }
    arithmetic.combine(target, weights, this.states);
  }

  /** Writes h·(f − P′) at a value on the polynomial. */
  defect(value: Value<T>, target: T[]): void {
    const offset = this.offsetOf(value.t);
    if (this.derivative?.offset !== offset) this.derivative = { offset, weights: this.derivativeWeights(offset) };
    this.arithmetic.combine(target, this.derivative.weights, this.states);
    this.arithmetic.addScaled(target, this.h, value.f);
  }

  /** The weights of the states in −h·P′. */
  private derivativeWeights(offset: number): T[] {
    const { arithmetic } = this;
    const weights = arithmetic.vector(this.sources.length);
    // The weights must sum to 0 at every precision, so the first one takes up the rest.
    for (let i = 1; i < weights.length; i++) {
      let derivative = 0;
      for (let j = 0; j < weights.length; j++) if (j !== i) derivative += this.product(offset, i, j);
      weights[i] = arithmetic.fromNumber(-this.scales[i] * derivative);
      weights[0] = arithmetic.sub(weights[0], weights[i]);
    }
    return weights;
  }

  private offsetOf(t: T): number {
    return this.arithmetic.toNumber(this.arithmetic.div(this.arithmetic.sub(t, this.t), this.h));
  }

  /** Π (offset − node), without one node or two. */
  private product(offset: number, skipped: number, alsoSkipped = skipped): number {
    let product = 1;
    for (let j = 0; j < this.offsets.length; j++)
      if (j !== skipped && j !== alsoSkipped) product *= offset - this.offsets[j];
    return product;
  }
}
