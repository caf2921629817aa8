import type { Scalars } from "../floats/arithmetic.js";
import { DOUBLE } from "../floats/double.js";
import { OPERATIONS } from "./expression.js";
import { type Graph, type Node, type NodeId } from "./graph.js";

import { tapeOf, type Tape } from "./tape.js";

/** Writes the outputs at (t, y) into `out`. Variable 0 is t, and variable i is y[i − 1]. */
export type Evaluator<T> = (t: T, y: readonly T[], out: T[]) => void;

type Operation<T> = (a: T, b: T) => T;

/** The codes of the operations that the loop for doubles does by itself are their places here. */
const INLINED = ["*", "+", "-", "/", "exp", "sin", "cos"];

/** Prepares the outputs for repeated evaluation. The graph is interpreted: no text ever runs as code. */
export function compile<T>(graph: Graph, outputs: readonly NodeId[], scalars: Scalars<T>): Evaluator<T> {
  const tape = tapeOf(graph, outputs);
  if (scalars.add !== (DOUBLE.add as unknown)) return interpreter(tape, scalars);
  return doubleInterpreter(tape) as unknown as Evaluator<T>;
}

/** The outputs at one place; constants need none. */
export function evaluate<T>(
  graph: Graph,
  outputs: readonly NodeId[],
  scalars: Scalars<T>,
  t: T = scalars.zero,
  y: readonly T[] = [],
): T[] {
  const out: T[] = [];
  interpreter(tapeOf(graph, outputs), scalars)(t, y, out);
  return out;
}

function operationOf<T>(node: Exclude<Node, { kind: "variable" }>, scalars: Scalars<T>): Operation<T> {
  switch (node.kind) {
    case "constant":
      return () => scalars.fromExact(node.value);
    case "pi":
      return scalars.pi;
    case "call":
      return (a) => scalars.call(node.name, a);
    case "binary":
      return scalars[OPERATIONS[node.operator]];
  }
}

/** The registers, with the constants filled in. */
function registersOf<T>({ nodes, left, right, timeStart }: Tape, scalars: Scalars<T>): T[] {
  const registers = new Array<T>(nodes.length).fill(scalars.zero);
  nodes.slice(0, timeStart).forEach((node, i) => {
    if (node && node.kind !== "variable")
      registers[i] = operationOf(node, scalars)(registers[left[i]], registers[right[i]]);
  });
  return registers;
}

function interpreter<T>(tape: Tape, scalars: Scalars<T>): Evaluator<T> {
  const { left, right, components, timeStart, stateStart, batches, results } = tape;
  const registers = registersOf(tape, scalars);
  const operations = batches.map(({ node }) => operationOf(node, scalars));
  // Newton's iteration comes back to the same times again and again, and a function of t is dear at many digits.
  const isDear = batches.some(({ node, start }) => node.kind === "call" && start < stateStart);
  const byTime = isDear && typeof scalars.zero === "object" ? new WeakMap<object, T[]>() : undefined;
  return (t, y, out) => {
    registers[0] = t;
    for (let i = 0; i < components; i++) registers[i + 1] = y[i];
    const known = byTime?.get(t as object);
    known?.forEach((value, i) => (registers[timeStart + i] = value));
    for (let b = 0; b < batches.length; b++) {
      const { start, end } = batches[b];
      if (known && start < stateStart) continue;
      for (let i = start; i < end; i++) registers[i] = operations[b](registers[left[i]], registers[right[i]]);
    }
    if (!known) byTime?.set(t as object, registers.slice(timeStart, stateStart));
    for (let i = 0; i < results.length; i++) out[i] = registers[results[i]];
  };
}

/** The same on unboxed numbers, with no call for the commonest operations. */
function doubleInterpreter(tape: Tape): Evaluator<number> {
  const registers = Float64Array.from(registersOf(tape, DOUBLE));
  const codes = Int32Array.from(tape.batches, ({ node }) =>
    INLINED.indexOf(node.kind === "binary" ? node.operator : node.name),
  );
  const operations = tape.batches.map(({ node }) => (node.kind === "call" ? Math[node.name] : DOUBLE.pow));
  const ends = Int32Array.from(tape.batches, ({ end }) => end);
  const timeBatches = tape.batches.filter(({ start }) => start < tape.stateStart).length;
  registers[0] = NaN;
  return (t, y, out) => {
    const { left, right, components, results } = tape;
    const values = registers;
    // Newton's iteration comes back to the same time. Zero is left out, because −0 equals it.
    const isSameTime = t === values[0] && t !== 0;
    values[0] = t;
    for (let i = 0; i < components; i++) values[i + 1] = y[i];
    for (
      let b = isSameTime ? timeBatches : 0, i = isSameTime ? tape.stateStart : tape.timeStart;
      b < codes.length;
      b++
    ) {
      const end = ends[b];
      const code = codes[b];
      if (code === 0) for (; i < end; i++) values[i] = values[left[i]] * values[right[i]];
      else if (code === 1) for (; i < end; i++) values[i] = values[left[i]] + values[right[i]];
      else if (code === 2) for (; i < end; i++) values[i] = values[left[i]] - values[right[i]];
      else if (code === 3) for (; i < end; i++) values[i] = values[left[i]] / values[right[i]];
      else if (code === 4) for (; i < end; i++) values[i] = Math.exp(values[left[i]]);
      else if (code === 5) for (; i < end; i++) values[i] = Math.sin(values[left[i]]);
      else if (code === 6) for (; i < end; i++) values[i] = Math.cos(values[left[i]]);
      else for (; i < end; i++) values[i] = operations[b](values[left[i]], values[right[i]]);
    }
    for (let i = 0; i < results.length; i++) out[i] = values[results[i]];
  };
}
