import { div, log2, rounded, sub, toInteger, type Float } from "../../algebra/floats/float.js";
import { bitsOf } from "../../algebra/floats/precise.js";
import type { Equations } from "../model.js";
import type { Run } from "../run.js";
import { logDistance, TIME_BITS, towards, type Segment, type Stepper } from "../stepping/segment.js";
import { extrapolated } from "./extrapolation.js";
import { interpolant } from "./interpolant.js";
import { dot, radau, type Radau } from "./radau.js";
import { StageSolver, type Stages } from "./stages.js";

/** The terms of a stiff equation cancel by up to h·λ, which corrections in doubles can follow to about 1e16. */
const GUARD_DIGITS = 20;
/** More stages cost more in each step, and fewer need more steps. The cost is flat near this ratio. */
const STAGES_PER_DIGIT = 0.8;
const LEAST_STAGES = 12;
/** Each step aims 2^this below the tolerance, so that few are rejected. */
const AIM = 6;
/** An error 2^this times the tolerance may be mere round-off, which says nothing of how far the step can grow. */
const ROUND_OFF_EXCESS = -40;
/** log₂ of the most that a step may grow or shrink. */
const MAX_CHANGE = 2;
/** A mode that grows by less than e^this in a step may be damped without harm. */
const HARMLESS_GROWTH = 0.01;
/** So many rejections in a row shrink a step by more than the range of any stiffness that doubles can follow. */
const MAX_REJECTIONS = 40;

/**
 * Radau collocation with as many stages as the digits need. The error is that of the collocation polynomial as an
 * interpolant, read from its highest differences, so it suffers no order reduction and holds throughout the step.
 */
export class ImplicitStepper implements Stepper {
  readonly bits: number;
  /** log₂ of the step to try next. */
  logStep = 0;
  private readonly method: Radau;
  private readonly solver: StageSolver;
  /** The last accepted step, with log₂ of the step that its error would have allowed. */
  private previous?: {
    readonly end: Float;
    readonly h: Float;
    readonly stages: Stages["values"];
    readonly logIdeal: number;
  };

  constructor(
    equations: Equations,
    private readonly run: Run,
  ) {
    const digits = run.digits + GUARD_DIGITS;
    const stages = Math.max(LEAST_STAGES, Math.ceil(STAGES_PER_DIGIT * run.digits));
    this.bits = bitsOf(digits);
    this.method = radau(stages, digits);
    this.solver = new StageSolver(equations, this.method, run, digits);
    run.work.multiplications(stages ** 3 + 100 * stages ** 2, this.bits);
  }

  step(t: Float, y: readonly Float[], limit: Float): Segment | undefined {
    const s = this.method.nodes.length;
    this.logStep = Math.min(this.logStep, this.growthLimit(t, y, limit));
    for (let rejections = 0; rejections < MAX_REJECTIONS && Number.isFinite(this.logStep); rejections++) {
      const end = towards(t, limit, this.logStep);
      const h = sub(end, t, TIME_BITS);
      const stages = this.solver.solve(t, y, h, this.guess(t, y, h));
      const excess = stages ? this.logError(y, stages) + this.run.digits * Math.log2(10) : Infinity;
      const logIdeal = log2(h) - (excess + AIM) / s;
      if (stages && excess <= 0) {
        // Where steps have been shrinking, the next will have to as well (Gustafsson's prediction).
        const trend = this.previous?.end === t ? logIdeal - this.previous.logIdeal : 0;
        const logNext = excess < ROUND_OFF_EXCESS ? Infinity : logIdeal + (trend < 0 ? Math.max(trend, -1) : 0);
        this.logStep = Math.min(logNext, log2(h) + MAX_CHANGE);
        this.previous = { end, h, stages: stages.values, logIdeal };
        const at = interpolant(this.method, [y, ...stages.values], this.bits);
        return { end, at: (time) => at(div(sub(time, t, TIME_BITS), h, this.bits)) };
      }
      this.logStep = stages ? Math.max(logIdeal - 0.25, log2(h) - MAX_CHANGE) : log2(h) - 1;
    }
    return undefined;
  }

  private guess(t: Float, y: readonly Float[], h: Float): Float[][] {
    const { method, previous } = this;
    if (previous?.end !== t) return method.nodes.map(() => [...y]);
    return extrapolated(method, previous.stages, 2 ** (log2(h) - log2(previous.h)), this.bits);
  }

  /** The method damps any mode with |hλ| far above its stages, also one that should grow. So those bound the step. */
  private growthLimit(t: Float, y: readonly Float[], limit: Float): number {
    const { jacobian } = this.solver;
    const end = towards(t, limit, this.logStep);
    const modes = jacobian.growingModes(jacobian.at(t, y), sub(end, t, TIME_BITS), HARMLESS_GROWTH);
    const shares = modes.map(([growth, size]) => Math.max(HARMLESS_GROWTH / growth, this.method.nodes.length / size));
    return logDistance(t, end) + Math.log2(Math.min(Infinity, ...shares));
  }

  /** log₂ of the two highest divided differences, over each component's scale. One alone may vanish by symmetry. */
  private logError(y: readonly Float[], { values, scales }: Stages): number {
    const { bits } = this;
    const { barycentric, points } = this.method;
    const errors = y.map((start, i) => {
      const terms = barycentric.map(
        (weight, j) => weight * toInteger(j === 0 ? start : values[j - 1][i], bits - scales[i]),
      );
      const highest = rounded(
        terms.reduce((sum, term) => sum + term),
        -3 * bits,
        bits,
      );
      return Math.max(log2(highest), log2(rounded(dot(terms, points), -4 * bits, bits)));
    });
    return Math.max(...errors);
  }
}
