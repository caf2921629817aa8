import type { Evaluator } from "../algebra/expressions/evaluate.js";
import { DOUBLE } from "../algebra/floats/double.js";
import { instantiate, type InitialValueProblem, type System, type VectorField } from "../oracles/system.js";
import { LoopWatch } from "./loop-watch.js";
import {
  FUNCTIONS,
  NO_USAGE,
  PortError,
  type Call,
  type FunctionName,
  type PortRequest,
  type Question,
  type Usage,
} from "./port.js";
import { excerpt, requireNumber, requireState } from "./shapes.js";
import { startingValue } from "./starting-values.js";

/** Higher than any method in use takes. Each further derivative has several times the terms. */
const HIGHEST_DERIVATIVE = 8;

/** What a port is told of a request. Its arrays are copies. */
export interface Task {
  readonly t0: number;
  readonly t1: number;
  readonly y0: number[];
  /** Given in fixed mode. */
  readonly steps?: number;
  /** Given in adaptive mode, as is `atol`. */
  readonly rtol?: number;
  readonly atol?: number;
  /** Feature `times`: where the state is wanted, within the interval and in its direction. */
  readonly times?: number[];
  /** Feature `maxStep`: no step may be longer. */
  readonly maxStep?: number;
  /** Feature `atols`: one for each component, in place of `atol`. */
  readonly atols?: number[];
  /** Feature `event`: stop where `event(t, y)` first changes sign. */
  readonly stop?: boolean;
}

function derivativeOf(system: System<number>, order: unknown): VectorField<number> {
  const isKnown = typeof order === "number" && Number.isInteger(order) && order >= 1 && order <= HIGHEST_DERIVATIVE;
  if (isKnown && system.derivative) return system.derivative(order);
  const range = `a whole number from 1 to ${HIGHEST_DERIVATIVE}`;
  throw new PortError("malformed", `the "order" of a derivative must be ${range}, but is ${excerpt(order)}`);
}

/** Where f is not split, all of it is implicit. */
function evaluatorOf(system: System<number>, name: FunctionName, order: unknown): Evaluator<number> {
  switch (name) {
    case "derivative":
      return derivativeOf(system, order).f;
    case "derivativeJacobian":
      return derivativeOf(system, order).jacobian;
    case "explicit":
      return system.parts?.explicit.f ?? ((_t, _y, out) => out.fill(0));
    case "implicit":
      return (system.parts?.implicit ?? system).f;
    case "implicitJacobian":
      return (system.parts?.implicit ?? system).jacobian;
    default:
      return system[name];
  }
}

/** Answers a port's questions during one solve, and counts them. */
export class Meter {
  readonly instance: InitialValueProblem<number>;
  private readonly calls = { ...NO_USAGE.calls };
  private readonly trace: Call[] = [];
  private readonly watch = new LoopWatch();
  private overreach = 0;
  private total = 0;
  /** The first breach of the rules. It stands even if the port catches it. */
  breach?: PortError;

  constructor(
    private readonly request: PortRequest,
    private readonly budget: number,
  ) {
    const instance = instantiate(request.problem, DOUBLE);
    this.instance = request.isEmpty ? { ...instance, t1: instance.t0 } : instance;
  }

  get task(): Task {
    const { t0, t1, y0 } = this.instance;
    const start = { t0, t1, y0: [...y0] };
    if ("steps" in this.request) return { ...start, steps: this.request.steps };
    const { rtol, atol, times, maxStep, atols, event } = this.request;
    return {
      ...start,
      rtol,
      atol,
      ...(times && { times: [...times] }),
      ...(maxStep && { maxStep }),
      ...(atols && { atols: [...atols] }),
      ...(event && { stop: true }),
    };
  }

  get usage(): Usage {
    return { calls: this.calls, overreach: this.overreach, trace: this.trace };
  }

  /** Answers a question from a port, whose arguments may be anything. */
  answer(question: Question, t: unknown, y: unknown, order?: unknown): number | number[] | number[][] {
    try {
      const time = requireNumber(t, `t in a call of ${question}`);
      if (question === "start") {
        this.spend(time, []);
        this.calls.start++;
        return startingValue(this.request.problem, this.instance, time);
      }
      const n = this.instance.y0.length;
      const state = requireState(y, n, `y in a call of ${question}`);
      if (question === "event") return this.event(time, state);
      const isMatrix = FUNCTIONS[question] === "jacobian";
      const value = DOUBLE.vector(isMatrix ? n * n : n);
      this.fill(question, time, DOUBLE.adopt(state), value, order);
      return isMatrix ? state.map((_, i) => value.slice(i * n, (i + 1) * n)) : value;
    } catch (error) {
      if (error instanceof PortError) this.breach ??= error;
      throw error;
    }
  }

  /** Evaluates in place, as the reference solver does. */
  fill(name: FunctionName, t: number, y: readonly number[], value: number[], order?: unknown): void {
    const part = this.spend(t, y);
    const work = name === "derivative" && order === 1 ? "f" : FUNCTIONS[name];
    this.calls[work]++;
    evaluatorOf(this.instance.system, name, order)(t, y, value);
    if (work !== "f") return;
    if (Number.isFinite(part)) this.overreach = Math.max(this.overreach, -part, part - 1);
    if (this.trace.length < (this.request.trace ?? 0)) this.trace.push({ t, y: [...y], value: [...value] });
  }

  /** Where no event was asked for, the function never changes sign. */
  private event(t: number, y: readonly number[]): number {
    this.spend(t, y);
    const event = "rtol" in this.request && this.request.event;
    return event ? event.factor * ([t, ...y][event.variable] - event.level) : 1;
  }

  /** Takes one call from the budget. Returns its time as a part of the interval. */
  private spend(t: number, y: readonly number[]): number {
    const { t0, t1 } = this.instance;
    const part = (t - t0) / (t1 - t0);
    this.watch.see(t, y, part);
    if (++this.total > this.budget) this.breach ??= this.overrun();
    if (this.breach) throw this.breach;
    return part;
  }

  private overrun(): PortError | undefined {
    if (!this.request.followsLoops || !this.watch.isStalled)
      return new PortError("budget", `it was still going after ${this.total - 1} calls`);
    const { evidence } = this.watch;
    return evidence === undefined ? undefined : new PortError("loop", evidence);
  }
}
