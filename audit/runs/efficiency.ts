import type { Method } from "../../methods/method.js";
import { methodOrder } from "../../methods/order/method-order.js";
import type { Problem } from "../../oracles/problem.js";
import { SolveError } from "../../solvers/failure.js";
import { startingSteps } from "../../solvers/fixed.js";
import { zeroStability } from "../../stability/index.js";
import type { EfficiencyPlot } from "../verdict.js";
import type { Experiment } from "./experiment.js";
import { LARGEST, measure } from "./measure.js";
import { statsOf } from "./recording.js";
import { hasClosedForm } from "./truth.js";
import { workPerStep } from "./work.js";

export type Curve = EfficiencyPlot["curves"][number]["points"];

/** Values of f and y″ in a run with equal steps: from a rough solution to one near round-off, for most methods. */
const WORK_LEVELS = [120, 240, 480, 960, 1920, 3840];
/** A fast transient takes more before equal steps resolve it. These follow few points, where the truth is cheap. */
const FURTHER_LEVELS = [7680, 15_360, 30_720];
const FEW_POINTS = 3;
const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
/** A run that needs more attempts lies off the plot. */
const STEP_BUDGET = 20_000;
/** An error counts where it is this far above round-off, and this far below the solution itself. */
const [ABOVE_ROUND_OFF, BELOW_SOLUTION] = [10, 0.1];
/** Amounts of work at which two curves are compared. */
const COMPARISONS = 9;

export interface Protocol {
  readonly name: string;
  readonly workLabel: string;
  curves(methods: readonly Method[], problem: Problem): Curve[];
}

/** Work is what the formulas need, so no choice of Newton's iteration bears on it. */
export const EQUAL_STEPS: Protocol = {
  name: "equal steps",
  workLabel: "values of f and y″ that the formulas need",
  curves(methods, problem) {
    const first = methods.map((method) => withEqualSteps(method, problem, WORK_LEVELS));
    if (first.every(({ length }) => length > FEW_POINTS) || !hasClosedForm(problem)) return first;
    return methods.map((method, i) => [...first[i], ...withEqualSteps(method, problem, FURTHER_LEVELS)]);
  },
};

/** Work is what the engine spends, iterations and rejected steps included. */
export const STEP_CONTROL: Protocol = {
  name: "our step control",
  workLabel: "calls of f and y″",
  curves: (methods, problem) => methods.map((method) => underControl(method, problem)),
};

function withEqualSteps(method: Method, problem: Problem, levels: readonly number[]): Curve {
  const perStep = workPerStep(method);
  return levels
    .map((work) => Math.round(work / perStep))
    .filter((steps) => steps > startingSteps(method))
    .flatMap((steps) => pointOf({ method, problem, steps }, steps * perStep));
}

function underControl(method: Method, problem: Problem): Curve {
  if (methodOrder(method) < 1 || !zeroStability(method).holds) return [];
  const points = TOLERANCES.flatMap((tolerance) => {
    const experiment = { method, problem, control: { tolerance, maxSteps: STEP_BUDGET } };
    const stats = statsOf(experiment);
    return stats instanceof SolveError ? [] : pointOf(experiment, stats.evaluations + stats.secondDerivatives);
  });
  return points.sort((a, b) => a.work - b.work);
}

function pointOf(experiment: Experiment, work: number): Curve[number][] {
  const measured = measure(experiment, LARGEST);
  if (measured instanceof SolveError) return [];
  const { error, roundOff, scale } = measured;
  return error > ABOVE_ROUND_OFF * roundOff && error < BELOW_SOLUTION * scale ? [{ work, error }] : [];
}

/** The first curve's error over the second's, at equal work across the range that both cover. Empty where there is none. */
export function errorRatios(first: Curve, second: Curve): number[] {
  if (first.length === 0 || second.length === 0) return [];
  const from = Math.max(first[0].work, second[0].work);
  const to = Math.min(first[first.length - 1].work, second[second.length - 1].work);
  if (from >= to) return [];
  const works = Array.from({ length: COMPARISONS }, (_, i) => from * (to / from) ** (i / (COMPARISONS - 1)));
  return works.map((work) => errorAt(first, work) / errorAt(second, work));
}

/** Interpolates on logarithmic axes. */
function errorAt(curve: Curve, work: number): number {
  const next = curve.findIndex((point, i) => i > 0 && point.work >= work);
  const [a, b] = curve.slice(next < 0 ? -2 : next - 1);
  return a.work === b.work
    ? Math.min(a.error, b.error)
    : a.error * (b.error / a.error) ** (Math.log(work / a.work) / Math.log(b.work / a.work));
}
