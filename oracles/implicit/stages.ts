import { compile, type Evaluator } from "../../algebra/expressions/evaluate.js";
import * as float from "../../algebra/floats/float.js";
import { magnitude, type Float } from "../../algebra/floats/float.js";
import { bitsOf, preciseArithmetic } from "../../algebra/floats/precise.js";
import type { Equations } from "../model.js";
import { termSizes } from "../round-off.js";
import type { Run } from "../run.js";
import { Jacobian } from "../stepping/jacobian.js";
import { largest } from "./dense.js";
import { NewtonSystem } from "./newton-system.js";
import { Quadrature, type Residuals } from "./quadrature.js";
import { type Radau } from "./radau.js";

/** Newton's method stops 2^this below the tolerance. */
const NEWTON_MARGIN = 4;
/** No component is asked for an error below 2^this times its round-off. */
const NOISE_MARGIN = 12;
/** Magnitudes overstate a product by up to 2^this, which should not loosen the estimate where nothing cancels. */
const TRUNCATION_SHARE = -3;
/** Once a correction is below 2^this, the Jacobians are as good as doubles can use. */
const SETTLED = -36;
/** A linear solve in doubles gains no more than this. */
const BEST_ACCURACY = 1e-14;
/** A rougher solve would slow the iteration where it starts far off. */
const WORST_ACCURACY = 2 ** -8;
/** Newton's method may wander for this many iterations, and must then gain a bit in each. */
const FREE_ITERATIONS = 3;
/** A component is passed the noise of another through a chain of at most this many. */
const NOISE_CHAIN = 4;

/** A product with the packed matrix costs this many times less than its entries would singly. */
const PACKING_GAIN = 6;

/** log₂ of the sizes that each component's corrections, and its error, are measured against. */
interface Scales {
  readonly newton: readonly number[];
  readonly error: readonly number[];
}

/** The states at the nodes, and log₂ of the size that each component's errors are measured against. */
export interface Stages {
  readonly values: readonly (readonly Float[])[];
  readonly scales: readonly number[];
}

/**
 * Solves the collocation equations Y_i = y + h·Σ a_ij·f(t + c_j·h, Y_j). Residuals are computed in full precision and
 * corrections in doubles, as in iterative refinement, so that each iteration gains up to fourteen digits.
 */
export class StageSolver {
  readonly jacobian: Jacobian;
  private readonly bits: number;
  private readonly logTolerance: number;
  private readonly f: Evaluator<Float>;
  private readonly termSizes: ReturnType<typeof termSizes>;
  /** Multiplications in one evaluation of f, roughly. */
  private readonly evaluationCost: number;

  constructor(
    equations: Equations,
    private readonly method: Radau,
    private readonly run: Run,
    digits: number,
  ) {
    const { graph, rightHandSide } = equations;
    const scalars = preciseArithmetic(digits);
    this.bits = bitsOf(digits);
    this.logTolerance = -run.digits * Math.log2(10);
    this.f = compile(graph, rightHandSide, scalars);
    this.jacobian = new Jacobian(equations, scalars);
    this.termSizes = termSizes(graph, rightHandSide, scalars);
    this.evaluationCost = graph.needed(rightHandSide).reduce((sum, id) => sum + costOf(graph.nodes[id].kind), 0);
  }

  /** Undefined where Newton's method does not converge from the guess. */
  solve(t: Float, y: readonly Float[], h: Float, guess: Float[][]): Stages | undefined {
    const { bits, method, run } = this;
    const times = method.nodes.map((c) => float.add(t, float.mul(c, h, bits), bits));
    const values = guess;
    const n = y.length;
    const quadratures = y.map((start) => new Quadrature(method, bits, start, h));
    let system: NewtonSystem | undefined;
    let [scales, errorScales]: (readonly number[])[] = [[], []];
    for (let iteration = 0, before = 0; iteration < bits; iteration++) {
      const residuals = this.residuals(times, values, quadratures);
      if (!residuals) return undefined;
      if (!system || before > SETTLED) {
        const entries = times.map((time, j) => this.jacobian.at(time, values[j]));
        const fresh = !system || before > -2;
        if (fresh)
          ({ newton: scales, error: errorScales } = this.scalesOf(
            times,
            [y, ...values],
            h,
            entries[entries.length >> 1],
          ));
        const scaled = entries.map((stage) => this.scaled(stage, h, scales));
        if (!system || fresh) system = new NewtonSystem(method, this.jacobian, scaled, run.work);
        else system.update(scaled);
        run.work.multiplications(times.length * (this.evaluationCost + 3 * this.jacobian.nodes.length), bits);
      }
      const top = Math.max(...residuals.map((own, i) => own.top - scales[i]));
      const logLimit = this.logTolerance - NEWTON_MARGIN;
      const isWhole = quadratures.every(({ logRest }, i) => logRest - scales[i] < logLimit - NEWTON_MARGIN);
      if (top === -Infinity) return { values, scales: errorScales };
      const scaledResiduals = new Float64Array(n * times.length);
      residuals.forEach((own, i) => {
        const factor = 2 ** (own.top - scales[i] - top);
        for (let j = 0; j < times.length; j++) scaledResiduals[j * n + i] = factor * own.values[j];
      });
      // Newton's method at most squares the error, so a large correction cannot use an accurate solve.
      const accuracy = (size: number): number => Math.max(BEST_ACCURACY, Math.min(size * 2 ** top, WORST_ACCURACY));
      const corrections = system.solve(scaledResiduals, accuracy);
      const size = Math.log2(largest(corrections)) + top;
      if (!(size < (iteration < FREE_ITERATIONS ? Infinity : before - 1))) return undefined;
      for (let j = 0, at = 0; j < values.length; j++) {
        const stage = values[j];
        for (let i = 0; i < n; i++, at++)
          stage[i] = float.add(stage[i], float.scale(float.fromNumber(corrections[at]), scales[i] + top), bits);
      }
      // The next correction would be smaller by about the factor that this one was.
      const next = iteration === 0 ? size : size + Math.min(0, (size - before) / 2);
      if (next < logLimit && isWhole) return { values, scales: errorScales };
      // A correction that is small only because bits are still to come says nothing of the rate.
      if (next >= logLimit) before = size;
    }
    return undefined;
  }

