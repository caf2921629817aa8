import { Exact } from "../../algebra/exact/exact.js";
import type { Arithmetic } from "../../algebra/floats/arithmetic.js";
import { preciseArithmetic } from "../../algebra/floats/precise.js";
import { Memo, memoized } from "../../algebra/memoized.js";
import { closedFormDefect, verifiedSolution } from "../../oracles/closed-form.js";
import type { Problem } from "../../oracles/problem.js";
import { trueSolution } from "../../oracles/true-solution.js";

export const hasClosedForm = memoized((problem: Problem) => problem.exact !== undefined && !closedFormDefect(problem));

/** The problem without a closed form that fails its check. A paper's wrong solution must not stop its audit. */
export const trusted = memoized((problem: Problem): Problem =>
  hasClosedForm(problem) ? problem : { ...problem, exact: undefined },
);

const solutions = new Memo<Problem, unknown>();

/** The true solution in the numbers of one arithmetic. */
export function truthOf<T>(problem: Problem, scalars: Arithmetic<T>): (t: T) => readonly T[] {
  const make = (): ((t: T) => readonly T[]) => {
    if (hasClosedForm(problem)) return verifiedSolution(problem, scalars);
    const precise = preciseArithmetic(scalars.digits + 1);
    const solution = trueSolution(trusted(problem), precise.digits);
    const isDouble = typeof scalars.zero === "number";
    return (t) =>
      isDouble
        ? scalars.vectorOf(solution(scalars.toNumber(t)).map(precise.toNumber))
        : solution(precise.fromExact(Exact.fromDecimal(scalars.toText(t)))).map((y) =>
            scalars.fromExact(Exact.fromDecimal(precise.toText(y))),
          );
  };
  return solutions.get(problem, `${typeof scalars.zero} ${scalars.digits}`, make) as (t: T) => readonly T[];
}

export function truthText(problem: Problem): string {
  if (hasClosedForm(problem)) return "the verified closed form";
  return problem.exact
    ? "a high-precision solution, since the given closed form is not the solution"
    : "a high-precision solution";
}
