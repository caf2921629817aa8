import { maxNorm } from "../../algebra/floats/arithmetic.js";
import type { Weight } from "../plan.js";
import { scaledWeight } from "../sum.js";
import { fieldOf } from "../value.js";
import type { Equations } from "./equations.js";
import { termSizes } from "./noise.js";
import { ROUND_OFF_SPACINGS } from "./simplified.js";

/** Far from a root, Newton's iteration may only halve its error each time. */
const MAX_ITERATIONS = 100;
/** An iteration whose corrections shrink by this factor from the first stays with the root nearest its start. */
const CONTRACTION = 0.5;
/** In that test, components below this part of the largest count as that large: they may start from 0. */
const LEAST_COMPONENT = 1e-6;
/** On the way to the full step, a root with this relative error is a good enough start for the next. */
const WAYPOINT_ERROR = 1e-3;
/** The continuation lengthens its stride by the first factor after a success, and divides it by the second otherwise. */
const STRIDE_GROWTH = 3;
const STRIDE_CUT = 8;
/** A stride below this part of the way gone has met a fold, where the root turns back. */
const LEAST_STRIDE = 1e-3;
/** Enough strides to cross 30 orders of magnitude in h, with as many that fail. */
const MAX_STRIDES = 200;

/** How an iteration ends: near a root, at one to round-off, or at any root that it can find. */
type Aim = "waypoint" | "nearest" | "any";

/** A correction against each component with its terms, and against each component with a common floor. */
type Sizes<T> = Readonly<Record<"relative" | "floored", T>>;

/** The terms that hold one unknown, by their slope. `i` is the place of a term's row in the group. */
type Column<T> = readonly { readonly kind: number; readonly terms: readonly (Weight<T> & { readonly i: number })[] }[];

function columnOf<T>({ plan, group }: Equations<T>, unknown: number): Column<T> {
  const terms = group.values.flatMap((row, i) =>
    plan.rows[row].filter(({ value }) => value === unknown).map((term) => ({ ...term, i })),
  );
  const kinds = [...new Set(terms.map(({ slope }) => slope))];
  return kinds.map((kind) => ({ kind, terms: terms.filter(({ slope }) => slope === kind) }));
}

/** Newton's iteration with each Jacobian taken at its own value: dearer than the simplified one, and far more robust. */
export class FullNewton<T> {
  private readonly factors: T[];
  private readonly pivots: Int32Array;
  /** Of f at each unknown, and room for that of another slope. */
  private readonly jacobians: readonly T[][];
  private readonly spare: T[];
  private readonly columns: readonly Column<T>[];

  constructor(private readonly equations: Equations<T>) {
    const { run, unknowns, residual } = equations;
    const { vector } = run.arithmetic;
    const matrix = (): T[] => vector(unknowns[0].y.length ** 2);
    this.factors = vector(residual.length ** 2);
    this.pivots = new Int32Array(residual.length);
    this.jacobians = unknowns.map(matrix);
    this.spare = matrix();
    this.columns = equations.group.values.map((value) => columnOf(equations, value));
  }

  /**
   * Solves to round-off. Nonlinear equations have several roots, and the method's is the one that tends to the start as
   * h → 0, so that one is followed from there. Where it ends in a fold, any root is taken.
   */
  solve(start: readonly T[], h: T): boolean {
    const { run, unknowns } = this.equations;
    const { mul, fromNumber } = run.arithmetic;
    const atStart = unknowns.map(() => start);
    let waypoint = atStart;
    for (let [count, reached, stride] = [0, 0, 1]; count < MAX_STRIDES && stride > LEAST_STRIDE * reached; count++) {
      const isLast = reached + stride >= 1;
      if (isLast) stride = 1 - reached;
      const part = isLast ? h : mul(fromNumber(reached + stride), h);
      if (!this.iterate(waypoint, part, isLast ? "nearest" : "waypoint")) stride /= STRIDE_CUT;
      else if (isLast) return true;
      else [waypoint, reached, stride] = [unknowns.map(({ y }) => [...y]), reached + stride, stride * STRIDE_GROWTH];
    }
    return this.iterate(atStart, h, "any") || (waypoint !== atStart && this.iterate(waypoint, h, "any"));
  }

