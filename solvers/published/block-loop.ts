import { Exact } from "../../algebra/exact/exact.js";
import { maxNorm } from "../../algebra/floats/arithmetic.js";
import { InputError } from "../../input/error.js";
import type { InitialValueProblem } from "../../oracles/system.js";
import { SolveError } from "../failure.js";
import { Value, type Run } from "../value.js";
import type { Scheme } from "./scheme.js";

export interface BlockPoint<T> {
  readonly t: T;
  readonly y: readonly T[];
}

/** Sees the end of each accepted block, and all the points that the block computed. */
export type BlockObserver<T> = (t: T, y: readonly T[], points: readonly BlockPoint<T>[]) => void;

/** Lengths are those of whole blocks. */
export interface StepControl {
  readonly tolerance: number;
  readonly firstStep: number;
  readonly minStep: number;
  readonly maxStep: number;
  readonly maxSteps: number;
}

/** Times within this many spacings of each other are one time. */
const TIME_SPACINGS = 8;
/** No paper says what follows a block that cannot be computed, so it is tried again at half the length. */
const FACTOR_AFTER_BREAKDOWN = 0.5;

/** A block, with the blocks of starting values before it, which stand or fall with it. */
interface Attempt<T> {
  readonly length: T;
  readonly blocks: readonly (readonly Value<T>[])[];
  readonly back: readonly Value<T>[];
  estimate(): number;
}

/** The latest blocks of equal length. Times are counted from their start, so that round-off does not gather. */
interface Stretch<T> {
  readonly start: T;
  readonly length: T;
  blocks: number;
}

/** The loop that all the papers share: try a block, judge it, and change the step by the scheme's rule. */
export class BlockLoop<T> {
  private t: T;
  private back: readonly Value<T>[];
  private stretch?: Stretch<T>;
  private readonly timeScale: T;

  constructor(
    private readonly run: Run<T>,
    private readonly problem: InitialValueProblem<T>,
    private readonly scheme: Scheme<T>,
    private readonly onStep?: BlockObserver<T>,
  ) {
    this.t = problem.t0;
    this.timeScale = maxNorm(run.arithmetic, [problem.t0, problem.t1]);
    this.back = [new Value(run, problem.t0, run.arithmetic.adopt(problem.y0))];
  }

  /** The state at the end of the interval, after that many equal blocks. */
  withFixedSteps(steps: number): readonly T[] {
    const { sub, div, fromNumber } = this.run.arithmetic;
    const length = div(sub(this.problem.t1, this.t), fromNumber(steps));
    const lead = this.startingBlocks(length);
    if (steps <= lead) throw new InputError(`steps must be at least ${lead + 1}: the first only supply back values`);
    while (this.run.stats.steps < steps) this.accept(this.attempt(length));
    return this.latest.y;
  }

  /** The state at the end of the interval, with the step under the scheme's control. */
  withControl({ tolerance, firstStep, minStep, maxStep, maxSteps }: StepControl): readonly T[] {
    const { stats, arithmetic } = this.run;
    const { sub, mul, fromExact, fromNumber, toNumber, compare } = arithmetic;
    const span = toNumber(sub(this.problem.t1, this.t));
    const longest = Math.min(maxStep, this.scheme.maxLength ?? Infinity, Math.abs(span));
    const limited = (size: number): number => Math.min(Math.max(size, minStep), longest);
    const lengthOf = (size: number): T => fromExact(Exact.fromDecimal(`${Math.sign(span) * size}`));
    const fullLength = lengthOf(longest);
    let length = lengthOf(limited(firstStep));
    while (compare(this.t, this.problem.t1) !== 0) {
      if (stats.steps + stats.rejected >= maxSteps) throw new SolveError("budget", toNumber(this.t));
      if (this.isTooShort(length)) throw new SolveError("step-too-small", toNumber(this.t));
      length = this.shortened(length);
      const size = Math.abs(toNumber(length));

      const { attempt, margin } = this.judge(length, tolerance);
      if (attempt && margin >= 1) this.accept(attempt);
      else if (size <= minStep) throw new SolveError("step-too-small", toNumber(this.t));
      else stats.rejected++;

      const factor = attempt ? this.scheme.resize(margin) : FACTOR_AFTER_BREAKDOWN;
      const allowed = limited(size * factor);
      if (allowed === size * factor) length = mul(length, fromNumber(factor));
      else length = allowed === longest ? fullLength : lengthOf(allowed);
    }
    return this.latest.y;
  }

