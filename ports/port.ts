import type { Problem } from "../oracles/problem.js";

export const MODES = ["fixed", "adaptive"] as const;

export type PortMode = (typeof MODES)[number];

/** What a port may offer beyond the end point of y′ = f. It is asked only for those that it lists. */
export const FEATURES = ["times", "maxStep", "atols", "event", "split", "secondOrder"] as const;

export type Feature = (typeof FEATURES)[number];

/** The function factor·(v − level), where variable 0 is t and variable i is component i. */
export interface EventFunction {
  readonly variable: number;
  readonly level: number;
  readonly factor: number;
}

export interface AdaptiveControl {
  readonly rtol: number;
  readonly atol: number;
  readonly times?: readonly number[];
  readonly maxStep?: number;
  readonly atols?: readonly number[];
  /** The port is to stop where this first changes sign. */
  readonly event?: EventFunction;
}

/** That many equal steps, or steps chosen to meet the tolerances. */
export type Control = { readonly steps: number } | { readonly rtol: number; readonly atol: number };

/** A control that may call for features. */
export type FullControl = { readonly steps: number } | AdaptiveControl;

export type PortRequest = FullControl & {
  readonly problem: Problem;
  /** The port is stopped after this many calls of any kind. */
  readonly budget?: number;
  /** Whether a port that has stalled may go on past its budget, until it ends or shows a loop. */
  readonly followsLoops?: boolean;
  /** How many of the first calls of f to keep. */
  readonly trace?: number;
  /** Whether the interval ends where it starts, which no problem can say. */
  readonly isEmpty?: boolean;
};

/** The functions of t and y that a port may ask for, each with the kind of work that it counts as. */
export const FUNCTIONS = {
  f: "f",
  jacobian: "jacobian",
  dfdt: "dfdt",
  g: "g",
  derivative: "g",
  derivativeJacobian: "jacobian",
  explicit: "f",
  implicit: "f",
  implicitJacobian: "jacobian",
} as const;

export type FunctionName = keyof typeof FUNCTIONS;

export type Question = FunctionName | "start" | "event";

export const QUESTIONS = [...Object.keys(FUNCTIONS), "start", "event"] as readonly Question[];

/** Looking for an event counts as no work. */
export type Work = (typeof FUNCTIONS)[FunctionName] | "start";

export interface Call {
  readonly t: number;
  readonly y: readonly number[];
  readonly value: readonly number[];
}

/** What the suite saw of one solve, however it ended. */
export interface Usage {
  readonly calls: Readonly<Record<Work, number>>;
  /** How far outside the interval f was called, as a part of its length. */
  readonly overreach: number;
  readonly trace: readonly Call[];
}

export interface Answer extends Usage {
  readonly kind: "done";
  readonly t: number;
  readonly y: readonly number[];
  /** The state at each of the `times` that were asked for and reached. */
  readonly outputs?: readonly (readonly number[])[];
  /** Whether it stopped at the event that was asked for. */
  readonly stopped?: boolean;
  /** What the solve changed that was not its own. Only a port that shares memory with its caller has this field. */
  readonly altered?: readonly ("input" | "earlier-result")[];
}

/** `failed` is the port's own word that it gave up. The others are what the suite saw it do. */
export type FaultKind = "failed" | "budget" | "loop" | "hang" | "crash" | "malformed";

export interface Fault extends Usage {
  readonly kind: FaultKind;
  readonly message: string;
  /** The last lines that the port logged during this solve. */
  readonly log?: readonly string[];
}

export type Outcome = Answer | Fault;

/** A solver, wherever it runs. It takes one request at a time, and whatever it does wrong comes back as a Fault. */
export interface Port {
  readonly name: string;
  readonly modes: readonly PortMode[];
  readonly features?: readonly Feature[];
  /** The budget of a request that names none. */
  readonly budget: number;
  run(request: PortRequest): Promise<Outcome>;
  close(): Promise<void>;
}

/** A port that broke off a solve, or could not begin. */
export class PortError extends Error {
  override readonly name = "PortError";

  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly log?: readonly string[],
  ) {
    super(message);
  }
}

export const NO_USAGE: Usage = { calls: { f: 0, jacobian: 0, dfdt: 0, g: 0, start: 0 }, overreach: 0, trace: [] };

export function faultOf(error: unknown, usage: Usage): Fault {
  if (error instanceof PortError) return { ...usage, kind: error.kind, message: error.message, log: error.log };
  return { ...usage, kind: "failed", message: error instanceof Error ? error.message : String(error) };
}

export function totalCalls({ calls }: Usage): number {
  return Object.values(calls).reduce((sum, count) => sum + count, 0);
}
