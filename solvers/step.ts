import { PairCache } from "./cache.js";
import { SolveError } from "./failure.js";
import type { Plan } from "./plan.js";
import type { Guess } from "./stage.js";
import { Stepper } from "./stepper.js";
import { Slot, type Run, type Value } from "./value.js";

const steppers = new PairCache<unknown>();

export function stepperOf<T>(run: Run<T>, plan: Plan<T>, dimension: number): Stepper<T> {
  return steppers.get(run, plan, () => new Stepper(run, plan, dimension)) as Stepper<T>;
}

/**
 * One step from time t, solved to round-off, in values of its own: all those of the block, the known ones first.
 * `guess` gives the state from which Newton's iteration starts at a time.
 */
export function step<T>(
  run: Run<T>,
  plan: Plan<T>,
  known: readonly Value<T>[],
  t: T,
  h: T,
  guess?: (t: T) => readonly T[],
): Value<T>[] {
  const dimension = known[0].y.length;
  const stepper = stepperOf(run, plan, dimension);
  const start: Guess<T> | undefined = guess && { write: (time, target) => run.arithmetic.copy(target, guess(time)) };
  const failure = stepper.advance(known, t, h, start);
  if (failure) throw new SolveError(failure, run.arithmetic.toNumber(t));
  return stepper.values.map((value, i) => {
    if (i < known.length) return value;
    const kept = new Slot(run, dimension);
    value.copyTo(kept);
    return kept;
  });
}