  private iterate(from: readonly (readonly T[])[], h: T, aim: Aim): boolean {
    const { equations } = this;
    const { arithmetic } = equations.run;
    const { mul, compare, fromNumber, epsilon } = arithmetic;
    const within = (size: T, factor: number, bound: T): boolean => compare(size, mul(fromNumber(factor), bound)) <= 0;
    const halfTheDigits = arithmetic.call("sqrt", epsilon);
    equations.unknowns.forEach((unknown, j) => arithmetic.copy(unknown.open(), from[j]));
    equations.scale(h);
    let previous: Sizes<T> | undefined;
    for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      equations.evaluate();
      const matrixServes = previous && within(previous.relative, 1, halfTheDigits);
      if (!matrixServes && !this.factor(h)) return false;
      arithmetic.solve(this.factors, this.pivots, equations.residual);
      if (!arithmetic.allFinite(equations.residual)) return false;
      equations.correct();
      const sizes = this.measure(from[0], h);
      if (aim === "waypoint" && within(sizes.floored, WAYPOINT_ERROR, arithmetic.one)) return true;
      const shrinks = (key: keyof Sizes<T>): boolean => !previous || within(sizes[key], CONTRACTION, previous[key]);
      const isSettled = (key: keyof Sizes<T>): boolean => within(sizes[key], 1, halfTheDigits);
      // Past half the digits, the next correction would be round-off: one that is not is noise from f. A component that
      // holds nothing but noise never settles, and only the whole budget tells it from a small one that converges slowly.
      const isNoise = isSettled("relative")
        ? !shrinks("relative")
        : isSettled("floored") && iteration === MAX_ITERATIONS;
      if (isNoise || within(sizes.relative, ROUND_OFF_SPACINGS, epsilon)) {
        equations.finish((j) => this.jacobians[j]);
        return true;
      }
      if (aim !== "any" && !isSettled("floored") && !shrinks("floored")) return false;
      previous = sizes;
    }
    return false;
  }

  private measure(start: readonly T[], h: T): Sizes<T> {
    const { equations } = this;
    const { arithmetic } = equations.run;
    const { vector, mul, fromNumber, one } = arithmetic;
    const last = equations.unknowns.length - 1;
    const largest = maxNorm(arithmetic, start.concat(...equations.unknowns.map(({ y }) => y)));
    const rtol = vector(start.length).fill(one);
    const norm = (floors: readonly T[]): T => equations.norm(equations.residual, start, { rtol, atol: floors });
    return {
      relative: norm(termSizes(arithmetic, this.jacobians[last], equations.unknowns[last].y, h)),
      floored: norm(vector(start.length).fill(mul(fromNumber(LEAST_COMPONENT), largest))),
    };
  }

  /** Factors I − Σ h^power·(weights ⊗ ∂slope/∂y) over the slopes. */
  private factor(h: T): boolean {
    const { run, plan, unknowns } = this.equations;
    const { arithmetic, system, stats } = run;
    const { neg } = arithmetic;
    arithmetic.identity(this.factors);
    unknowns.forEach(({ t, y }, j) => {
      for (const { kind, terms } of this.columns[j]) {
        const jacobian = kind === plan.stiffSlope ? this.jacobians[j] : this.spare;
        fieldOf(system, kind).jacobian(t, y, jacobian);
        stats.jacobians++;
        for (const { i, weight, power, from = 0, to = 0 } of terms) {
          const factor = neg(scaledWeight(arithmetic, weight, h, power));
          if (plan.equationOrder === 1) arithmetic.addBlock(this.factors, factor, jacobian, i, j);
          else
            for (let first = 0; first < y.length; first += plan.equationOrder) {
              const row = jacobian.slice((first + from) * y.length, (first + from + 1) * y.length);
              arithmetic.addScaled(
                this.factors,
                factor,
                row,
                (i * y.length + first + to) * this.pivots.length + j * y.length,
              );
            }
        }
      }
    });
    stats.factorizations++;
    return arithmetic.allFinite(this.factors) && arithmetic.factor(this.factors, this.pivots);
  }
}
