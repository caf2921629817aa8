import { Exact } from "../algebra/exact/exact.js";
import type { Arithmetic } from "../algebra/floats/arithmetic.js";
import { InputError } from "../input/error.js";
import { originOf, type Method } from "../methods/method.js";
import type { InitialValueProblem } from "../oracles/system.js";
import { SolveError } from "./failure.js";
import { BlockPolynomial } from "./guess.js";
import { knownPoints, planOf, requireFit } from "./plan.js";
import { Recorder, type OutputOptions, type Solution } from "./record.js";
import { radauStarter, type Starter } from "./start.js";
import { Stepper } from "./stepper.js";
import { emptyStats, slots, Value, type Run } from "./value.js";

export type { Solution };

export interface FixedOptions<T> extends OutputOptions<T> {
  /** Equal steps over the interval. The first ones of a multistep method are taken by its starter. */
  readonly steps: number;
  /** The solution at the starting points, in place of the starter. */
  readonly start?: (t: T) => readonly T[];
  /** Sees all the values of each step, numbered as in the method's plan. The next step overwrites them. */
  readonly onBlock?: (values: readonly Value<T>[]) => void;
}

/** How many steps must pass before all the method's back points lie in the interval. */
export function startingSteps(method: Method): number {
  const reach = originOf(method).sub(method.points[0].value);
  let steps = 0;
  while (method.advance.mul(Exact.of(steps)).compare(reach) < 0) steps++;
  return steps;
}

/** Runs any method with equal steps. Throws a SolveError where it cannot go on. */
export function solveFixed<T>(
  method: Method,
  problem: InitialValueProblem<T>,
  arithmetic: Arithmetic<T>,
  options: FixedOptions<T>,
): Solution<T> {
  const { add, sub, mul, div, fromNumber } = arithmetic;
  const { t0, t1, y0 } = problem;
  const { steps } = options;
  const lead = startingSteps(method);
  if (!Number.isSafeInteger(steps) || steps <= lead) {
    throw new InputError(
      `${method.name} needs a whole number of steps, at least ${lead + 1}${lead > 0 ? ", because the first only supply its back values" : ""}`,
    );
  }
  requireFit(method, problem.system);
  const run: Run<T> = { arithmetic, system: problem.system, stats: emptyStats() };
  const plan = planOf(method, arithmetic);
  const recorder = new Recorder(run, method, problem, options);
  if (arithmetic.compare(t0, t1) === 0) return recorder.solution();
  const stride = div(sub(t1, t0), fromNumber(steps));
  const h = div(stride, plan.advance);

  const stepper = new Stepper(run, plan, y0.length);
  const guess = plan.groups.some(({ implicit }) => implicit)
    ? new BlockPolynomial(arithmetic, plan, y0.length)
    : undefined;
  const known = [0, 1].map(() => slots(run, plan.sources.length, y0.length));
  startUp(run, method, new Value(run, t0, recorder.current.y.slice()), h, recorder, options).forEach((value, i) =>
    value.copyTo(known[lead % 2][i]),
  );
  for (let count = lead; count < steps; count++) {
    const { t } = recorder.current;
    const failure = stepper.advance(known[count % 2], t, h, count > lead ? guess : undefined);
    if (failure) throw new SolveError(failure, arithmetic.toNumber(t));
    options.onBlock?.(stepper.values);
    guess?.fit(stepper.values, t, h);
    stepper.carry(known[(count + 1) % 2]);
    recorder.record(count + 1 === steps ? t1 : add(t0, mul(fromNumber(count + 1), stride)), stepper.output);
  }
  return recorder.solution();
}

/** The known values of the first step that the method takes itself. */
function startUp<T>(
  run: Run<T>,
  method: Method,
  initial: Value<T>,
  h: T,
  recorder: Recorder<T>,
  { start }: FixedOptions<T>,
): Value<T>[] {
  const { add, mul, fromExact } = run.arithmetic;
  const ends = Array.from({ length: startingSteps(method) }, (_, i) => method.advance.mul(Exact.of(i + 1)));
  const shift = (ends.at(-1) ?? Exact.ZERO).sub(originOf(method));
  const wanted = knownPoints(method).map((point) => point.add(shift));
  let starter: Starter<T> | undefined = start && ((_, t) => new Value(run, t, run.arithmetic.adopt(start(t))));
  const found = new Map([["0", initial]]);
  let latest = initial;
  for (const point of [...ends, ...wanted].sort((a, b) => a.compare(b))) {
    if (found.has(`${point}`)) continue;
    starter ??= radauStarter(run, method);
    found.set(`${point}`, (latest = starter(latest, add(initial.t, mul(fromExact(point), h)))));
    if (ends.includes(point)) recorder.record(latest.t, latest);
  }
  return wanted.map((point) => found.get(`${point}`) ?? initial);
}
