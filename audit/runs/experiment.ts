import { evaluate } from "../../algebra/expressions/evaluate.js";
import type { NodeId } from "../../algebra/expressions/graph.js";
import type { Arithmetic } from "../../algebra/floats/arithmetic.js";
import { DOUBLE } from "../../algebra/floats/double.js";
import { identityOf } from "../../algebra/memoized.js";
import { InputError } from "../../input/error.js";
import { didYouMean } from "../../input/nearest.js";
import type { Method } from "../../methods/method.js";
import { numberIn, type Problem } from "../../oracles/problem.js";
import { instantiate, type InitialValueProblem } from "../../oracles/system.js";
import { solveAdaptive } from "../../solvers/adaptive.js";
import { SolveError } from "../../solvers/failure.js";
import { solveFixed, startingSteps, type Solution } from "../../solvers/fixed.js";
import { planOf, requireFit } from "../../solvers/plan.js";
import { PUBLISHED, solvePublished } from "../../solvers/published/index.js";
import { choose } from "../../solvers/published/readings.js";
import { fittedTo } from "../../solvers/solve.js";
import type { Claim } from "../claim.js";
import { shown } from "../printed.js";
import { STARTS, type SettingKey } from "../settings.js";
import { truthOf } from "./truth.js";

/** A minute's work or so. */
export const MOST_STEPS = 10_000_000;
/** Attempts under step control: ten times the longest run that any of the bundled papers prints. */
const STEP_BUDGET = 200_000;
/** How nearly h must divide the interval, which allows for an h that is printed to six digits. */
const DIVIDES = 1e-5;

export interface Control {
  readonly tolerance: number;
  readonly firstStep?: number;
  readonly maxSteps?: number;
  /** A published algorithm; where it is absent, our own step control. */
  readonly algorithm?: string;
  readonly options?: Readonly<Record<string, string>>;
}

/** One run of one method on one problem: under step control, or else with equal steps. */
export interface Experiment {
  readonly method: Method;
  readonly problem: Problem;
  readonly steps?: number;
  /** Where the run ends at a point inside its last block: the number of that value in the method's plan. */
  readonly inner?: number;
  /** The ω of a fitted method. */
  readonly omega?: NodeId;
  readonly start?: (typeof STARTS)[number];
  readonly control?: Control;
}

export const EQUAL_STEP_SETTINGS = [
  "method",
  "problem",
  "until",
  "steps",
  "h",
  "omega",
  "start",
] as const satisfies SettingKey[];

export const RUN_SETTINGS = [
  ...EQUAL_STEP_SETTINGS,
  "tolerance",
  "firstStep",
  "maxSteps",
  "algorithm",
  "options",
] as const satisfies SettingKey[];

/** The claim's experiment. It has neither steps nor control where the paper is said to leave them out. */
export function experimentOf(claim: Claim): Experiment {
  const [method, problem] = [claim.method(), claim.problem()];
  claim.entry("problem").within(() => requireFit(method, instantiate(problem, DOUBLE).system));
  const given = (["steps", "h", "tolerance"] as const).filter((key) => claim.has(key));
  if (given.length > 1)
    throw new InputError(`give only one of "${given.join('" and "')}"`, claim.entry(given[1]).place);
  if (given.length === 0 && !claim.has("underspecified"))
    throw new InputError(`give "steps", "h" or "tolerance", or say under "underspecified" that the paper does not`);
  const tolerance = claim.positive("tolerance");
  if (claim.has("omega") && (tolerance !== undefined || !method.family))
    throw new InputError(`"omega" needs a fitted method, and equal steps`, claim.entry("omega").place);
  if (tolerance !== undefined) return { method, problem, control: controlOf(claim, tolerance) };
  const stray = (["firstStep", "maxSteps", "algorithm", "options"] as const).find((key) => claim.has(key));
  if (stray) throw new InputError(`"${stray}" needs a "tolerance"`, claim.entry(stray).place);
  if (method.family && given.length > 0 && !claim.has("omega"))
    throw new InputError(`${method.name} is fitted, so a run needs "omega"`, claim.entry("method").place);
  return {
    method,
    problem,
    steps: claim.whole("steps", startingSteps(method) + 1, MOST_STEPS),
    ...stepsFromH(claim, method, problem),
    omega: claim.has("omega") ? claim.read("omega", (text) => numberIn(problem, text)) : undefined,
    start: claim.word("start", STARTS),
  };
}

export function lengthOf(problem: Problem): number {
  const { t0, t1 } = instantiate(problem, DOUBLE);
  return Math.abs(t1 - t0);
}

/** Tables of a block method list its errors at the points inside a block too. */
function stepsFromH(claim: Claim, method: Method, problem: Problem): Pick<Experiment, "steps" | "inner"> {
  const h = claim.positive("h");
  if (h === undefined) return {};
  const count = lengthOf(problem) / (h * method.advance.toNumber());
  const isNear = (other: number): boolean => Math.abs(count - other) <= DIVIDES * other;
  const steps = isNear(Math.round(count)) ? Math.round(count) : Math.ceil(count);
  if (steps > startingSteps(method) && steps <= MOST_STEPS) {
    if (isNear(steps)) return { steps };
    const { groups, offsets, advance } = planOf(method, DOUBLE);
    const there = groups
      .flatMap(({ values }) => values)
      .filter((value) => isNear(steps - 1 + offsets[value] / advance));
    if (there.length > 0 && !method.form) return { steps, inner: Math.max(...there) };
  }
  throw new InputError(
    `this h makes ${shown(count, 7)} steps of ${method.advance}·h; they must be a whole number from ${startingSteps(method) + 1} to ${MOST_STEPS}, so set "steps" or "until"`,
    claim.entry("h").place,
  );
}

