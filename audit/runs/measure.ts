import { DOUBLE } from "../../algebra/floats/double.js";
import { InputError } from "../../input/error.js";
import { stateOf } from "../../methods/method.js";
import type { Problem } from "../../oracles/problem.js";
import { SolveError } from "../../solvers/failure.js";
import type { Claim } from "../claim.js";
import { TIME_NORMS } from "../settings.js";
import type { Experiment } from "./experiment.js";
import { recordingOf, type Sums } from "./recording.js";

/** Round-off grows as a random walk; this factor covers the paper's run and ours. */
const ROUND_OFF_FACTOR = 2;
const COMPONENT_NORMS = ["max", "mean", "rms", "norm"] as const;

/** How the errors of a run become one number: first each component's over time, then over the components. */
export interface Norm {
  readonly over: (typeof TIME_NORMS)[number];
  /** A number picks one component. */
  readonly components: (typeof COMPONENT_NORMS)[number] | number;
}

export const LARGEST: Norm = { over: "max", components: "max" };

export interface Measurement {
  readonly error: number;
  /** The size of the solution. */
  readonly scale: number;
  /** What a run in double precision typically gathers in this norm, and what it can gather at worst. */
  readonly roundOff: number;
  readonly worstRoundOff: number;
  readonly steps: number;
  readonly digits: number;
}

const OVER_TIME: Readonly<Record<Norm["over"], (sums: Sums) => number>> = {
  max: ({ max }) => max,
  end: ({ end }) => end,
  mean: ({ sum, count }) => sum / count,
  rms: ({ squares, count }) => Math.sqrt(squares / count),
  "rms-with-start": ({ squares, count }) => Math.sqrt(squares / (count + 1)),
  norm: ({ squares }) => Math.sqrt(squares),
};

const TIME_TEXT: Readonly<Record<Norm["over"], string>> = {
  max: "the largest error",
  end: "the error at the end",
  mean: "the mean error",
  rms: "the root mean square error",
  "rms-with-start": "the root mean square error, the initial point counted,",
  norm: "the 2-norm of the errors",
};

export function normOf(claim: Claim, problem: Problem): Norm {
  const over = claim.word("over", TIME_NORMS) ?? "max";
  if (!claim.has("components")) return { over, components: "max" };
  const components = claim.word("components", COMPONENT_NORMS) ?? componentOf(claim, problem);
  const method = claim.method();
  if (typeof components === "number" && stateOf(method, method.output)[components % method.equationOrder] < 0)
    throw new InputError(
      `${method.name} has no formula for ${problem.variables[components]}`,
      claim.entry("components").place,
    );
  return { over, components };
}

/** The components that a norm runs over. In equations of a higher order, y′ counts only where it is named. */
export function componentsOf({ variables }: Problem, components: Norm["components"]): number[] {
  return typeof components === "number" ? [components] : variables.flatMap((name, i) => (name.endsWith("'") ? [] : i));
}

export function componentOf(claim: Claim, problem: Problem): number {
  const { variables } = problem;
  if (!claim.has("components") && componentsOf(problem, "max").length === 1) return 0;
  return claim.read("components", (name) => {
    if (variables.includes(name)) return variables.indexOf(name);
    throw new InputError(`the problem has no component "${name}"; it has ${variables.join(", ")}`);
  });
}

export function normText({ over, components }: Norm, { variables }: Problem): string {
  if (typeof components === "number") return `${TIME_TEXT[over]} in ${variables[components]}`;
  return components === "max" ? TIME_TEXT[over] : `${TIME_TEXT[over]} (${components} over the components)`;
}

/** The error of a run, in double precision or at that many digits. */
export function measure(experiment: Experiment, norm: Norm, digits?: number): Measurement | SolveError {
  const recording = recordingOf(experiment, digits);
  if (recording instanceof SolveError) return recording;
  const history = recording.errors(norm.over !== "end");
  const chosen = componentsOf(experiment.problem, norm.components).map((i) => history[i]);
  const errors = chosen.map(OVER_TIME[norm.over]);
  const { count, peak } = chosen[Math.max(errors.indexOf(Math.max(...errors)), 0)];
  const scale = Math.max(...chosen.map((sums) => sums.scale));
  const spacing = Number.EPSILON * scale * (norm.over === "norm" ? Math.sqrt(count) : 1);
  return {
    error: combined(errors, norm.components),
    scale,
    roundOff: ROUND_OFF_FACTOR * spacing * Math.sqrt(norm.over === "max" ? peak : count),
    worstRoundOff: ROUND_OFF_FACTOR * spacing * count,
    steps: count,
    digits: digits ?? DOUBLE.digits,
  };
}

function combined(errors: readonly number[], how: Norm["components"]): number {
  if (how === "mean") return errors.reduce((sum, error) => sum + error) / errors.length;
  if (how === "rms" || how === "norm") return Math.hypot(...errors) / (how === "rms" ? Math.sqrt(errors.length) : 1);
  return Math.max(...errors);
}
