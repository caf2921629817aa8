import type { Arithmetic } from "../../algebra/floats/arithmetic.js";
import { DOUBLE } from "../../algebra/floats/double.js";
import { preciseArithmetic } from "../../algebra/floats/precise.js";
import { Memo } from "../../algebra/memoized.js";
import { InputError } from "../../input/error.js";
import { stateOf } from "../../methods/method.js";
import type { Problem } from "../../oracles/problem.js";
import { SolveError } from "../../solvers/failure.js";
import type { Sample } from "../../solvers/record.js";
import type { Stats } from "../../solvers/value.js";
import type { Claim } from "../claim.js";
import { TIME_NORMS } from "../settings.js";
import { keyOf, run, type Experiment } from "./experiment.js";
import { hasClosedForm, truthOf } from "./truth.js";

/** Round-off grows as a random walk; this factor covers the paper's run and ours. */
const ROUND_OFF_FACTOR = 2;
/** A run with more numbers than this is not kept, and is repeated where the oracle is to follow it. */
const MOST_KEPT = 200_000;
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

/** Running sums of one component's error, so that memory does not grow with the steps. */
class Sums {
  max = 0;
  end = 0;
  sum = 0;
  squares = 0;
  count = 0;
  /** The steps taken where the error peaked. */
  peak = 0;
  scale = 0;

  add(error: number, size: number): void {
    this.count++;
    if (!(error < this.max)) {
      this.max = error;
      this.peak = this.count;
    }
    this.end = error;
    this.sum += error;
    this.squares += error ** 2;
    this.scale = Math.max(this.scale, size);
  }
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

interface Recording {
  readonly stats: Stats;
  /** For each component. Without `dense`, only `end`, `count` and `scale` mean anything. */
  errors(dense: boolean): readonly Sums[];
}

const recordings = new Memo<Problem, Recording | SolveError>();

/** One run serves all the cells that speak of it. */
function recordingOf(experiment: Experiment, digits?: number): Recording | SolveError {
  return recordings.get(experiment.problem, `${keyOf(experiment)} ${digits}`, () =>
    digits === undefined ? record(experiment, DOUBLE) : record(experiment, preciseArithmetic(digits)),
  );
}

/** The counts of the run in double precision. */
export function statsOf(experiment: Experiment): Stats | SolveError {
  const recording = recordingOf(experiment);
  return recording instanceof SolveError ? recording : recording.stats;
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

/** Only the latest run keeps its steps. */
let forgetSteps: (() => void) | undefined;

/** The oracle is dear, and a run may fail or spend its whole budget. So the oracle follows it afterwards, if that is asked. */
function record<T>(experiment: Experiment, arithmetic: Arithmetic<T>): Recording | SolveError {
  const { problem } = experiment;
  const { copy, addScaled, neg, one, toNumbers, vector, adopt } = arithmetic;
  const n = problem.variables.length;
  const [minusOne, gaps] = [neg(one), vector(n)];
  const errorsAt = (y: readonly T[], truth: readonly T[]): readonly number[] => {
    copy(gaps, truth);
    addScaled(gaps, minusOne, y);
    return toNumbers(gaps);
  };
  const gather = (history: readonly Sums[], y: readonly T[], truth: readonly T[]): void => {
    const errors = errorsAt(y, truth);
    const values = toNumbers(truth);
    for (let i = 0; i < n; i++) history[i].add(Math.abs(errors[i]), Math.abs(values[i]));
  };
  const first = problem.variables.map(() => new Sums());
  const closedForm = hasClosedForm(problem) ? truthOf(problem, arithmetic) : undefined;
  let kept: Sample<T>[] | undefined = closedForm ? undefined : [];
  forgetSteps?.();
  forgetSteps = () => (kept = undefined);
  const result = run(experiment, arithmetic, (t, y) => {
    gather(first, y, closedForm?.(t) ?? y);
    if (kept && kept.push({ t, y }) * n > MOST_KEPT) kept = undefined;
  });
  if (result instanceof SolveError) return result;
  let followed = closedForm && first;
  const follow = (): Sums[] => {
    const [history, truth] = [problem.variables.map(() => new Sums()), truthOf(problem, arithmetic)];
    if (kept) for (const { t, y } of kept) gather(history, y, truth(t));
    else run(experiment, arithmetic, (t, y) => gather(history, y, truth(t)));
    kept = undefined;
    return history;
  };
  const errors = (dense: boolean): Sums[] => {
    const history = dense ? (followed ??= follow()) : first;
    errorsAt(adopt(result.y), truthOf(problem, arithmetic)(result.t)).forEach(
      (error, i) => (history[i].end = Math.abs(error)),
    );
    return history;
  };
  return { stats: result.stats, errors };
}