function controlOf(claim: Claim, tolerance: number): Control {
  const [firstStep, algorithm] = [claim.positive("firstStep"), claim.text("algorithm")];
  const [maxSteps, given] = [claim.whole("maxSteps", 1, MOST_STEPS), claim.entry("options")];
  if (algorithm === undefined) {
    if (claim.has("options")) throw new InputError(`"options" needs an "algorithm"`, given.place);
    return { tolerance, firstStep, maxSteps };
  }
  const description = PUBLISHED.find(({ name }) => name === algorithm);
  if (!description) {
    const names = PUBLISHED.map(({ name }) => name);
    const hint = didYouMean(algorithm, names) || `; there are ${names.join(", ")}`;
    throw new InputError(`no published algorithm is named "${algorithm}"${hint}`, claim.entry("algorithm").place);
  }
  const options = Object.fromEntries(given.fields().map(([key, value]) => [key, value.line.text]));
  given.within(() => choose(description, options, DOUBLE.digits));
  return { tolerance, firstStep, maxSteps, algorithm, options };
}

export function isRunnable({ steps, control }: Experiment): boolean {
  return steps !== undefined || control !== undefined;
}

/** Among the experiments on one problem, equal ones have equal keys. */
export function keyOf({ method, steps, inner, omega, start, control }: Experiment): string {
  return JSON.stringify([identityOf(method), steps, inner, omega, start, control]);
}

/** Such as "100 equal steps". */
export function describe({ steps = 0, inner, control }: Experiment): string {
  if (!control)
    return `${shown(steps)} equal step${steps === 1 ? "" : "s"}${inner === undefined ? "" : ", up to a point inside the last"}`;
  const options = Object.entries(control.options ?? {}).map(([key, value]) => `${key}=${value}`);
  const whose = control.algorithm ? "the paper's step control" : "our own step control";
  return `${whose}${options.length > 0 ? ` (${options.join(", ")})` : ""} at tolerance ${control.tolerance.toExponential()}`;
}

/** What a comparison with this run takes for granted. */
export function assumptionOf({ control }: Experiment): string | undefined {
  if (!control) return undefined;
  return control.algorithm
    ? "The paper leaves out details of its step control"
    : "The paper has a step control of its own";
}

/** Runs the experiment. A run that cannot go on is a result, so its error is returned. */
export function run<T>(
  experiment: Experiment,
  arithmetic: Arithmetic<T>,
  onStep?: (t: T, y: readonly T[]) => void,
): Solution<T> | SolveError {
  const { method, problem, start, control } = experiment;
  const ivp = instantiate(problem, arithmetic);
  const solution = (t: T): readonly T[] => truthOf(problem, arithmetic)(t);
  const euler = (t: T): T[] => {
    const [y, slope] = [arithmetic.adopt(ivp.y0), arithmetic.vector(ivp.y0.length)];
    ivp.system.f(ivp.t0, y, slope);
    arithmetic.addScaled(y, arithmetic.sub(t, ivp.t0), slope);
    return y;
  };
  try {
    if (!control)
      return withEqualSteps(experiment, ivp, arithmetic, { start: start === "euler" ? euler : solution, onStep });
    const { tolerance, firstStep, maxSteps = STEP_BUDGET, algorithm, options: readings } = control;
    const shared = { firstStep, maxSteps, onStep };
    if (algorithm)
      return solvePublished(algorithm, ivp, arithmetic, { ...shared, tolerance, method, readings, solution });
    return solveAdaptive(method, ivp, arithmetic, { ...shared, rtol: tolerance, atol: tolerance });
  } catch (error) {
    if (error instanceof SolveError) return error;
    throw error;
  }
}

function withEqualSteps<T>(
  { method, problem, steps = 0, inner, omega }: Experiment,
  given: InitialValueProblem<T>,
  arithmetic: Arithmetic<T>,
  { start, onStep }: { start: (t: T) => readonly T[]; onStep?: (t: T, y: readonly T[]) => void },
): Solution<T> {
  const { add, sub, mul, div, fromNumber } = arithmetic;
  const { offsets, advance } = planOf(method, arithmetic);
  const { t0, t1 } = given;
  const reached = inner === undefined ? undefined : add(fromNumber(steps - 1), div(offsets[inner], advance));
  const ivp =
    reached === undefined ? given : { ...given, t1: add(t0, div(mul(sub(t1, t0), fromNumber(steps)), reached)) };
  const frequency = omega === undefined ? [] : evaluate(problem.graph, [omega], arithmetic);
  const member = frequency.length > 0 ? fittedTo(method, frequency[0], steps, ivp, arithmetic) : method;
  if (inner === undefined) return solveFixed(member, ivp, arithmetic, { steps, start, onStep });
  let [y, count] = [given.y0, 0];
  const { stats } = solveFixed(member, ivp, arithmetic, {
    steps,
    start,
    onBlock: (values) => (y = values[inner].y.slice()),
    onStep: (t, end) => (++count < steps ? onStep?.(t, end) : onStep?.(t1, y)),
  });
  return { t: t1, y, stats };
}

export function failureText(experiment: Experiment, { reason, t, message }: SolveError): string {
  const how =
    reason === "budget"
      ? `reaches only t = ${shown(t)} in ${shown(experiment.control?.maxSteps ?? STEP_BUDGET)} attempts`
      : `fails: ${message}`;
  return `Our run with ${describe(experiment)} ${how}.`;
}
