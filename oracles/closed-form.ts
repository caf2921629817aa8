import { differentiate } from "../algebra/expressions/differentiate.js";
import { compile } from "../algebra/expressions/evaluate.js";
import type { NodeId } from "../algebra/expressions/graph.js";
import type { Arithmetic } from "../algebra/floats/arithmetic.js";
import { isFinite, log2, type Float } from "../algebra/floats/float.js";
import { bitsOf, preciseArithmetic } from "../algebra/floats/precise.js";
import { InputError } from "../input/error.js";
import { constantValues, literalDigits } from "./model.js";
import type { Problem } from "./problem.js";
import { termSizes } from "./round-off.js";
import { placeText, shortText } from "./stepping/halt.js";
import { logDistance, towards } from "./stepping/segment.js";
import { SingularityWatch } from "./stepping/singularity-watch.js";

/** The check has this many digits beyond those in use, and beyond those that the problem's numbers could hide. */
const SPARE_DIGITS = 40;
/** A defect of up to 2^this times its estimated round-off is none. */
const ROUND_OFF_SLACK = 20;
/** Fractions of the interval: some crowd the start, where a transient lives, and none is a round number. */
const CHECK_FRACTIONS = [1.3e-13, 1.3e-9, 1.7e-6, 1.9e-4, 0.0113, 0.137, 0.383, 0.619, 0.871, 0.9993];
/** A closed form may be singular at the ends. It is followed to within 2^this of the interval from them. */
const END_SHARE = -40;
/** A stride below 2^this of the interval has met a singular point. */
const LEAST_STRIDE = -100;
/** A closed form with more turns than this is left to the oracle. */
const MAX_STRIDES = 20_000;
/** Messages show this many digits of a value. */
const SHOWN_DIGITS = 12;

/**
 * Why the problem's closed form is not its solution; undefined where it is. It must take the initial values, meet the
 * equations to round-off, and be smooth in between: tan t meets y′ = 1 + y² on both sides of its pole.
 */
export function closedFormDefect(problem: Problem, digits = 20): string | undefined {
  const { graph, variables, exact, time } = problem;
  if (!exact) return "there is no closed form";
  const { places } = literalDigits(graph, [...exact.nodes, ...problem.rightHandSide, ...problem.initial]);
  const scalars = preciseArithmetic(digits + SPARE_DIGITS + places);
  const { add, sub, mul, fromNumber } = scalars;
  const bits = bitsOf(scalars.digits);
  const [t0, t1] = constantValues(graph, problem.interval, scalars.digits);

  /** At a time, the first component whose two sides differ, with their values. */
  const comparison = (left: readonly NodeId[], right: readonly NodeId[]): ((t: Float) => Mismatch | undefined) => {
    const [sides, sizesAt] = [
      compile(graph, [...left, ...right], scalars),
      termSizes(graph, [...left, ...right], scalars),
    ];
    return (t) => {
      const [values, sizes, n]: [Float[], number[], number] = [[], sizesAt(t, []), left.length];
      sides(t, [], values);
      const i = left.findIndex((_, k) => {
        const [gap, size] = [sub(values[k], values[n + k]), Math.max(sizes[k], sizes[n + k])];
        // At a branch point the estimate is infinite, and half the digits are lost.
        return !isFinite(gap) || log2(gap) > (size === Infinity ? -bits / 2 : size - bits) + ROUND_OFF_SLACK;
      });
      return i < 0 ? undefined : { name: variables[i], found: values[i], wanted: values[n + i] };
    };
  };
  const show = (value: Float): string => shortText(value, SHOWN_DIGITS);
  const gapOf = ({ found, wanted }: Mismatch): string => shortText(sub(found, wanted), 3);

  const start = comparison(exact.nodes, problem.initial)(t0);
  if (start && show(start.found) === show(start.wanted))
    return `its ${start.name} differs from the initial value by ${gapOf(start)}`;
  if (start)
    return `it gives ${start.name} = ${show(start.found)} at the start, where the initial value is ${show(start.wanted)}`;

  const slopes = rightHandSideAlong(problem, exact.nodes);
  if (!slopes) return "the right-hand side divides by zero along it";
  const defectAt = comparison(differentiate(graph, exact.nodes, 0), slopes);
  const fixed = CHECK_FRACTIONS.map((fraction) => add(t0, mul(fromNumber(fraction), sub(t1, t0))));
  const { stops, halt } = strides(new SingularityWatch(graph, exact.nodes, scalars), t0, t1);
  for (const t of [...fixed, ...stops]) {
    const defect = defectAt(t);
    if (!defect) continue;
    const place = `at ${time} = ${shortText(t, 6)}`;
    if (!isFinite(sub(defect.found, defect.wanted))) return `${place} it or the right-hand side is undefined`;
    return `${place} its ${defect.name}' differs from the right-hand side by ${gapOf(defect)}`;
  }
  return halt && `it cannot be followed past ${time} = ${placeText(t0, halt)}`;
}

interface Mismatch {
  readonly name: string;
  readonly found: Float;
  readonly wanted: Float;
}

function rightHandSideAlong({ graph, rightHandSide }: Problem, solution: readonly NodeId[]): NodeId[] | undefined {
  try {
    return graph.substitute(rightHandSide, (index) => (index === 0 ? graph.variable(0) : solution[index - 1]));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Crosses the interval in strides that the watch lets pass. They crowd where the closed form changes fast. */
function strides(watch: SingularityWatch, t0: Float, t1: Float): { stops: Float[]; halt?: Float } {
  const logLength = logDistance(t0, t1);
  const last = towards(t1, t0, logLength + END_SHARE);
  const stops: Float[] = [];
  let [t, logStride] = [towards(t0, t1, logLength + END_SHARE), logLength];
  while (t !== last) {
    if (logStride < logLength + LEAST_STRIDE || stops.length > MAX_STRIDES) return { stops, halt: t };
    const end = towards(t, last, logStride);
    logStride = logDistance(t, end) - 1;
    if (!watch.passes({ at: () => [] }, t, end)) continue;
    stops.push((t = end));
    logStride += 2;
  }
  return { stops };
}

/** The closed form as a function of t, once it has passed its check. */
export function verifiedSolution<T>(problem: Problem, scalars: Arithmetic<T>): (t: T) => T[] {
  if (!problem.exact) throw new InputError(`problem "${problem.name}" needs "exact", its closed form`, problem.place);
  const defect = closedFormDefect(problem, scalars.digits);
  if (defect) throw new InputError(`"exact" does not solve the problem: ${defect}`, problem.exact.place);
  const evaluator = compile(problem.graph, problem.exact.nodes, scalars);
  const none = scalars.vector(0);
  return (t) => {
    const y = scalars.vector(problem.variables.length);
    evaluator(t, none, y);
    return y;
  };
}