  private get latest(): Value<T> {
    return this.back[this.back.length - 1];
  }

  /** A length in units of the least difference that counts between times of that size. */
  private resolved(length: T, size: T): number {
    const { mul, div, toNumber, epsilon } = this.run.arithmetic;
    return toNumber(div(length, mul(epsilon, size))) / TIME_SPACINGS;
  }

  /** Whether a block would leave the time where it is. Near t = 0, where none does, the interval sets a floor. */
  private isTooShort(length: T): boolean {
    const { add, mul, abs, epsilon } = this.run.arithmetic;
    return this.resolved(abs(length), add(abs(this.t), mul(epsilon, this.timeScale))) <= 1;
  }

  /** By how much time t lies beyond the end of the interval, in units of the resolution there. */
  private overshoot(t: T): number {
    const { sub, compare } = this.run.arithmetic;
    const { t0, t1 } = this.problem;
    return Math.sign(compare(t1, t0)) * this.resolved(sub(t, t1), this.timeScale);
  }

  private stretchFor(length: T): Stretch<T> {
    const { stretch } = this;
    return stretch && this.run.arithmetic.compare(stretch.length, length) === 0
      ? stretch
      : { start: this.t, length, blocks: 0 };
  }

  private timeAfter(count: number, length: T): T {
    const { add, mul, fromNumber } = this.run.arithmetic;
    const { start, blocks } = this.stretchFor(length);
    return add(start, mul(fromNumber(blocks + count), length));
  }

  /** Blocks of starting values that must precede a block of this length; by default, of a new length. */
  private startingBlocks(length?: T): number {
    const { back, intervals } = this.scheme;
    const continues = length !== undefined && this.stretchFor(length) === this.stretch;
    if (!back || continues || (this.stretch && !back.restarts)) return 0;
    return Math.ceil((back.count - 1) / intervals);
  }

  /** The length, shortened where the attempt would pass the end of the interval. */
  private shortened(length: T): T {
    const { sub, div, fromNumber } = this.run.arithmetic;
    if (this.overshoot(this.timeAfter(this.startingBlocks(length) + 1, length)) <= 1) return length;
    return div(sub(this.problem.t1, this.t), fromNumber(this.startingBlocks() + 1));
  }

  private attempt(length: T): Attempt<T> {
    const { add, mul, div, fromNumber, toNumber, allFinite } = this.run.arithmetic;
    const { intervals, back: needs } = this.scheme;
    const spacingOf = (block: T): T => div(block, fromNumber(intervals));
    const h = spacingOf(length);
    const lead = this.startingBlocks(length);
    const grid = lead > 0 && needs?.replacesLatest ? [needs.start(this.latest, this.t)] : [...this.back];
    const blocks: (readonly Value<T>[])[] = [];
    while (needs && blocks.length < lead) {
      const t = this.timeAfter(blocks.length, length);
      for (let i = 1; i <= intervals; i++) grid.push(needs.start(grid[grid.length - 1], add(t, mul(fromNumber(i), h))));
      blocks.push(grid.slice(-intervals));
    }
    const count = needs?.count ?? 1;
    const spacing = lead === 0 && this.stretch ? spacingOf(this.stretch.length) : h;
    const trial = this.scheme.block(grid.slice(-count), this.timeAfter(lead, length), h, spacing);
    if (!trial.points.every(({ y }) => allFinite(y))) throw new SolveError("non-finite", toNumber(this.t));
    const back = [...grid, ...trial.grid].slice(-count);
    return { length, blocks: [...blocks, trial.points], back, estimate: trial.estimate };
  }

  /** The attempt, with TOL/estimate. There is none where the block or its estimate cannot be computed. */
  private judge(length: T, tolerance: number): { attempt?: Attempt<T>; margin: number } {
    try {
      const attempt = this.attempt(length);
      const estimate = attempt.estimate();
      return Number.isFinite(estimate) ? { attempt, margin: tolerance / estimate } : { margin: 0 };
    } catch (error) {
      if (error instanceof SolveError) return { margin: 0 };
      throw error;
    }
  }

  private accept({ length, blocks, back }: Attempt<T>): void {
    this.stretch = this.stretchFor(length);
    this.back = back;
    for (const points of blocks) {
      const t = this.timeAfter(1, length);
      this.t = this.overshoot(t) >= -1 ? this.problem.t1 : t;
      this.stretch.blocks++;
      this.run.stats.steps++;
      this.onStep?.(this.t, points[points.length - 1].y.slice(), points);
    }
  }
}
