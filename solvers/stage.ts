import type { FailureCause } from "./failure.js";
import type { Equations } from "./newton/equations.js";
import type { FrozenMatrix } from "./newton/frozen.js";
import { FullNewton } from "./newton/full.js";
import { termSizes } from "./newton/noise.js";
import { simplifiedNewton, type Goal } from "./newton/simplified.js";
import type { RowSum } from "./sum.js";
import type { Slot, Value } from "./value.js";

/** Where Newton's iteration starts. */
export interface Guess<T> {
  write(t: T, target: T[]): void;
}

/** How the values of one group are found. */
export interface Stage<T> {
  scale(h: T): void;
  /** `start` is the latest known state. Returns the cause where there is no solution. */
  solve(start: readonly T[], h: T, guess?: Guess<T>): FailureCause | undefined;
}

export class ExplicitStage<T> implements Stage<T> {
  constructor(
    private readonly sum: RowSum<T>,
    private readonly values: readonly Value<T>[],
    private readonly unknown: Slot<T>,
  ) {}

  scale(h: T): void {
    this.sum.scale(h);
  }

  solve(): undefined {
    this.sum.write(this.values, this.unknown.open());
  }
}

/** For y^(m) = f, whose Newton matrix is no Kronecker product, so that no frozen factors serve. */
export class FullNewtonStage<T> implements Stage<T> {
  private readonly newton: FullNewton<T>;

  constructor(private readonly equations: Equations<T>) {
    this.newton = new FullNewton(equations);
  }

  scale(h: T): void {
    this.equations.scale(h);
  }

  solve(start: readonly T[], h: T): FailureCause | undefined {
    return this.newton.solve(start, h) ? undefined : "newton";
  }
}

/** Tries the frozen Jacobian, then a new one, and then, where the step cannot be cut instead, the full iteration. */
export class ImplicitStage<T> implements Stage<T> {
  private full?: FullNewton<T>;
  private readonly frozenJacobian = (): readonly T[] => this.matrix.jacobian.matrix;

  constructor(
    private readonly equations: Equations<T>,
    private readonly matrix: FrozenMatrix<T>,
    private readonly goal: Goal<T>,
    private readonly stepIsFixed: boolean,
  ) {}

  scale(h: T): void {
    this.equations.scale(h);
  }

  solve(start: readonly T[], h: T, guess?: Guess<T>): FailureCause | undefined {
    const { equations } = this;
    const { jacobian } = this.matrix;
    const last = equations.unknowns[equations.unknowns.length - 1];
    const { t } = last;
    if (jacobian.isDue) {
      // The guess is nearer to the steps that this Jacobian will serve, but only error control keeps it trustworthy.
      this.restart(start, this.stepIsFixed ? undefined : guess);
      jacobian.renew(t, last.y);
    }
    if (this.iterate(start, h, guess)) return undefined;
    if (!jacobian.isFresh) {
      jacobian.renew(t, start);
      if (this.iterate(start, h, guess)) return undefined;
    }
    if (this.stepIsFixed && this.iterate(start, h, guess, this.goalWithNoise(start, h))) return undefined;
    jacobian.isSlow = true;
    this.restart(start);
    equations.evaluate();
    if (!equations.run.arithmetic.allFinite(equations.residual)) return "non-finite";
    return this.stepIsFixed && (this.full ??= new FullNewton(equations)).solve(start, h) ? undefined : "newton";
  }

  /** Divides the stiff parts of a vector by about h·λ, with the last factors of Newton's matrix, and leaves the others. */
  dampStiffParts(vector: T[]): void {
    const { residual, run } = this.equations;
    const { combine, copy, vectorOf } = run.arithmetic;
    const unit = vectorOf([1]);
    for (let offset = 0; offset < residual.length; offset += vector.length) combine(residual, unit, [vector], offset);
    this.matrix.solve(residual);
    copy(vector, residual, residual.length - vector.length);
  }

  /** The goal for components that cannot reach their own round-off. It costs too much to be the first that is tried. */
  private goalWithNoise(start: readonly T[], h: T): Goal<T> {
    const { arithmetic } = this.equations.run;
    const atol = arithmetic.vector(start.length);
    arithmetic.addScaled(atol, arithmetic.epsilon, termSizes(arithmetic, this.matrix.jacobian.matrix, start, h));
    return { ...this.goal, tolerance: { ...this.goal.tolerance, atol } };
  }

  private iterate(start: readonly T[], h: T, guess?: Guess<T>, goal = this.goal): boolean {
    const { equations, matrix } = this;
    this.restart(start, guess);
    if (!matrix.prepare(h) || !simplifiedNewton(equations, matrix, start, goal)) return false;
    equations.finish(this.frozenJacobian);
    return true;
  }

  private restart(start: readonly T[], guess?: Guess<T>): void {
    for (const unknown of this.equations.unknowns) {
      if (guess) guess.write(unknown.t, unknown.open());
      else this.equations.run.arithmetic.copy(unknown.open(), start);
    }
  }
}
