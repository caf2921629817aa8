import { DOUBLE } from "../../algebra/floats/double.js";
import { doubleEigenvalues } from "../../algebra/linear/eigenbasis.js";
import { memoized } from "../../algebra/memoized.js";
import { bundledMethod } from "../../methods/catalogue/index.js";
import type { Problem } from "../../oracles/problem.js";
import { instantiate } from "../../oracles/system.js";
import { SolveError } from "../../solvers/failure.js";
import type { Complex } from "../cross-checks/growth.js";
import { run } from "./experiment.js";

/** The integrals below are wanted to about three digits. */
const PATH_TOLERANCE = 1e-8;
/** An eigenvalue whose imaginary part is under this fraction of its real part lies on the real axis, for a region. */
const NEARLY_REAL = 0.01;

/** The eigenvalues of the Jacobian in double precision, by default at the initial point. */
export function eigenvaluesInDouble(problem: Problem): (t?: number, y?: readonly number[]) => Complex[] {
  const { system, t0, y0 } = instantiate(problem, DOUBLE);
  const entries = DOUBLE.vector(y0.length ** 2);
  return (t = t0, y = y0) => {
    system.jacobian(t, DOUBLE.adopt(y), entries);
    return doubleEigenvalues(y0.map((_, i) => entries.slice(i * y0.length, (i + 1) * y0.length)));
  };
}

/** ∫ max(−Re λ) dt along the solution: over all the eigenvalues, and over the real ones. Undefined where the run fails. */
export const decayOf = memoized((problem: Problem): { all: number; real: number } | undefined => {
  const eigenvalues = eigenvaluesInDouble(problem);
  const { t0, t1 } = instantiate(problem, DOUBLE);
  const rates = (spectrum: readonly Complex[]): number[] =>
    [spectrum, spectrum.filter(({ re, im }) => Math.abs(im) <= NEARLY_REAL * Math.abs(re))].map((some) =>
      Math.max(0, ...some.map(({ re }) => -re * Math.sign(t1 - t0))),
    );
  const integrals = [0, 0];
  let [time, before] = [t0, rates(eigenvalues())];
  const experiment = { method: bundledMethod("radau-iia-3"), problem, control: { tolerance: PATH_TOLERANCE } };
  const result = run(experiment, DOUBLE, (t, y) => {
    const after = rates(eigenvalues(t, y));
    after.forEach((rate, i) => (integrals[i] += (Math.abs(t - time) * (rate + before[i])) / 2));
    [time, before] = [t, after];
  });
  return result instanceof SolveError ? undefined : { all: integrals[0], real: integrals[1] };
});
