import type { Arithmetic } from "../../algebra/floats/arithmetic.js";
import { DOUBLE } from "../../algebra/floats/double.js";
import { preciseArithmetic } from "../../algebra/floats/precise.js";
import { Memo } from "../../algebra/memoized.js";
import type { Problem } from "../../oracles/problem.js";
import { SolveError } from "../../solvers/failure.js";
import type { Sample } from "../../solvers/record.js";
import type { Stats } from "../../solvers/value.js";
import { keyOf, run, type Experiment } from "./experiment.js";
import { hasClosedForm, truthOf } from "./truth.js";

/** A run with more numbers than this is not kept, and is repeated where the oracle is to follow it. */
const MOST_KEPT = 200_000;

/** Running sums of one component's error, so that memory does not grow with the steps. */
export class Sums {
  max = 0;
  end = 0;
  sum = 0;
  squares = 0;
  count = 0;
  /** The steps taken where the error peaked. */
  peak = 0;
  scale = 0;

  add(error: number, size: number): void {
    this.count++;
    if (!(error < this.max)) {
      this.max = error;
      this.peak = this.count;
    }
    this.end = error;
    this.sum += error;
    this.squares += error ** 2;
    this.scale = Math.max(this.scale, size);
  }
}

interface Recording {
  readonly stats: Stats;
  /** For each component. Without `dense`, only `end`, `count` and `scale` mean anything. */
  errors(dense: boolean): readonly Sums[];
}

const recordings = new Memo<Problem, Recording | SolveError>();

/** One run serves all the cells that speak of it. */
export function recordingOf(experiment: Experiment, digits?: number): Recording | SolveError {
  return recordings.get(experiment.problem, `${keyOf(experiment)} ${digits}`, () =>
    digits === undefined ? record(experiment, DOUBLE) : record(experiment, preciseArithmetic(digits)),
  );
}

/** The counts of the run in double precision. */
export function statsOf(experiment: Experiment): Stats | SolveError {
  const recording = recordingOf(experiment);
  return recording instanceof SolveError ? recording : recording.stats;
}

/** Only the latest run keeps its steps. */
let forgetSteps: (() => void) | undefined;

/** The oracle is dear, and a run may fail or spend its whole budget. So the oracle follows it afterwards, if that is asked. */
function record<T>(experiment: Experiment, arithmetic: Arithmetic<T>): Recording | SolveError {
  const { problem } = experiment;
  const { copy, addScaled, neg, one, toNumbers, vector, adopt } = arithmetic;
  const n = problem.variables.length;
  const [minusOne, gaps] = [neg(one), vector(n)];
  const errorsAt = (y: readonly T[], truth: readonly T[]): readonly number[] => {
    copy(gaps, truth);
    addScaled(gaps, minusOne, y);
    return toNumbers(gaps);
  };
  const gather = (history: readonly Sums[], y: readonly T[], truth: readonly T[]): void => {
    const errors = errorsAt(y, truth);
    const values = toNumbers(truth);
    for (let i = 0; i < n; i++) history[i].add(Math.abs(errors[i]), Math.abs(values[i]));
  };
  const first = problem.variables.map(() => new Sums());
  const closedForm = hasClosedForm(problem) ? truthOf(problem, arithmetic) : undefined;
  let kept: Sample<T>[] | undefined = closedForm ? undefined : [];
  forgetSteps?.();
  forgetSteps = () => (kept = undefined);
  const result = run(experiment, arithmetic, (t, y) => {
    gather(first, y, closedForm?.(t) ?? y);
    if (kept && kept.push({ t, y }) * n > MOST_KEPT) kept = undefined;
  });
  if (result instanceof SolveError) return result;
  let followed = closedForm && first;
  const follow = (): Sums[] => {
    const [history, truth] = [problem.variables.map(() => new Sums()), truthOf(problem, arithmetic)];
    if (kept) for (const { t, y } of kept) gather(history, y, truth(t));
    else run(experiment, arithmetic, (t, y) => gather(history, y, truth(t)));
    kept = undefined;
    return history;
  };
  const errors = (dense: boolean): Sums[] => {
    const history = dense ? (followed ??= follow()) : first;
    errorsAt(adopt(result.y), truthOf(problem, arithmetic)(result.t)).forEach(
      (error, i) => (history[i].end = Math.abs(error)),
    );
    return history;
  };
  return { stats: result.stats, errors };
}
