import { differentiate } from "../../algebra/expressions/differentiate.js";
import { evaluate } from "../../algebra/expressions/evaluate.js";
import { unknownName, type Graph, type NodeId } from "../../algebra/expressions/graph.js";
import { parseExpression } from "../../algebra/expressions/parse.js";
import { DOUBLE } from "../../algebra/floats/double.js";
import { entryOf } from "../../input/document.js";
import { problemFromEntry, type Problem } from "../../oracles/problem.js";
import { instantiate } from "../../oracles/system.js";
import { atTime, EXPLICIT_FACTOR, variable, type Case, type SolvedCase } from "./case.js";

/** The kind of problem that a port solves. Each case is posed in that kind, so one set of cases serves every port. */
export interface ProblemKind {
  /** m, for y^(m) = f. */
  readonly equationOrder: number;
  /** Whether f may read the derivatives of y. */
  readonly readsDerivatives?: boolean;
  readonly isSplit?: boolean;
}

const FIRST_ORDER: ProblemKind = { equationOrder: 1 };
/** The weight with which f reads each derivative of y: about that of its other terms. */
const DAMPING = 0.3;

interface Definition {
  readonly equations: readonly string[];
  readonly implicit?: readonly string[];
  readonly initial: readonly string[];
  readonly exact?: readonly string[];
}

const whole = (rate: string): string => rate.replace(/[[\]]/g, "");
const implicitPart = (rate: string): string => rate.replace(EXPLICIT_FACTOR, "0");

function firstOrder(item: Case, isSplit = false): Definition {
  return {
    equations: item.rates.map((rate, i) => `${variable(i)}' = ${whole(rate)}`),
    ...(isSplit && { implicit: item.rates.map(implicitPart) }),
    ...("exact" in item
      ? { initial: item.exact.map((text) => atTime(text, `(${item.t0})`)), exact: item.exact }
      : { initial: item.initial.map(String) }),
  };
}

/** A function of t as text. */
function textOf(graph: Graph, id: NodeId, isOperand = false): string {
  const node = graph.nodes[id];
  if (node.kind === "call") return `${node.name}(${textOf(graph, node.operand)})`;
  if (node.kind === "pi" || node.kind === "variable") return node.kind === "pi" ? "pi" : "t";
  const text =
    node.kind === "constant"
      ? `${node.value}`
      : `${textOf(graph, node.left, true)}${node.operator}${textOf(graph, node.right, true)}`;
  return isOperand && !/^\d+$/.test(text) ? `(${text})` : text;
}

/**
 * y′ = F(t, y) with the solution u becomes y^(m) = u^(m) + F(t, y) − u′, which has that solution too, and keeps the
 * symmetries, equilibria and linear invariants of F. Without a closed form it becomes y^(m) = F(t, y), from rest.
 */
function higherOrder(item: Case, { equationOrder: m, readsDerivatives }: ProblemKind): Definition {
  const { graph, exact } = problemOf(item);
  const nodes = [exact?.nodes ?? item.rates.map(() => graph.zero)];
  while (nodes.length <= m) nodes.push(differentiate(graph, nodes[nodes.length - 1], 0));
  const u = (i: number, k: number): string => textOf(graph, nodes[k][i], true);
  const y = (i: number, k: number): string => variable(i) + "'".repeat(k);
  const inUnit = (power: number): string => (item.unit === undefined ? "" : `/(${item.unit})^${power}`);
  const levels = Array.from({ length: m - 1 }, (_, k) => k + 1);
  // A quadrature stays one, so that polynomials stay exact.
  const damping = (i: number): string =>
    readsDerivatives && /\by\d/.test(item.rates[i])
      ? levels.map((k) => ` - ${DAMPING}*(${y(i, k)} - ${u(i, k)})${inUnit(m - k)}`).join("")
      : "";
  const first = firstOrder(item);
  return {
    ...first,
    equations: item.rates.map((rate, i) => {
      const side = exact ? `${u(i, m)} + (${whole(rate)} - ${u(i, 1)})${inUnit(m - 1)}` : whole(rate);
      return `${y(i, m)} = ${side}${damping(i)}`;
    }),
    initial: first.initial.flatMap((value, i) => [value, ...levels.map((k) => atTime(u(i, k), `(${item.t0})`))]),
  };
}

function definitionOf(item: Case, kind: ProblemKind): Definition {
  return kind.equationOrder > 1 ? higherOrder(item, kind) : firstOrder(item, kind.isSplit);
}

/** Properties share many problems, and reading one costs more than solving it. A check reads some hundreds. */
const MAX_REMEMBERED = 1000;

const problems = new Map<string, Problem>();

export function problemOf(item: Case, kind = FIRST_ORDER): Problem {
  const key = JSON.stringify([item, kind]);
  const known = problems.get(key);
  if (known) return known;
  if (problems.size >= MAX_REMEMBERED) problems.clear();
  // An interval of length zero is no problem of its own: the request cuts it short.
  const interval = [`${item.t0}`, `${item.t1 === item.t0 ? item.t0 + 1 : item.t1}`];
  const { initial, ...definition } = definitionOf(item, kind);
  // The reader would evaluate each initial value to 60 digits, only to see that it is finite.
  const read = problemFromEntry(entryOf({ ...definition, interval, initial: initial.map(() => "0") }), "generated");
  const noNames = (name: string): never => {
    throw unknownName(name, []);
  };
  const problem = { ...read, initial: initial.map((text) => read.graph.build(parseExpression(text), noNames)) };
  problems.set(key, problem);
  return problem;
}

export function initialState(item: Case): readonly number[] {
  return instantiate(problemOf(item), DOUBLE).y0;
}

export function solutionAt(item: SolvedCase, t: number): number[] {
  const { graph, exact } = problemOf(item);
  return evaluate(graph, exact?.nodes ?? [], DOUBLE, t);
}

/** The case as a problem file, which `stiffcheck solve` reads. */
export function problemText(item: Case, kind: ProblemKind): string {
  const { equations, implicit, exact } = definitionOf(item, kind);
  const list = (key: string, lines?: readonly string[]): string[] =>
    lines ? [`${key}:`, ...lines.map((line) => `  - ${line}`)] : [];
  return [
    ...list("equations", equations),
    ...list("implicit", implicit),
    `initial: [${instantiate(problemOf(item, kind), DOUBLE).y0.join(", ")}]`,
    `interval: [${item.t0}, ${item.t1}]`,
    ...list("exact", exact),
  ].join("\n");
}