  /** y + h·Σ a_ij·f_j − Y_i for each component; undefined where f is. */
  private residuals(times: Float[], values: Float[][], quadratures: readonly Quadrature[]): Residuals[] | undefined {
    const n = quadratures.length;
    const slopes = values.map((stage, j) => {
      const slope: Float[] = [];
      this.f(times[j], stage, slope);
      return slope;
    });
    this.run.work.multiplications(
      times.length * (this.evaluationCost + n * (times.length / PACKING_GAIN + 16)),
      this.bits,
    );
    const column = (rows: Float[][], i: number): Float[] => rows.map((row) => row[i]);
    const residuals = quadratures.map((own, i) => own.residuals(column(values, i), column(slopes, i)));
    return residuals.every((own) => own !== undefined) ? residuals : undefined;
  }

  /** The entries of h·J, for components that are measured in their scales. */
  private scaled(entries: readonly Float[], h: Float, scales: readonly number[]): Float64Array {
    const { rows, columns } = this.jacobian;
    const [top, leading] = [magnitude(h), float.toNumber(h, -magnitude(h))];
    const result = new Float64Array(entries.length);
    entries.forEach(
      (entry, k) => (result[k] = leading * float.toNumber(entry, top + scales[columns[k]] - scales[rows[k]])),
    );
    return result;
  }

  /**
   * A component's own size, unless its equation cancels so far that errors in the terms leave it no digits to be right
   * in, as for the integral of an invariant's defect. Newton's method sees only the round-off of those terms. The error
   * estimate also sees their truncation errors.
   */
  private scalesOf(times: Float[], states: (readonly Float[])[], h: Float, jacobian: readonly Float[]): Scales {
    const { rows, columns, size } = this.jacobian;
    const own = states[0].map((_, i) => Math.max(...states.map((state) => magnitude(state[i]))));
    // How much of a change in f_i reaches y_i: h, or 1/|J_ii| where that is less.
    const reach = new Array<number>(size).fill(magnitude(h));
    jacobian.forEach((entry, k) => {
      if (rows[k] === columns[k]) reach[rows[k]] = Math.min(magnitude(h), -magnitude(entry));
    });
    const terms = this.termSizes(times[times.length - 1], states[times.length]);
    /** With errors in the terms of 2^share times the tolerance. */
    const scalesFor = (share: number): number[] => {
      const noise = terms.map((term, i) => term + reach[i] + share);
      for (let link = 0; link < NOISE_CHAIN; link++) {
        jacobian.forEach((entry, k) => {
          const [i, j] = [rows[k], columns[k]];
          if (noise[j] > own[j] + NOISE_MARGIN) noise[i] = Math.max(noise[i], reach[i] + magnitude(entry) + noise[j]);
        });
      }
      const scales = own.map((top, i) => Math.ceil(Math.max(top, noise[i], this.run.negligible)));
      const least = Math.min(0, ...scales.filter(Number.isFinite));
      return scales.map((scale) => (Number.isFinite(scale) ? scale : least));
    };
    return { newton: scalesFor(NOISE_MARGIN - this.bits - this.logTolerance), error: scalesFor(TRUNCATION_SHARE) };
  }
}

/** In multiplications of integers: an operation on floats also rounds, and a function sums a series. */
function costOf(kind: string): number {
  return kind === "call" ? 100 : kind === "binary" ? 2 : 0;
}
