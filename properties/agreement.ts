import fc from "fast-check";
import { DOUBLE } from "../algebra/floats/double.js";
import { bundledMethod, CATALOGUE } from "../methods/catalogue/index.js";
import { isRecurrence, stateOf, type Method } from "../methods/method.js";
import type { Problem } from "../oracles/problem.js";
import { instantiate } from "../oracles/system.js";
import { isAdditive } from "../ports/reference.js";
import { SolveError } from "../solvers/failure.js";
import { solveFixed, startingSteps } from "../solvers/fixed.js";
import { planOf } from "../solvers/plan.js";
import { type Case } from "./generators/case.js";
import { problemOf } from "./generators/pose.js";
import { awakening, GATE_STEPS, MAX_DIMENSION, searchingShape, shapes, type Shape } from "./generators/problems.js";
import { distance, statedNoise } from "./measures/error-bounds.js";
import { forAll, type Property } from "./runner/property.js";
import { reachesEnd, type Subject } from "./runner/subject.js";
import { fail, rough, skip, warn } from "./runner/violation.js";

/** Long steps give each coefficient its full weight; at this length even fixed-point iteration still converges. */
const STEP = 0.3;
/** Steps that are compared: enough for what one step hands to the next to matter. */
const MOVING_STEPS = 6;
/** Ports may start with a step or two more than the method needs. */
const SPARE_STEPS = 2;
/** The round-off of a dozen explicit steps, with a hundredfold margin. */
const EXPLICIT_AGREEMENT = 1e-11;
/** What Newton's iteration leaves at the usual tolerances of 1e-10 and below. A coefficient off by 1e-6 shows above it. */
const IMPLICIT_AGREEMENT = 2e-9;
/** A difference up to this, on nonlinear problems only, is an iteration that stops early and not another method. */
const EARLY_STOP = 1e-5;
/** Without the Jacobian, an iteration stops short on linear problems too: by this much at a tolerance of 1e-8. */
const EARLY_STOP_WITHOUT_JACOBIAN = 1.5e-8;
/** A coefficient known only to within r may move the result by this many r. */
const RADII_PER_RUN = 100;
/** A decimal this much coarser than another of its method, as 1.544 among those of RODAS, is short and not rounded. */
const MERELY_SHORT = 1e7;
/** More steps than any bundled method needs to start. */
const LONGEST_START = 12;

export function isImplicit(method: Method): boolean {
  return planOf(method, DOUBLE).groups.some(({ implicit }) => implicit);
}

/** A Rosenbrock method is implicit, but only linearly. */
function iterates(method: Method): boolean {
  return isImplicit(method) && !method.form?.kind.endsWith("rosenbrock");
}

/** How far the coefficients, as they were given, may be from those that were meant. */
function radiusOf({ form, formulas }: Method): number {
  const given = form
    ? Object.values(form.arrays).flatMap((rows = []) => rows.flat())
    : formulas.flatMap(({ terms }) => terms.map(({ coefficient }) => coefficient));
  const radii = given.map(({ radius }) => radius).filter((radius) => radius > 0);
  const least = Math.min(...radii);
  return Math.max(0, ...radii.filter((radius) => radius <= MERELY_SHORT * least));
}

function allowedDifference(subject: Subject, method: Method): number {
  const radius = radiusOf(method);
  return (iterates(method) ? IMPLICIT_AGREEMENT : EXPLICIT_AGREEMENT) + RADII_PER_RUN * radius + statedNoise(subject);
}

/** How far a state is from what the reference solver gives; undefined where that gives nothing. */
function differenceFrom(method: Method, problem: Problem, steps: number, y: readonly number[]): number | undefined {
  const levels = stateOf(method, method.output);
  const carried = (state: readonly number[]): number[] => state.filter((_, i) => levels[i % levels.length] >= 0);
  try {
    const expected = carried(solveFixed(method, instantiate(problem, DOUBLE), DOUBLE, { steps }).y);
    return distance(carried(y), expected) / Math.max(1, ...expected.map(Math.abs));
  } catch (error) {
    if (error instanceof SolveError) return undefined;
    throw error;
  }
}

