import type { NodeId } from "../../algebra/expressions/graph.js";
import type { Float } from "../../algebra/floats/float.js";
import { OracleError } from "../error.js";
import type { Problem } from "../problem.js";
import type { OracleMethod, Run } from "../run.js";
import { Runner } from "../trajectory.js";
import type { Work } from "../work.js";
import { DigitCheck, type Doubt, type Question } from "./digit-check.js";
import { sharedDigits } from "./pair.js";
import { EXTRA_DIGITS, firstPrecision, HALT_DIGITS, Halts, MAX_RUN_DIGITS } from "./precisions.js";
import { sample, type Sample } from "./sample.js";

/** The cost of a run grows at least with this power of its digits. */
const COST_POWER = 2;
/** Where two runs share no digit, nothing says that more would help. The search may spend this share of the budget. */
const BLIND_SHARE = 1 / 6;

/** Starting a second thread takes about as long as this much work. */
const WORTH_A_THREAD = 2e8;

export interface Request extends Question {
  readonly work: Work;
  readonly onStep?: (run: Run, t: Float, method: OracleMethod) => void;
  readonly alongside?: Alongside;
}

/** Starts a run elsewhere. The result waits for its sample, whose states are in the order of the times; or gives up. */
export type Alongside = (run: Pick<Run, "number" | "digits">) => () => Sample | undefined;

/** The digits of the solution at one time. */
export interface Confirmed {
  readonly y: readonly string[];
  readonly methods: readonly OracleMethod[];
}

/** Runs at rising precision, until the last two agree on every component at every time. */
export function confirm(problem: Problem, request: Request): Confirmed[] {
  const { digits, work, onStep, alongside } = request;
  const runner = new Runner(problem);
  const judge = new DigitCheck(runner, request);
  const halts = new Halts();
  const answers = new Map<NodeId, Confirmed>();
  const first = firstPrecision(problem, digits);
  let pending = [...new Set(request.times)];
  let previous: Sample | undefined;
  let doubt: Doubt | undefined;
  let next: { readonly number: number; readonly digits: number; readonly wait: ReturnType<Alongside> } | undefined;
  /** The first run at full precision is always followed by one with a few digits more, which can start at once. */
  const lookAhead = (run: Run): void => {
    const foreseen = work.spent * (first / run.digits) ** COST_POWER;
    if (next || !alongside || run.digits > first || foreseen < WORTH_A_THREAD) return;
    const planned = { number: run.number + (run.digits < first ? 2 : 1), digits: first + EXTRA_DIGITS };
    next = { ...planned, wait: alongside(planned) };
  };
  const takeOver = (run: Run): Sample | undefined => {
    const found = next?.number === run.number && next.digits === run.digits ? next.wait() : undefined;
    if (!found || work.spent + found.cost > work.budget) return undefined;
    work.spent += found.cost;
    return { ...found, states: new Map([...found.states.values()].map((states, k) => [pending[k], states])) };
  };
  // A cheap run first finds a blow-up long before a costly one would.
  for (let number = 0, precision = first > 2 * HALT_DIGITS ? HALT_DIGITS : first; ; number++) {
    const run: Run = {
      number,
      digits: precision,
      negligible: request.negligible * Math.log2(10),
      work,
      onStep(t, method) {
        lookAhead(run);
        onStep?.(run, t, method);
      },
    };
    let current: Sample;
    try {
      current = takeOver(run) ?? sample(runner, run, pending, doubt !== undefined);
    } catch (error) {
      if (doubt && error instanceof OracleError && error.kind === "too-costly") throw judge.refusal(doubt);
      [previous, precision] = [undefined, halts.next(error, precision)];
      continue;
    }
    precision = Math.max(first, precision + EXTRA_DIGITS);
    if (previous && previous.digits >= first) {
      doubt = undefined;
      for (const time of pending) {
        const verdicts = judge.verdicts(time, previous, current);
        const y = verdicts.filter((verdict) => typeof verdict === "string");
        if (y.length === verdicts.length) answers.set(time, { y, methods: [...current.methods] });
        for (const verdict of verdicts)
          if (typeof verdict !== "string" && verdict.needs > (doubt?.needs ?? 0)) doubt = verdict;
      }
      if (!doubt) return request.times.flatMap((time) => answers.get(time) ?? []);
      pending = pending.filter((time) => !answers.has(time));
      precision = Math.max(precision, doubt.needs);
      const cost = current.cost * (precision / current.digits) ** COST_POWER;
      const budget =
        work.budget *
        (sharedDigits(doubt.pair, digits) > 0 || precision === current.digits + EXTRA_DIGITS ? 1 : BLIND_SHARE);
      if (precision > MAX_RUN_DIGITS || work.spent + cost > budget) throw judge.refusal(doubt);
    }
    previous = current;
  }
}
