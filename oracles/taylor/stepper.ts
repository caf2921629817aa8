import { compile, type Evaluator } from "../../algebra/expressions/evaluate.js";
import { abs, isFinite, log2, round, scale, sign, sub, type Float } from "../../algebra/floats/float.js";
import { bitsOf, preciseArithmetic } from "../../algebra/floats/precise.js";
import type { Equations } from "../model.js";
import { termSizes } from "../round-off.js";
import { ditherOf, type Run } from "../run.js";
import { logDistance, TIME_BITS, towards, type Segment, type Stepper } from "../stepping/segment.js";
import { Expansion } from "./expansion.js";
import { Measure, type Size } from "./measure.js";
import { summation } from "./summation.js";

/** Keeps the round-off of a step, and its noise, well below the tolerance. */
const GUARD_DIGITS = 8;
/** The order −ln(tolerance)/2 costs least (Jorba and Zou 2005); a little more saves on the work for each step. */
const ORDER_PER_DIGIT = 1.2;
/** The error is read from this many last terms, since an odd or even function lacks every other one. */
const LAST_TERMS = 3;
/** Enough terms to see the radius of convergence within a few powers of two. */
const PILOT_ORDER = 8;
/** The defect may be 2^this times what the tolerance, or else round-off, explains. */
const DEFECT_SLACK = 10;
/** A step that was halved this often does not exist. */
const MAX_HALVINGS = 200;

/** The Taylor series method, with each component's error measured against its own size. */
export class TaylorStepper implements Stepper {
  readonly bits: number;
  readonly order: number;
  private readonly logTolerance: number;
  private readonly expansion: Expansion;
  private readonly f: Evaluator<Float>;
  private readonly termSizes: ReturnType<typeof termSizes>;
  private readonly measure: Measure;
  /** The sizes of the components in the last series. */
  private sizes: Size[][] = [];
  private start?: Float;
  /** log₂ of the step that the last series allowed. */
  private logStep?: number;

  constructor(
    equations: Equations,
    private readonly run: Run,
  ) {
    const digits = run.digits + GUARD_DIGITS;
    const scalars = preciseArithmetic(digits);
    this.bits = bitsOf(digits);
    this.order = Math.ceil(ORDER_PER_DIGIT * run.digits);
    this.logTolerance = -run.digits * Math.log2(10);
    this.measure = new Measure(this.logTolerance, run.negligible);
    this.expansion = new Expansion(equations, digits, ditherOf(run));
    this.f = compile(equations.graph, equations.rightHandSide, scalars);
    this.termSizes = termSizes(equations.graph, equations.rightHandSide, scalars);
  }

  /** Drops what it knows of the step size, after another method has moved on. */
  forget(): void {
    this.logStep = undefined;
  }

  step(t: Float, y: readonly Float[], limit: Float): Segment | undefined {
    const { expansion, order } = this;
    const [direction, logRoom] = [sign(sub(limit, t, TIME_BITS)), logDistance(t, limit)];
    const start = (this.start ??= t);
    this.measure.visit(y);
    const expand = (logScale: number, terms: number): boolean => {
      const smooth = expansion.expand(t, y, direction, logScale, terms);
      this.run.work.multiplications(expansion.cost, this.bits);
      if (smooth) this.sizes = this.measure.sizes(expansion.states, terms, logDistance(start, t) - logScale);
      return smooth;
    };
    if (this.logStep === undefined) {
      if (!expand(Math.ceil(logRoom), PILOT_ORDER)) return undefined;
      this.logStep = Math.ceil(logRoom) + this.reach(PILOT_ORDER, 0);
    }
    // The series is scaled to a little more than the step, so that its last terms are not lost to the fixed point.
    const logScale = Math.ceil(Math.min(this.logStep + 0.5, logRoom));
    if (!expand(logScale, order)) return undefined;
    const states = expansion.states.map((series) => series.copy());
    const fraction = (time: Float): Float => round(scale(abs(sub(time, t, TIME_BITS)), -logScale), this.bits);
    let sums: ReturnType<typeof summation> | undefined;

    let logStep = logScale + this.reach(order, this.logTolerance);
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      const end = towards(t, limit, logStep);
      const x = fraction(end);
      const state = states.map((series) => series.at(x));
      if (this.solves(end, state, x, logScale)) {
        this.logStep = logStep === logScale ? logStep + 1 : logStep;
        return { end, at: (time) => (time === end ? state : (sums ??= summation(states))(fraction(time))) };
      }
      logStep = logDistance(t, end) - 1;
    }
    return undefined;
  }

  /** log₂ of the largest τ ≤ 1 at which the last terms of each component are below the tolerance. */
  private reach(order: number, logTolerance: number): number {
    let reach = 0;
    this.expansion.states.forEach((series, i) => {
      for (let k = order; k > order - LAST_TERMS; k--) {
        const term = log2(series.coefficient(k));
        if (term === -Infinity) continue;
        const reaches = this.sizes[i].map(({ power, log }) => (logTolerance + log - term) / (k - power));
        reach = Math.min(reach, Math.max(...reaches));
      }
    });
    return reach;
  }

  /**
   * Whether the series still solves the equations at the end of the step. Its last terms cannot tell where it has gaps,
   * as that of y′ = −5t⁴y has at 0.
   */
  private solves(t: Float, y: readonly Float[], fraction: Float, logScale: number): boolean {
    const { slopes } = this.expansion;
    const logFraction = log2(fraction);
    const f: Float[] = [];
    this.f(t, y, f);
    let terms: number[] | undefined;
    return f.every((value, i) => {
      if (!isFinite(value)) return false;
      const defect = log2(sub(slopes[i].at(fraction), value, this.bits)) - DEFECT_SLACK;
      const size = Math.max(...this.sizes[i].map(({ power, log }) => log + power * logFraction));
      if (defect + logScale + logFraction <= size + this.logTolerance) return true;
      return defect <= (terms ??= this.termSizes(t, y))[i] - this.bits;
    });
  }
}
