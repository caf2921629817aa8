import { InputError } from "../../input/error.js";
import type { Method } from "../../methods/method.js";
import { radauStarter, type Starter } from "../start.js";
import { Value, type Run } from "../value.js";

/** What a paper's algorithm is given. */
export interface Context<T> {
  readonly run: Run<T>;
  readonly method: Method;
  /** Absent in a run with fixed steps. */
  readonly tolerance?: number;
  readonly solution?: (t: T) => readonly T[];
  /** In place of the engine's Radau starter. */
  readonly accurateStarter?: Starter<T>;
}

/** One attempt at a block. */
export interface Trial<T> {
  /** Every value that the block computes, earliest first. */
  readonly points: readonly Value<T>[];
  /** Those on the grid, which later blocks may read. The last is the block's result. */
  readonly grid: readonly Value<T>[];
  /** The paper's error estimate. It may cost evaluations, which a run with fixed steps saves. */
  estimate(): number;
}

/** How a multistep method comes by its back values. */
export interface BackValues<T> {
  /** Grid values that a block reads, the latest included. */
  readonly count: number;
  readonly start: Starter<T>;
  /** Whether `start` also replaces the value that it starts from. A jump between the two would pass for local error. */
  readonly replacesLatest: boolean;
  /** Whether a change of step needs new starting values. */
  readonly restarts: boolean;
}

interface StartReadings {
  readonly start: "accurate" | "exact" | "euler" | "taylor";
  readonly "back-values"?: "restart" | "unchanged";
}

/** A paper's block and its step rule: all that the driver needs to know. */
export interface Scheme<T> {
  /** Intervals of the grid in a block. */
  readonly intervals: number;
  /** Absent for a method that reads the latest value only. */
  readonly back?: BackValues<T>;
  /** The longest block that the formulas allow under step control. */
  readonly maxLength?: number;
  /** What the paper counts as the evaluations of one accepted block, where it has such a rule. */
  readonly evaluationsPerBlock?: number;
  /** The block from time t with grid spacing h, after back values that lie `spacing` apart. */
  block(back: readonly Value<T>[], t: T, h: T, spacing: T): Trial<T>;
  /** The factor on the step after a block, from TOL/estimate: the block was accepted where that is at least 1. */
  resize(margin: number): number;
}

/** The maximum norm of a − b. */
export function distance<T>({ arithmetic }: Run<T>, a: readonly T[], b: readonly T[]): number {
  return arithmetic.toNumber(arithmetic.distance(a, b));
}

/** y + τ·y′ with τ = t − from.t, and + τ²/2·y″ at degree 2. */
export function taylorStep<T>(run: Run<T>, from: Value<T>, t: T, degree: 1 | 2): Value<T> {
  const { sub, mul, div, fromNumber, addScaled } = run.arithmetic;
  const tau = sub(t, from.t);
  const y = from.y.slice();
  addScaled(y, tau, from.f);
  if (degree === 2) addScaled(y, div(mul(tau, tau), fromNumber(2)), from.g);
  return new Value(run, t, y);
}

/** The true solution, for a reading that cannot do without it. */
export function requireSolution<T>({ solution }: Context<T>, reading: string): (t: T) => readonly T[] {
  if (!solution) throw new InputError(`the reading ${reading} needs the true solution, and none is given`);
  return solution;
}

export function backValues<T>(context: Context<T>, count: number, readings: StartReadings): BackValues<T> {
  return {
    count,
    start: starterOf(context, readings.start),
    replacesLatest: readings.start === "exact",
    restarts: readings["back-values"] === "restart",
  };
}

function starterOf<T>(context: Context<T>, start: StartReadings["start"]): Starter<T> {
  const { run, method, accurateStarter } = context;
  if (start === "accurate") return accurateStarter ?? radauStarter(run, method);
  if (start !== "exact") return (from, t) => taylorStep(run, from, t, start === "euler" ? 1 : 2);
  const solution = requireSolution(context, "start=exact");
  return (_, t) => new Value(run, t, run.arithmetic.adopt(solution(t)));
}