function comparison(shape: Shape, quiet: number, moving: number, isLinear: boolean): { problem: Case; steps: number } {
  const steps = quiet === 0 ? moving : quiet + GATE_STEPS + moving;
  return { problem: awakening(shape, { quiet, steps, h: STEP, isLinear }), steps };
}

/** A port that cannot ask for the parts of f may treat the whole as either. */
export function requireSplit({ kind }: Subject, method: Method): void {
  if (isAdditive(method) && !kind.isSplit) skip(`needs the feature "split"`);
}

async function agreesWith(subject: Subject, method: Method): Promise<string> {
  requireSplit(subject, method);
  const isRosenbrock = isImplicit(method) && !iterates(method);
  const allowed = allowedDifference(subject, method);
  const lead = startingSteps(method);
  let largest = 0;
  const test = async ({ shape, moving }: { shape: Shape; moving: number }): Promise<void> => {
    for (const isLinear of [true, false]) {
      const { problem, steps } = comparison(shape, lead === 0 ? 0 : lead + SPARE_STEPS, moving, isLinear);
      const { y, calls } = await subject.solve(problem, { steps }, { isWhole: true });
      const difference =
        differenceFrom(method, problemOf(problem, subject.kind), steps, y) ??
        skip("the reference solver gives no answer");
      largest = Math.max(largest, difference);
      if (difference <= allowed) continue;
      const text = `it differs from ${method.name} by ${rough(difference)}`;
      // The result of a Rosenbrock step depends on its matrix, which may be differenced, or any at all in a W-method.
      if (isRosenbrock && Math.min(calls.jacobian, calls.dfdt) < steps)
        warn(`${text}; it does not ask for the Jacobian and ∂f/∂t at each step`, problem, { steps });
      const advice = "if its iteration stops at a tolerance, state that with --newton-tolerance";
      if (!iterates(method) || difference > EARLY_STOP) fail(text, problem, { steps });
      const isEarlyStop = !isLinear || (calls.jacobian === 0 && difference <= EARLY_STOP_WITHOUT_JACOBIAN);
      (isEarlyStop && !subject.claims.newtonTolerance ? warn : fail)(`${text}; ${advice}`, problem, { steps });
    }
  };
  const examples = [1, MAX_DIMENSION].map((n) => ({ shape: searchingShape(n, subject.seed), moving: MOVING_STEPS }));
  await forAll(
    subject,
    fc.record({ shape: shapes(), moving: fc.integer({ min: 1, max: MOVING_STEPS }) }),
    test,
    examples,
  );
  return `within ${rough(largest)} of ${method.name}`;
}

/** The first bundled method that gives the port's answers. */
async function identify(subject: Subject): Promise<string> {
  const runs: { problem: Problem; steps: number; y: readonly number[] }[] = [];
  for (const isLinear of [true, false]) {
    const { problem, steps } = comparison(searchingShape(2, subject.seed), LONGEST_START, MOVING_STEPS, isLinear);
    const outcome = await subject.attempt(problem, { steps }, { isWhole: true });
    if (reachesEnd(outcome, problem)) runs.push({ problem: problemOf(problem, subject.kind), steps, y: outcome.y });
  }
  const matches = (method: Method): boolean =>
    isRecurrence(method) &&
    method.equationOrder === subject.kind.equationOrder &&
    isAdditive(method) === Boolean(subject.kind.isSplit) &&
    runs.every(({ problem, steps, y }, i) => {
      const allowed = i > 0 && iterates(method) ? EARLY_STOP : allowedDifference(subject, method);
      return (differenceFrom(method, problem, steps, y) ?? Infinity) <= allowed;
    });
  const match = runs.length === 2 ? CATALOGUE.find(({ name }) => matches(bundledMethod(name))) : undefined;
  if (!match) return skip("no method is claimed, and no bundled one gives its answers");
  subject.observed.method = match.name;
  return `no method is claimed; it gives the answers of ${match.name}`;
}

export const agreement: Property = {
  name: "agreement",
  async fixed(subject) {
    const { method, order } = subject.claims;
    if (method) return agreesWith(subject, method);
    return order === undefined ? identify(subject) : skip("needs --method");
  },
};
