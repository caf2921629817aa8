import type { Evaluator } from "../algebra/expressions/evaluate.js";
import { DOUBLE } from "../algebra/floats/double.js";
import { InputError } from "../input/error.js";
import type { InitialValueProblem } from "../oracles/system.js";
import { Differences, type Field } from "./differences.js";

type VectorFunction = (t: number, y: number[]) => ArrayLike<number>;

/** An initial value problem y′ = f(t, y) given by functions. Derivatives that are left out come from differences. */
export interface PlainProblem {
  readonly f: VectorFunction;
  /** Entry [i][j] is ∂f_i/∂y_j. */
  readonly jacobian?: (t: number, y: number[]) => ArrayLike<ArrayLike<number>>;
  readonly dfdt?: VectorFunction;
  /** y″ = ∂f/∂t + (∂f/∂y)·f. */
  readonly g?: VectorFunction;
  readonly t0: number;
  readonly t1: number;
  readonly y0: readonly number[];
}

export interface CountedProblem extends InitialValueProblem<number> {
  /** The calls of the user's f so far, with those that differences have made. */
  calls(): number;
}

/** The problem as the engine takes it. The user's functions get copies, and their results are checked and copied. */
export function fromFunctions(problem: PlainProblem): CountedProblem {
  checkProblem(problem);
  const { t0, t1, jacobian: givenJacobian } = problem;
  const y0 = DOUBLE.adopt(problem.y0);
  const n = y0.length;
  const differences = new Differences(y0, t1 - t0);
  const checked =
    (name: string, given: VectorFunction): Field =>
    (t, y) =>
      numbers(name, given(t, y.slice()), n);
  const product = (left: readonly number[], right: readonly number[]): number[] => {
    const result = DOUBLE.vector(right.length);
    DOUBLE.multiply(result, left, right, right.length / n);
    return result;
  };

  let calls = 0;
  const f = checked("f", (t, y) => (calls++, problem.f(t, y)));
  const jacobian: Field = givenJacobian
    ? (t, y) => list("jacobian", givenJacobian(t, y.slice()), n).flatMap((row) => numbers("a row of jacobian", row, n))
    : (t, y) => differences.jacobian(f, t, y);
  const dfdt: Field = problem.dfdt
    ? checked("dfdt", problem.dfdt)
    : (t, y) => differences.along(f, { t, y, slope: f(t, y) }, 1, DOUBLE.vector(n));
  const derivedG: Field = (t, y) => {
    const slope = f(t, y);
    if (!givenJacobian) return differences.along(f, { t, y, slope }, 1, slope);
    return sum(dfdt(t, y), product(jacobian(t, y), slope));
  };
  // ∂y″/∂y = J² + dJ/dt along the solution.
  const gJacobian: Field = (t, y) => {
    const [matrix, slope] = [jacobian(t, y), f(t, y)];
    return sum(product(matrix, matrix), differences.along(jacobian, { t, y, slope }, 1, slope));
  };
  const system = {
    f: writing(f),
    jacobian: writing(jacobian),
    dfdt: writing(dfdt),
    g: writing(problem.g ? checked("g", problem.g) : derivedG),
    gJacobian: writing(gJacobian),
  };
  return { system, t0, t1, y0, calls: () => calls };
}

function checkProblem({ f, jacobian, dfdt, g, t0, t1, y0 }: PlainProblem): void {
  for (const [name, given] of Object.entries({ f, jacobian, dfdt, g })) {
    if (typeof given !== "function" && (given !== undefined || name === "f"))
      throw new InputError(`the problem's ${name} must be a function of t and y`);
  }
  if (![t0, t1].every(Number.isFinite)) throw new InputError("the problem's t0 and t1 must be finite numbers");
  if (typeof y0 !== "object" || !(y0?.length > 0) || !y0.every(Number.isFinite))
    throw new InputError("the problem's y0 must be an array of finite numbers, also in one dimension");
}

function list<Item>(name: string, result: ArrayLike<Item>, length: number): Item[] {
  if (result?.length !== length) throw new InputError(`${name} must give an array of length ${length}, as y0 has`);
  const items: Item[] = [];
  for (let i = 0; i < length; i++) items.push(result[i]);
  return items;
}

function numbers(name: string, result: ArrayLike<number>, length: number): number[] {
  const items = list(name, result, length);
  if (items.some((item) => typeof item !== "number")) throw new InputError(`${name} must give numbers`);
  return items;
}

function sum(a: readonly number[], b: readonly number[]): number[] {
  return a.map((x, i) => x + b[i]);
}

function writing(field: Field): Evaluator<number> {
  return (t, y, out) => field(t, y).forEach((x, i) => (out[i] = x));
}
