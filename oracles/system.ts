import { derivativeAlong, differentiate, gradient } from "../algebra/expressions/differentiate.js";
import { compile, evaluate, type Evaluator } from "../algebra/expressions/evaluate.js";
import type { NodeId } from "../algebra/expressions/graph.js";
import type { Arithmetic } from "../algebra/floats/arithmetic.js";
import { identityOf, Memo } from "../algebra/memoized.js";
import type { Problem } from "./problem.js";

/** A function of t and y. A Jacobian is written row after row: entry i·n + j is ∂f_i/∂y_j. */
export interface VectorField<T> {
  readonly f: Evaluator<T>;
  readonly jacobian: Evaluator<T>;
}

/** y′ = f(t, y) with its derivatives. */
export interface System<T> extends VectorField<T> {
  readonly dfdt: Evaluator<T>;
  /** y″ = ∂f/∂t + (∂f/∂y)·f. */
  readonly g: Evaluator<T>;
  readonly gJacobian: Evaluator<T>;
  /** y^(k) along the solution, for k ≥ 1. */
  derivative?(k: number): VectorField<T>;
  /** Where f is split. */
  readonly parts?: Readonly<Record<"explicit" | "implicit", VectorField<T>>>;
  /** Where the system stands for equations of one order m > 1. Its components are y, y′, ... for each in turn. */
  readonly equationOrder?: number;
  /** Whether the right sides of those equations read a derivative of y. */
  readonly readsDerivatives?: boolean;
}

/** A problem in the numbers of one arithmetic. */
export interface InitialValueProblem<T> {
  readonly system: System<T>;
  readonly t0: T;
  readonly t1: T;
  readonly y0: readonly T[];
}

const instances = new Memo<Problem, unknown>();

/** Every derivative comes from the equations, and is worked out when it is first needed. */
export function instantiate<T>(problem: Problem, scalars: Arithmetic<T>): InitialValueProblem<T> {
  return instances.get(problem, `${identityOf(scalars)}`, () => instanceOf(problem, scalars)) as InitialValueProblem<T>;
}

function instanceOf<T>(problem: Problem, scalars: Arithmetic<T>): InitialValueProblem<T> {
  const { graph, rightHandSide } = problem;
  const lazily = (outputs: () => readonly NodeId[]): Evaluator<T> => {
    let evaluator: Evaluator<T> | undefined;
    return (t, y, out) => (evaluator ??= compile(graph, outputs(), scalars))(t, y, out);
  };
  const fieldOf = (outputs: () => readonly NodeId[]): VectorField<T> => ({
    f: lazily(outputs),
    jacobian: lazily(() => jacobianNodes(problem, outputs())),
  });
  const nodes = [rightHandSide];
  const nodesOf = (k: number): readonly NodeId[] =>
    (nodes[k - 1] ??= derivativeAlong(graph, nodesOf(k - 1), (index) =>
      index === 0 ? graph.one : rightHandSide[index - 1],
    ));
  const fields: VectorField<T>[] = [];
  const derivative = (k: number): VectorField<T> => (fields[k] ??= fieldOf(() => nodesOf(k)));
  const { parts, equationOrders = [] } = problem;
  const [m] = equationOrders;
  const [t0, t1] = evaluate(graph, problem.interval, scalars);
  const system: System<T> = {
    f: compile(graph, rightHandSide, scalars),
    jacobian: lazily(() => jacobianNodes(problem, rightHandSide)),
    dfdt: lazily(() => differentiate(graph, rightHandSide, 0)),
    g: derivative(2).f,
    gJacobian: derivative(2).jacobian,
    derivative,
    ...(parts && { parts: { explicit: fieldOf(() => parts.explicit), implicit: fieldOf(() => parts.implicit) } }),
    ...(m > 1 &&
      equationOrders.every((order) => order === m) && {
        equationOrder: m,
        readsDerivatives: readsDerivatives(problem, m),
      }),
  };
  return { system, t0, t1, y0: scalars.adopt(evaluate(graph, problem.initial, scalars)) };
}

function readsDerivatives({ graph, rightHandSide }: Problem, m: number): boolean {
  const read = graph.needed(rightHandSide.filter((_, i) => i % m === m - 1)).map((id) => graph.nodes[id]);
  return read.some((node) => node.kind === "variable" && node.index > 0 && (node.index - 1) % m > 0);
}

/** The derivatives of the outputs with respect to the components, row after row. */
export function jacobianNodes({ graph, variables }: Problem, outputs: readonly NodeId[]): NodeId[] {
  const n = variables.length;
  const entries = new Array<NodeId>(outputs.length * n).fill(graph.zero);
  outputs.forEach((output, i) =>
    gradient(graph, output).forEach((id, variable) => (entries[i * n + variable - 1] = id)),
  );
  return entries;
}
